/** A difference as part of a strategic merge patch. */
import type { Cursor } from '../../cursor/cursor.js';
import { BUILT_IN_SCHEMAS } from '../../kustomize/merge-keys.js';
import { nodeOfBuilt } from '../../kustomize/output/nodes.js';
import { builtAt, builtTextAt, childOf, type BuiltValue } from '../../kustomize/tree/tree.js';
import { fromData, listNode, mapNode, plainNode, stringNode, Verbatim } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import { isCollection, type Value } from '../../yaml/nodes.js';
import { asWritten, type Difference } from './differences.js';
import type { Overlay } from './rewrite.js';

/** A key of a map, or the merge keys of an item with their values. */
type MergeStep = string | [key: string, value: BuiltValue][];

export interface MergeChange {
  readonly steps: readonly MergeStep[];
  /** Undefined for a removal. */
  readonly wanted: BuiltValue | undefined;
}

/** Undefined if the path goes into a list that kustomize would replace whole. */
export function mergeChangeOf({ resource, path, wanted }: Difference, { build }: Overlay): MergeChange | undefined {
  let schema = (build.schemas ?? BUILT_IN_SCHEMAS).schemaOf(resource.apiVersion, resource.kind);
  let value: BuiltValue | undefined = resource.root;
  const steps: MergeStep[] = [];
  for (const [depth, step] of path.entries()) {
    value = depth === path.length - 1 && wanted ? wanted : childOf(value, step);
    if (typeof step === 'string') {
      steps.push(step);
      schema = schema?.field(step);
      continue;
    }
    const keys = schema?.list?.keys.filter((key) => builtAt(value, key)) ?? [];
    if (keys.length === 0) return undefined;
    steps.push(keys.map((key) => [key, asWritten(builtAt(value, key)!)]));
    schema = schema!.list!.item();
  }
  return { steps, wanted };
}

/** What stands at `steps[depth]`. */
function valueAtStep(change: MergeChange, depth: number): Value {
  const { steps, wanted } = change;
  const [step, next] = [steps[depth]!, steps[depth + 1]];
  if (next === undefined && wanted) return nodeOfBuilt(wanted, false);
  if (typeof step === 'string') {
    if (next === undefined) return plainNode('null');
    const inner = valueAtStep(change, depth + 1);
    return typeof next === 'string' ? mapNode([[next, inner]]) : listNode([inner]);
  }
  const member: [string, Value] =
    typeof next === 'string' ? [next, valueAtStep(change, depth + 1)] : ['$patch', stringNode('delete')];
  return mapNode([...step.map(([key, value]): [string, Value] => [key, nodeOfBuilt(value)]), member]);
}

/** Adds the change to the patch at `root`, below as much of its path as the patch has already. */
export function addToMergePatch(root: Cursor, change: MergeChange): void {
  let cursor = root;
  for (const [depth, step] of change.steps.entries()) {
    const isItem = (item: Cursor, keys: Exclude<MergeStep, string>): boolean =>
      keys.every(([key, value]) => textAt(item.value, key) === builtTextAt(value));
    cursor =
      typeof step === 'string'
        ? cursor.key(step)
        : (cursor.children().find((item) => isItem(item, step)) ?? cursor.append());
    if (depth < change.steps.length - 1 && isCollection(cursor.value)) continue;
    cursor.set(valueAtStep(change, depth));
    return;
  }
}

interface PatchHeader {
  apiVersion: string;
  kind: string;
  metadata: { name: string; namespace: string | undefined };
}

/** A whole patch. A change with no steps deletes the resource. */
export function newMergePatch({ apiVersion, kind, metadata }: PatchHeader, change: MergeChange): Value {
  const [first, second] = change.steps as (string | undefined)[];
  const isInMetadata = first === 'metadata' && second !== undefined;
  const inMetadata = isInMetadata ? { [second]: new Verbatim(valueAtStep(change, 1)) } : {};
  const body =
    first === undefined ? { $patch: 'delete' } : isInMetadata ? {} : { [first]: new Verbatim(valueAtStep(change, 0)) };
  return fromData({ apiVersion, kind, metadata: { ...metadata, ...inMetadata }, ...body });
}
