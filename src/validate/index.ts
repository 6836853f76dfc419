/** Finds what a server would refuse in a resource, and some likely mistakes that it would accept. */
import type { Finding } from '../diagnostics/finding.js';
import { printPath, type Path } from '../path/path.js';
import { OBJECT_META, type Catalog } from '../schema/catalog.js';
import { conform } from '../schema/conform.js';
import { withImpliedType, type FileContext } from '../schema/file-context.js';
import { leniencyAt, WHY_LENIENT, type Leniency } from '../schema/leniency.js';
import { isAtWrongDepth } from '../schema/misplaced-field.js';
import { holdsInlinePatch } from '../schema/nested.js';
import { successorOf } from '../schema/old-versions.js';
import {
  describeResource,
  groupOf,
  isEncrypted,
  isKubeconfig,
  isTyped,
  KUSTOMIZE_GROUP,
  type Resource,
} from '../schema/resource.js';
import type { Schema } from '../schema/schema.js';
import { shownKey } from '../schema/secrets/redacted.js';
import { isToolConfiguration } from '../schema/tool-groups.js';
import { firstMemberOf } from '../schema/trail.js';
import { sameData } from '../yaml/data.js';
import { duplicateKeys, keyText, memberOf, textAt } from '../yaml/lookup.js';
import { deref, isCollection, visit, type Entry, type Node, type Value } from '../yaml/nodes.js';
import { hasAction } from '../yaml/template/actions.js';
import { checkCrdRules } from './crd/index.js';
import { Field, type Report } from './field.js';
import { checkHeldValues, checkHelmFile, type HelmChecking } from './helm-rules.js';
import { checkName, checkType } from './identity.js';
import { checkOldKustomizeFields } from './kustomize-rules.js';
import { checkListKeys } from './list-keys.js';
import { isForeignMetadata, METADATA_RULES } from './metadata-rules.js';
import { OTHER_RULES } from './other-rules.js';
import { POD_RULES } from './pod-rules.js';
import { separatorFindings, unreadableNodes } from './syntax-rules.js';
import { WORKLOAD_RULES } from './workload-rules.js';

const RULES = new Map(Object.entries({ ...METADATA_RULES, ...POD_RULES, ...WORKLOAD_RULES, ...OTHER_RULES }));
/** The rules that are skipped for a patch, which is only part of a resource. */
const NEEDS_WHOLE = new Set(['missing-field', 'no-volume', 'selector-mismatch', 'restart-policy']);
/** OpenAPI leaves `spec` optional, but these kinds cannot do without. */
const NEEDS_SPEC =
  /^(apps\.v1\.(?!ControllerRevision)|batch\.v1\.|core\.v1\.(Pod|Service|ReplicationController|PersistentVolume)$|networking\.v1\.Ingress$)/;

export interface Verdict {
  findings: Finding[];
  hasSchema: boolean;
  /** How many rules and patterns of a CRD could not be run. */
  unchecked: number;
}

export interface ValidationContext {
  file?: FileContext;
  isInlinePatch?: boolean;
  /** Says which values are worth looking at. By default all are. */
  reaches?: (value: Value) => boolean;
  /** Checks that need more than the text, run on a kubeconfig. */
  checkKubeconfig?(root: Field): void;
}

const isDirective = (key: string | undefined): boolean =>
  /^\$(patch|retainKeys|setElementOrder|deleteFromPrimitiveList)/.test(key ?? '');

function hasDirectives(node: Node): boolean {
  if (!isCollection(node)) return false;
  return node.entries.some(
    ({ key, value }) =>
      (key && (key.kind === 'scalar' ? isDirective(key.text) : hasDirectives(key))) || hasDirectives(value),
  );
}

function holdsAction(root: Value): boolean {
  let found = false;
  visit(root, (node) => {
    if (node.kind === 'scalar' && hasAction(node.text)) found = true;
  });
  return found;
}

/** Returns whether there was a key that Kubernetes cannot read at all. */
function checkSyntax({ entry, document, kind }: Resource, report: Report): boolean {
  for (const [earlier, later] of duplicateKeys(entry.value)) {
    const message = `duplicate key ${shownKey(later)}, also on line ${document.locationOf(earlier).line}`;
    // kubectl sends only the last, so a repeat of the same value is accepted and loses nothing.
    const isHarmless = kind === undefined || sameData(earlier.value, later.value);
    report(isHarmless ? 'warning' : 'error', 'duplicate-key', later, [], message);
  }
  const unreadable = unreadableNodes(document, entry.value);
  for (const [node, problem] of unreadable) {
    report(kind === undefined ? 'warning' : 'error', 'syntax', node, [], problem);
  }
  return unreadable.some(([node]) => node.owner?.key === node);
}

interface SchemaChecking extends Pick<ValidationContext, 'reaches'> {
  leniencyAt?(path: Path): Leniency | undefined;
  checksListKeys?: boolean;
}

const isInStatus = ([first]: Path): boolean => first?.kind === 'key' && first.key === 'status';

function checkAgainst(
  schema: Schema,
  resource: Value,
  root: Field,
  report: Report,
  { reaches, leniencyAt, checksListKeys }: SchemaChecking,
): void {
  if (
    memberOf(resource, 'spec')?.kind !== 'map' &&
    NEEDS_SPEC.test(schema.name ?? '') &&
    !schema.required?.includes('spec')
  )
    root.get('spec').require();
  conform(resource, schema, [], {
    root: () => schema,
    reaches,
    report({ rule, part, path, message, isUnlisted }) {
      const last = path.at(-1);
      // The server drops `status` on create, once it has decoded it.
      if (isInStatus(path) && (rule === 'missing-field' || rule === 'bad-value')) return;
      if (last?.kind === 'key' && isDirective(last.key)) return;
      const leniency = isUnlisted ? leniencyAt?.(path) : undefined;
      const isMisplaced = leniency === 'outdated' && rule === 'unknown-field' && isAtWrongDepth(schema, resource, path);
      if (leniency && !isMisplaced) report('warning', rule, part, path, `${message} (${WHY_LENIENT[leniency]})`);
      else report('error', rule, part, path, message);
    },
    onCollection(value, own, trail) {
      const rule = own.name === undefined ? undefined : RULES.get(own.name);
      const hasListKeys = checksListKeys && own.hasListKeys && value.entries.length > 1;
      if ((!rule && !hasListKeys) || firstMemberOf(trail) === 'status') return;
      const field = Field.at(value, trail, value.owner ?? value, report);
      rule?.(field, root);
      if (hasListKeys) checkListKeys(field, own);
    },
  });
}

type Listener = (finding: Finding, part: Node | Entry) => void;

/** What a template's action renders to can be anything. */
function isAction(part: Node | Entry, { document, entry }: Resource): boolean {
  const text = 'kind' in part ? textAt(part) : keyText(part);
  return text !== undefined && (document.template || entry.parent) !== undefined && hasAction(text);
}

function findingOf(resource: Resource, ...[level, rule, part, path, message]: Parameters<Report>): Finding {
  const about = {
    resource: resource.kind && describeResource(resource),
    path: path.length > 0 ? printPath(path) : undefined,
  };
  const isMigrated = rule === 'removed-api' && successorOf(resource.apiVersion, resource.kind) !== undefined;
  return {
    ...resource.document.locationOf(part),
    level,
    rule,
    message,
    ...about,
    ...(isMigrated && { fix: 'migrate' }),
  };
}

/** Runs every rule except the syntax rules. Returns whether the resource has a schema. */
export function checkResource(
  resource: Resource,
  catalog: Catalog,
  context: ValidationContext,
  listen: Listener,
  countUnchecked: () => void = () => undefined,
): boolean {
  const value = deref(resource.entry.value);
  let knownPartial: boolean | undefined;
  const isPartial = (): boolean =>
    (knownPartial ??=
      resource.document.template !== undefined ||
      hasDirectives(value) ||
      holdsInlinePatch(resource.entry) ||
      (context.isInlinePatch ?? context.file?.isPatch()) === true);
  let hasError = false;
  const report: Report = (level, rule, part, path, message) => {
    if (isAction(part, resource) || (NEEDS_WHOLE.has(rule) && isPartial())) return;
    hasError ||= level === 'error';
    listen(findingOf(resource, level, rule, part, path, message), part);
  };
  const root = Field.root(value, report);
  if (isEncrypted(value)) return false;
  if (isKubeconfig(value)) {
    checkAgainst(catalog.schemaOf('v1', 'Config'), value, root, report, context);
    context.checkKubeconfig?.(root);
    return true;
  }
  const helm: HelmChecking = { catalog, file: context.file, report, countUnchecked };
  if (checkHelmFile(resource, helm)) return true;
  checkHeldValues(resource, helm);
  if (!checkType(resource, root, catalog) || !isTyped(resource)) return hasError;
  if (isToolConfiguration(resource.apiVersion) && !catalog.record(resource.apiVersion, resource.kind)) return false;
  // A patch's name only says whose it is, and may be a pattern.
  checkName(
    resource,
    Field.root(value, (...finding) => isPartial() || report(...finding)),
    catalog,
  );
  if (groupOf(resource.apiVersion) === KUSTOMIZE_GROUP) checkOldKustomizeFields(root);
  const { reaches } = context;
  const record = catalog.record(resource.apiVersion, resource.kind);
  const isForeign =
    !record && isForeignMetadata(resource.apiVersion, root.get('metadata'), catalog.definition(OBJECT_META));
  const warn: Report = (_level, ...finding) => report('warning', ...finding);
  checkAgainst(catalog.schemaOf(resource.apiVersion, resource.kind), value, root, isForeign ? warn : report, {
    reaches,
    leniencyAt: (path) => leniencyAt(catalog, resource, path),
    checksListKeys: !record?.crdSchema,
  });
  // A chart may run the resources in its values through `tpl`, so a rule cannot tell what it would read.
  const isUnfinished = (): boolean => isPartial() || (resource.entry.parent !== undefined && holdsAction(value));
  if (record?.crdSchema) checkCrdRules(root, record.crdSchema(), { reaches, isPartial: isUnfinished, countUnchecked });
  return record !== undefined;
}

export function validate(written: Resource, catalog: Catalog, context: ValidationContext = {}): Verdict {
  const resource = withImpliedType(written, context.file);
  const { document, entry, kind } = resource;
  const isFirst = (entry.parent?.entries[0] ?? entry) === entry;
  const findings = kind !== undefined && isFirst ? separatorFindings(document) : [];
  const hasUnreadableKey = checkSyntax(resource, (...finding) => findings.push(findingOf(resource, ...finding)));
  if (hasUnreadableKey) return { findings, hasSchema: kind !== undefined, unchecked: 0 };
  let unchecked = 0;
  const hasSchema = checkResource(
    resource,
    catalog,
    context,
    (finding) => findings.push(finding),
    () => unchecked++,
  );
  return {
    findings,
    hasSchema: hasSchema || (!isTyped(resource) && findings.some(({ level }) => level === 'error')),
    unchecked,
  };
}
