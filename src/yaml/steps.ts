/** The primitives of a draft as data, which can be done again on another reading of the document. */
import type { CommentSide } from './comments.js';
import {
  isCollection,
  makeCollection,
  makeEntry,
  positionOf,
  type Collection,
  type Entry,
  type Node,
} from './nodes.js';

export type Step =
  | { kind: 'replace'; entry: Entry; value: Node }
  | { kind: 'rename'; entry: Entry; key: Node }
  | { kind: 'insert'; collection: Collection; key: Node | undefined; value: Node; index: number; joinsNext?: boolean }
  | { kind: 'remove'; entry: Entry; withComments: boolean }
  | { kind: 'comment'; entry: Entry; side: CommentSide; text: string | null };

/** Gives a step for the tree under `holder`, unless that has no such place. */
export type PortableStep = (holder: Entry) => Step | undefined;

/** A new node once more, in its style, since a node can be in one tree only. */
function clone(node: Node): Node {
  if (!isCollection(node)) return { ...node, props: undefined, owner: undefined };
  const copy = makeCollection(node.kind, node.flow);
  if (node.carried) copy.carried = node.carried;
  copy.entries = node.entries.map(({ key, value }) => makeEntry(copy, key && clone(key), clone(value)));
  return copy;
}

/** The index of each entry on the way down to `entry`. */
export function addressOf(entry: Entry | undefined): number[] {
  return entry?.parent ? [...addressOf(entry.parent.owner), positionOf(entry.parent.entries, entry)] : [];
}

export function entryAt(holder: Entry, address: number[]): Entry | undefined {
  let entry: Entry | undefined = holder;
  for (const index of address) entry = entry && isCollection(entry.value) ? entry.value.entries[index] : undefined;
  return entry;
}

function withOwnNodes(step: Step): Step {
  if (step.kind === 'replace') return { ...step, value: clone(step.value) };
  if (step.kind === 'rename') return { ...step, key: clone(step.key) };
  if (step.kind === 'insert') return { ...step, key: step.key && clone(step.key), value: clone(step.value) };
  return step;
}

/** Call it while the tree is as it was just before the step. */
export function portable(original: Step): PortableStep {
  const address = addressOf(original.kind === 'insert' ? original.collection.owner : original.entry);
  const pattern = withOwnNodes(original);
  return (holder) => {
    const entry = entryAt(holder, address);
    const step = withOwnNodes(pattern);
    if (step.kind !== 'insert') return entry && { ...step, entry };
    return entry && isCollection(entry.value) ? { ...step, collection: entry.value } : undefined;
  };
}
