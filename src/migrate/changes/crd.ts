import type { Cursor } from '../../cursor/cursor.js';
import { fromData, listNode, mapNode, toData } from '../../yaml/data.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { carried, move, put, putDefault, removeMoved, requireSameBranch } from '../move.js';
import { isSet, isUndecided, membersOf, removeEmpty, spelledOut } from '../spelled-out.js';
import { keepUnknownFields, OPEN_OBJECT } from './crd-schema.js';

/** The fields of `spec` that held for all versions, with their names in each version. */
const SHARED = {
  additionalPrinterColumns: 'additionalPrinterColumns',
  selectableFields: 'selectableFields',
  subresources: 'subresources',
  validation: 'schema',
};

function reshapeConversion(conversion: Cursor): void {
  const webhook = conversion.key('webhook');
  move(conversion.key('webhookClientConfig'), webhook.key('clientConfig'));
  move(conversion.key('conversionReviewVersions'), webhook.key('conversionReviewVersions'));
  // A patch that switches the webhook on has no base to get the review versions from.
  if (conversion.key('strategy').text === 'Webhook') putDefault(webhook.key('conversionReviewVersions'), ['v1beta1']);
}

function requireApproval(root: Cursor): void {
  const group = root.key('spec', 'group');
  if (!/(^|\.)(k8s|kubernetes)\.io$/.test(group.text ?? '')) return;
  if (isSet(root.key('metadata', 'annotations', 'api-approved.kubernetes.io'))) return;
  throw needsPerson(group, 'this group now needs the annotation api-approved.kubernetes.io; link the approval there');
}

/** Returns whether the old server kept the fields that the schema does not name. */
function removePreserveUnknownFields(field: Cursor): boolean {
  if (isUndecided(field)) throw needsPerson(field, `an action writes ${field}, which can only be false now`);
  const preserves = isSet(field) ? toData(field.value) : true;
  if (typeof preserves !== 'boolean') throw needsPerson(field, `${field} has to be true or false, without quotes`);
  if (!preserves) return false;
  field.remove();
  return true;
}

function listVersion(spec: Cursor): void {
  const version = spec.key('version');
  const versions = spec.key('versions');
  if (membersOf(versions).length > 0) {
    const isListed = versions
      .children()
      .some((item) => isUndecided(item.key('name')) || item.key('name').text === version.text);
    if (isSet(version) && version.text !== '' && !isListed && !isUndecided(version)) {
      throw needsPerson(version, `${version} is not among ${versions}; add the version there, or remove the field`);
    }
    version.remove();
    return;
  }
  if (!isSet(version)) throw needsPerson(spec, 'the CRD names no version; add spec.versions');
  requireSameBranch(version, versions);
  versions.remove();
  const only = mapNode([
    ['name', carried(version)],
    ['served', fromData(true)],
    ['storage', fromData(true)],
  ]);
  put(versions, listNode([only]), { before: version });
  removeMoved(version);
}

function copyToVersions(shared: Cursor, name: string, versions: Cursor[]): void {
  if (isSet(shared)) {
    for (const version of versions) {
      requireSameBranch(shared, version.parent ?? version);
      put(version.key(name), carried(shared));
    }
    removeMoved(shared);
  } else shared.remove();
}

export function crd(root: Cursor, { isPartial }: Migration): void {
  const spec = spelledOut(root.key('spec'));
  reshapeConversion(spelledOut(spec.key('conversion')));
  if (isPartial) {
    const field = ['version', 'versions', ...Object.keys(SHARED)].map((name) => spec.key(name)).find(isSet);
    if (field) throw needsPerson(field, `spec.versions now holds ${field}, and a patch replaces that list whole`);
    if (spec.key('preserveUnknownFields').text !== 'true') return;
    throw needsPerson(
      spec.key('preserveUnknownFields'),
      'preserveUnknownFields cannot be true; mark the schema instead',
    );
  }
  requireApproval(root);
  const keepsUnknown = removePreserveUnknownFields(spec.key('preserveUnknownFields'));
  for (const holder of [spec, ...membersOf(spec.key('versions')).map(spelledOut)]) {
    for (const column of membersOf(holder.key('additionalPrinterColumns'))) {
      move(spelledOut(column).key('JSONPath'), column.key('jsonPath'));
    }
    const schema = spelledOut(holder.key(holder === spec ? 'validation' : 'schema')).key('openAPIV3Schema');
    if (keepsUnknown && isSet(schema)) keepUnknownFields(schema);
  }
  putDefault(spec.key('scope'), 'Namespaced', { after: spec.key('group') });
  listVersion(spec);
  const versions = spec.key('versions').children();
  if (!isSet(spec.key('validation', 'openAPIV3Schema'))) removeEmpty(spec.key('validation'));
  for (const [old, name] of Object.entries(SHARED)) copyToVersions(spec.key(old), name, versions);
  for (const version of versions) putDefault(version.key('schema', 'openAPIV3Schema'), OPEN_OBJECT);
}
