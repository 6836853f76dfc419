/** Finds what a server would refuse in a resource, and some likely mistakes that it would accept. */
import { printPath, type Path } from '../../path/path.js';
import { sameData } from '../../yaml/data.js';
import { duplicateKeys, keyText } from '../../yaml/lookup.js';
import { deref, visit, type Value } from '../../yaml/nodes.js';
import type { Catalog } from '../catalog.js';
import { conform } from '../conform.js';
import { describeResource, isEncrypted, isKubeconfig, isTyped, type Resource } from '../resource.js';
import type { Schema } from '../schema.js';
import { Field, type Finding, type Report, type Rules } from './field.js';
import { checkName, checkType } from './identity.js';
import { METADATA_RULES } from './metadata-rules.js';
import { OTHER_RULES } from './other-rules.js';
import { POD_RULES } from './pod-rules.js';
import { separatorFindings, unreadableNodes } from './syntax-rules.js';
import { WORKLOAD_RULES } from './workload-rules.js';

const RULES: Rules = { ...METADATA_RULES, ...POD_RULES, ...WORKLOAD_RULES, ...OTHER_RULES };
/** The rules that are skipped for a patch, which is only part of a resource. */
const NEEDS_WHOLE = new Set(['missing-field', 'no-volume', 'selector-mismatch', 'restart-policy']);
/** OpenAPI leaves `spec` optional, but these kinds cannot do without. */
const NEEDS_SPEC =
  /^(apps\.v1\.(?!ControllerRevision)|batch\.v1\.|core\.v1\.(Pod|Service|ReplicationController|PersistentVolume)$|networking\.v1\.Ingress$)/;

export interface Verdict {
  findings: Finding[];
  hasSchema: boolean;
}

export interface ValidationContext {
  /** Whether a kustomization uses the file as a patch. */
  isPatch?: boolean;
  /** Checks that need more than the text, run on a kubeconfig. */
  checkKubeconfig?(root: Field): void;
}

const isDirective = (key: string | undefined): boolean =>
  /^\$(patch|retainKeys|setElementOrder|deleteFromPrimitiveList)/.test(key ?? '');

function hasDirectives(root: Value): boolean {
  let found = false;
  visit(root, (node) => {
    if (node.kind === 'scalar' && node.owner?.key === node && isDirective(node.text)) found = true;
  });
  return found;
}

/** Returns whether there was a key that Kubernetes cannot read at all. */
function checkSyntax({ entry, document, kind }: Resource, report: Report): boolean {
  for (const [earlier, later] of duplicateKeys(entry.value)) {
    const message = `duplicate key ${keyText(later)}, also on line ${document.locationOf(earlier).line}`;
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

function checkAgainst(schema: Schema, resource: Value, root: Field, report: Report): void {
  const isInStatus = ([first]: Path): boolean => first?.kind === 'key' && first.key === 'status';
  if (NEEDS_SPEC.test(schema.name ?? '') && !schema.shape.required?.includes('spec')) root.get('spec').require();
  conform(resource, schema, [], {
    root: () => schema,
    report({ rule, part, path, message }) {
      const last = path.at(-1);
      // The server drops `status` on create, once it has decoded it.
      if (isInStatus(path) && (rule === 'missing-field' || rule === 'bad-value')) return;
      if (last?.kind !== 'key' || !isDirective(last.key)) report('error', rule, part, path, message);
    },
    onValue(value, { name }, path) {
      if (name && !isInStatus(path)) RULES[name]?.(new Field(value, path, value.owner ?? value, report), root);
    },
  });
}

export function validate(resource: Resource, catalog: Catalog, context: ValidationContext = {}): Verdict {
  const { document, kind } = resource;
  const value = deref(resource.entry.value);
  const isFirst = (resource.entry.parent?.entries[0] ?? resource.entry) === resource.entry;
  const findings = kind !== undefined && isFirst ? separatorFindings(document) : [];
  const isPatch = context.isPatch || hasDirectives(value);
  const report: Report = (level, rule, part, path, message) => {
    if (isPatch && NEEDS_WHOLE.has(rule)) return;
    const about = { resource: kind && describeResource(resource), path: path.length > 0 ? printPath(path) : undefined };
    findings.push({ ...document.locationOf(part), level, rule, message, ...about });
  };
  const root = new Field(value, [], value, report);
  if (checkSyntax(resource, report)) return { findings, hasSchema: kind !== undefined };
  if (isEncrypted(value)) return { findings, hasSchema: false };
  if (isKubeconfig(value)) {
    checkAgainst(catalog.schemaOf('v1', 'Config'), value, root, report);
    context.checkKubeconfig?.(root);
    return { findings, hasSchema: true };
  }
  if (!checkType(resource, root, catalog) || !isTyped(resource)) {
    return { findings, hasSchema: findings.some(({ level }) => level === 'error') };
  }
  if (!isPatch) checkName(resource, root, catalog);
  checkAgainst(catalog.schemaOf(resource.apiVersion, resource.kind), value, root, report);
  return { findings, hasSchema: catalog.record(resource.apiVersion, resource.kind) !== undefined };
}
