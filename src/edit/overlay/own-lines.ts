/** The first choice: change the line of the overlay that sets the value now, or take that line out. */
import { nodeOfBuilt } from '../../kustomize/output/nodes.js';
import type { BuildStep, Origin } from '../../kustomize/tree/origin.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import { builtAt, builtTextAt, type BuiltList, type BuiltValue } from '../../kustomize/tree/tree.js';
import { plainNode } from '../../yaml/data.js';
import { keyText } from '../../yaml/lookup.js';
import type { Node } from '../../yaml/nodes.js';
import { asWritten, type Difference } from './differences.js';
import { operationOf, removeEntry, removeFromJsonPatch, removeFromMergePatch } from './removals.js';
import { isOwn, type Attempt, type Overlay } from './rewrite.js';

/** The steps whose origin is a node that holds the value itself. */
const DIRECT_STEPS: readonly BuildStep[] = [
  'resource',
  'patch',
  'JSON patch',
  'namespace',
  'labels',
  'annotations',
  'replicas',
];
const TREE_STEPS: readonly BuildStep[] = ['resource', 'patch', 'JSON patch'];

const isOwnLine = (origin: Origin, steps: readonly BuildStep[], overlay: Overlay): boolean =>
  steps.includes(origin.step) && origin.node !== undefined && !origin.copiedFrom && isOwn(origin, overlay);

const enclosing = (origin: Origin): Origin => ({ ...origin, node: origin.node!.owner!.parent });

/** The ways to take back what one line does. */
function* undoing(origin: Origin, overlay: Overlay): Generator<Attempt> {
  if (!isOwnLine(origin, DIRECT_STEPS, overlay)) return;
  const owner = origin.node!.owner!;
  if (origin.step === 'patch' && owner.parent) {
    const line = keyText(owner) === '$patch' ? enclosing(origin) : origin;
    for (const prunesItems of [true, false]) yield (rewrite) => removeFromMergePatch(line, prunesItems, rewrite);
  } else if (origin.step === 'JSON patch') {
    const operation = operationOf(origin).value;
    if (origin.node === operation || owner.parent === operation)
      yield (rewrite) => removeFromJsonPatch(origin, rewrite);
    else yield (rewrite) => rewrite.at(origin, (cursor) => cursor.remove({ withComments: true }));
  } else if (origin.step === 'replicas') yield (rewrite) => removeEntry(enclosing(origin), rewrite);
  else if (owner.parent) {
    const prunes = origin.step !== 'resource';
    yield (rewrite) =>
      rewrite.at(origin, (cursor) =>
        cursor.remove({ withComments: true, pruneBelow: prunes ? cursor.top : undefined }),
      );
  }
}

/** The ways in which the value goes back to the base's, if that is the wanted one. */
export function* reverting({ resource, path, built, wanted }: Difference, overlay: Overlay): Generator<Attempt> {
  if (built) {
    const written = asWritten(built);
    if (!wanted || sameBuilt(written.overrides, wanted)) yield* undoing(written.origin, overlay);
    return;
  }
  const parent = builtAt(resource.root, ...path.slice(0, -1));
  const key = typeof path.at(-1) === 'string' ? path.at(-1) : undefined;
  for (const removal of parent?.kind === 'scalar' ? [] : (parent?.removals ?? [])) {
    const isSameItem = builtTextAt(removal.value, 'name') === builtTextAt(wanted, 'name');
    if (removal.key === key && isSameItem) yield* undoing(removal.origin, overlay);
  }
}

/** Where a new item goes in the written list: behind the item that is before it in the build. */
function writtenIndex(list: BuiltList, written: Node, index: number): number {
  const entries = written.kind === 'seq' ? written.entries : [];
  const before = list.items.slice(0, index).map(({ origin }) => entries.indexOf(origin.node?.owner as never));
  return Math.max(-1, ...before) + 1;
}

function* adding({ resource, path }: Difference, value: BuiltValue, overlay: Overlay): Generator<Attempt> {
  const parent = builtAt(resource.root, ...path.slice(0, -1))!;
  const step = path.at(-1)!;
  const removal = parent.kind === 'map' ? parent.removals.findLast(({ key }) => key === step) : undefined;
  if (removal && isOwnLine(removal.origin, ['patch'], overlay) && removal.origin.node!.kind === 'scalar') {
    yield (rewrite) => rewrite.at(removal.origin, (cursor) => cursor.set(nodeOfBuilt(value, false)));
  }
  if (!isOwnLine(parent.origin, TREE_STEPS, overlay)) return;
  yield (rewrite) =>
    rewrite.at(parent.origin, (cursor) => {
      if (typeof step === 'string') cursor.key(step).set(nodeOfBuilt(value, false));
      else
        cursor
          .append()
          .set(nodeOfBuilt(value, false), { at: writtenIndex(parent as BuiltList, parent.origin.node!, step) });
    });
}

export function* changingInPlace(difference: Difference, overlay: Overlay): Generator<Attempt> {
  const { built, wanted, listId } = difference;
  if (!built) return yield* adding(difference, wanted!, overlay);
  const { origin } = asWritten(built);
  if (!isOwnLine(origin, DIRECT_STEPS, overlay)) return;
  if (wanted) yield (rewrite) => rewrite.at(origin, (cursor) => cursor.set(nodeOfBuilt(wanted, false)));
  else if (origin.step === 'patch' && listId === undefined) {
    yield (rewrite) => rewrite.at(origin, (cursor) => cursor.set(plainNode('null')));
  }
}
