/** Resources inside other documents: a Template's `objects`, a chart's `extraObjects`, an inline patch. */
import { keyText, textAt, valueAt } from '../yaml/lookup.js';
import { isCollection, type Entry, type Node } from '../yaml/nodes.js';

/** A reference such as `scaleTargetRef` has `apiVersion` and `kind` too, but a `name` beside them and no body. */
const BODY_KEYS = ['metadata', 'spec', 'data', 'stringData'];

/** What stands under these is a record of a resource, or a part of the outer one, though it may look like its own. */
const NOT_NESTED = new Set<string | undefined>(['metadata', 'status', 'volumeClaimTemplates', 'openAPIV3Schema']);

export function isNestedResource(node: Node | undefined): boolean {
  if (textAt(node, 'kind') === undefined || textAt(node, 'apiVersion') === undefined) return false;
  return !valueAt(node, 'name') && BODY_KEYS.some((key) => valueAt(node, key)?.kind === 'map');
}

/** Whether the entry holds a patch, as a string or a map, in a kustomization or a Flux resource. */
export function holdsInlinePatch(entry: Entry): boolean {
  const key = keyText(entry) ?? (entry.parent?.owner && keyText(entry.parent.owner));
  return key === 'patch' || key === 'patchesStrategicMerge';
}

/** A cheap test of a string, before it is read as YAML. */
export function mayHoldResource(text: string): boolean {
  return /\bapiVersion["']?\s*:/.test(text) && /\bkind["']?\s*:/.test(text);
}

/**
 * The entries below `node` that are resources, or strings that may hold some, the outer ones first. Aliases are not
 * followed, as what they name is found where it is written. Only collections that `enters` accepts are searched.
 */
export function* nestedEntries(node: Node, enters: (node: Node) => boolean = () => true): Generator<Entry> {
  if (!isCollection(node)) return;
  for (const entry of node.entries) {
    const { value } = entry;
    if (value.kind === 'alias' || NOT_NESTED.has(keyText(entry)) || !enters(value)) continue;
    if (value.kind === 'scalar' ? mayHoldResource(value.text) : isNestedResource(value)) yield entry;
    yield* nestedEntries(value, enters);
  }
}
