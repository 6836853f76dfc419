/** Finds the line that made a built resource invalid. */
import type { Origin } from '../../kustomize/tree/origin.js';
import {
  childOf,
  mapChildren,
  withMember,
  withoutMember,
  type BuiltMap,
  type BuiltPath,
  type BuiltValue,
} from '../../kustomize/tree/tree.js';
import { patternOf, type BuiltFault, type ResourceFaults } from './resource-faults.js';

/** One write or removal of a build. */
interface Change {
  readonly origin: Origin;
  /** Of the map or list that the change was made in. */
  readonly path: BuiltPath;
  undo(parent: BuiltValue): BuiltValue;
}

function withChild(parent: BuiltValue, step: string | number | undefined, child: BuiltValue | undefined): BuiltValue {
  if (parent.kind === 'scalar') return parent;
  if (parent.kind === 'map') {
    return child ? withMember(parent, String(step), child) : withoutMember(parent, String(step));
  }
  const at = typeof step === 'number' ? step : parent.items.length;
  return { ...parent, items: parent.items.toSpliced(at, 1, ...(child ? [child] : [])) };
}

function* changesIn(value: BuiltValue, path: BuiltPath): Generator<Change> {
  if (value.kind === 'scalar') return;
  for (const { key, value: removed, origin } of value.removals) {
    yield { origin, path, undo: (parent) => withChild(parent, key, removed) };
  }
  for (const [step, child] of value.kind === 'map' ? value.members : value.items.entries()) {
    const { origin, overrides } = child;
    yield* changesIn(child, [...path, step]);
    if (origin.step !== 'resource') yield { origin, path, undo: (parent) => withChild(parent, step, overrides) };
  }
}

function undone(value: BuiltValue, change: Change, depth: number = 0): BuiltValue {
  if (depth === change.path.length) return change.undo(value);
  return mapChildren(value, (child, step) => (step === change.path[depth] ? undone(child, change, depth + 1) : child));
}

function sharedSteps(first: BuiltPath, second: BuiltPath): number {
  const at = first.findIndex((step, index) => step !== second[index]);
  return at < 0 ? first.length : at;
}

/** The rules that compare two places, so that either place may be to blame. */
const OF_TWO_PLACES = ['selector-mismatch', 'no-volume', 'conflict', 'duplicate-name', 'duplicate-item', 'crd-rule'];

/** The value's own line if a step wrote the value. Otherwise the nearest change without which the fault is gone. */
export function originToBlame(root: BuiltMap, fault: BuiltFault, faults: ResourceFaults): Origin {
  const { finding, value, valuePath } = fault;
  if (value.kind === 'map' && finding.rule === 'missing-field') {
    const removal = value.removals.findLast(({ key = '' }) => finding.path?.endsWith(key) && !childOf(value, key));
    if (removal) return removal.origin;
  }
  const { step } = value.origin;
  if (step.endsWith('patch') || (step !== 'resource' && !OF_TWO_PLACES.includes(finding.rule))) return value.origin;
  const countIn = (tree: BuiltMap): number =>
    faults.of(tree).filter((other) => patternOf(other.finding) === patternOf(finding)).length;
  // `labels` and `namespace` write all their places alike, so a patch is the likelier cause.
  const isPatch = ({ origin }: Change): number => Number(origin.step.endsWith('patch'));
  const changes = [...changesIn(root, [])].sort(
    (a, b) => isPatch(b) - isPatch(a) || sharedSteps(b.path, valuePath) - sharedSteps(a.path, valuePath),
  );
  const cause = changes.find((change) => countIn(undone(root, change) as BuiltMap) < countIn(root));
  return cause?.origin ?? value.origin;
}
