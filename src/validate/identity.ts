/** Checks of `apiVersion`, `kind` and the name. */
import type { Catalog, KindRecord } from '../schema/catalog.js';
import { dnsLabel, dnsSubdomain, pathSegment, type Check } from '../schema/names.js';
import { describeLoss, oldVersionOf } from '../schema/old-versions.js';
import { groupOf, isStable, type Resource, type TypedResource } from '../schema/resource.js';
import { didYouMean } from '../support/messages.js';
import type { Field } from './field.js';

/** The newest version of a kind, preferring a stable version. */
function currentVersion(catalog: Catalog, kind: string, accepts: (apiVersion: string) => boolean): string | undefined {
  const suffix = ` ${kind}`;
  const versions = catalog
    .kinds()
    .filter(([id]) => id.endsWith(suffix))
    .map(([id]) => id.slice(0, -suffix.length))
    .filter(accepts);
  return versions.sort((a, b) => Number(isStable(a)) - Number(isStable(b)) || (a < b ? -1 : 1)).at(-1);
}

/** Kubernetes keeps these groups for itself, so a kind in them that the tables lack is a fault. */
export function isBuiltIn(catalog: Catalog, apiVersion: string): boolean {
  const group = groupOf(apiVersion);
  if (group === '' || group === 'extensions') return /(^|\/)v\d/.test(apiVersion);
  // The kinds of `config.k8s.io` are files for tools, such as kustomize.
  const isReserved = !group.includes('.') || (group.endsWith('.k8s.io') && !group.endsWith('.config.k8s.io'));
  const records = isReserved ? catalog.recordsInGroup(group) : [];
  return records.some(({ schema, mayBeOutdated }) => typeof schema === 'string' && !mayBeOutdated);
}

/** Returns whether the resource is worth checking further. */
export function checkType({ apiVersion, kind }: Resource, root: Field, catalog: Catalog): boolean {
  const builtIn = (version: string): boolean => isBuiltIn(catalog, version);
  const field = root.get('apiVersion');
  if (apiVersion === undefined || kind === undefined) {
    const isMeant = apiVersion === undefined ? kind && currentVersion(catalog, kind, builtIn) : builtIn(apiVersion);
    if (isMeant && root.get('metadata').exists) root.get(kind === undefined ? 'kind' : 'apiVersion').require();
    return false;
  }
  const old = oldVersionOf(apiVersion, kind);
  if (old) {
    // Which release of another project a cluster runs cannot be known.
    const isRefused = !old.isDue && builtIn(apiVersion) && !catalog.record(apiVersion, kind);
    field.state(isRefused ? 'error' : 'warning', 'removed-api', describeLoss(old));
    return !isRefused;
  }
  if (catalog.record(apiVersion, kind) || !builtIn(apiVersion)) return true;
  if (field.isUndecided || root.get('kind').isUndecided) return true;

  const successor = currentVersion(catalog, kind, builtIn);
  if (successor) {
    field.error('removed-api', `${apiVersion} has no ${kind}; use ${successor}`);
  } else {
    const kinds = catalog.kinds().map(([id]) => id.split(' ')[1]!);
    root.get('kind').error('unknown-kind', `${kind} is not in ${apiVersion}${didYouMean(kind, kinds)}`);
  }
  return false;
}

const atMost =
  (longest: number): Check =>
  (text) =>
    text.length > longest ? `is longer than ${longest} characters` : dnsSubdomain(text);

const NAME_FORMS: Record<string, Check> = {
  Namespace: dnsLabel,
  Service: dnsLabel,
  StatefulSet: dnsLabel,
  Job: atMost(63),
  CronJob: atMost(52),
};
const FREELY_NAMED =
  /^(rbac\.authorization|apiregistration|certificates|events)\.k8s\.io\/|^policy\/|^v1 Event$|IPAddress$/;

/** For where no schema is at hand. The built-in groups that have no dot count as the core one. */
export function nameFormOf({ kind, group = '' }: { kind: string; group: string | undefined }): Check {
  const own = group === '' ? NAME_FORMS[kind] : undefined;
  return own ?? (FREELY_NAMED.test(`${group}/v1 ${kind}`) ? pathSegment : dnsSubdomain);
}

const nameForms = new WeakMap<KindRecord, Check>();

function nameFormIn(catalog: Catalog, record: KindRecord, apiVersion: string, kind: string): Check {
  let form = nameForms.get(record);
  if (!form) {
    const own = NAME_FORMS[kind] && isBuiltIn(catalog, apiVersion) ? NAME_FORMS[kind] : undefined;
    form = own ?? (FREELY_NAMED.test(`${apiVersion} ${kind}`) ? pathSegment : dnsSubdomain);
    nameForms.set(record, form);
  }
  return form;
}

export function checkName({ apiVersion, kind }: TypedResource, root: Field, catalog: Catalog): void {
  const record = catalog.record(apiVersion, kind);
  if (!record?.plural || kind.endsWith('Review')) return;
  const metadata = root.get('metadata');
  const name = metadata.get('name');
  if (!name.text && !metadata.get('generateName').text) name.require();
  name.check(nameFormIn(catalog, record, apiVersion, kind));
  if (record.namespaced) metadata.get('namespace').check(dnsLabel);
}
