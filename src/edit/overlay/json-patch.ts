/** A difference as operations of a JSON patch. */
import { nodeOfBuilt } from '../../kustomize/output/nodes.js';
import type { BuildStep } from '../../kustomize/tree/origin.js';
import { builtAt, builtItemsAt, isNull, type BuiltPath, type BuiltValue } from '../../kustomize/tree/tree.js';
import { pointerOf } from '../../support/json-pointer.js';
import { mapNode, stringNode } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { asWritten, type Difference } from './differences.js';

/** A value from these steps was there when the patches ran. */
const EARLY_STEPS: readonly BuildStep[] = ['resource', 'patch', 'JSON patch'];
/** The fields that best tell an item from its neighbours. */
const NAMING_KEYS = ['mountPath', 'name', 'containerPort', 'port', 'host', 'path', 'key', 'ip', 'topologyKey'];

function operation(op: string, path: BuiltPath, value?: BuiltValue): Value {
  const pairs: [string, Value][] = [
    ['op', stringNode(op)],
    ['path', stringNode(pointerOf(path))],
  ];
  return mapNode(value ? [...pairs, ['value', nodeOfBuilt(value, false)]] : pairs);
}

/** The scalars of a value as the patches see them, those that name it and the shallow ones first. */
function marksOf(value: BuiltValue): [BuiltPath, BuiltValue][] {
  if (value.kind === 'scalar') {
    const written = asWritten(value);
    return EARLY_STEPS.includes(written.origin.step) && !isNull(written) ? [[[], written]] : [];
  }
  const children: [string | number, BuiltValue][] =
    value.kind === 'map' ? [...value.members] : [...value.items.entries()];
  const marks = children.flatMap(([step, child]) =>
    marksOf(child).map(([path, mark]): [BuiltPath, BuiltValue] => [[step, ...path], mark]),
  );
  const rankOf = (path: BuiltPath): number => path.length * 100 + (NAMING_KEYS.indexOf(String(path.at(-1))) + 1 || 99);
  return marks.sort(([first], [second]) => rankOf(first) - rankOf(second));
}

/** A test that fails once the item at `path` is another one. `changed` is the path that the patch writes. */
function guardOf(root: BuiltValue, path: BuiltPath, changed: BuiltPath): Value[] {
  const siblings = builtItemsAt(root, ...path.slice(0, -1)).filter((_, at) => at !== path.at(-1));
  const marks = marksOf(builtAt(root, ...path)!);
  const isDistinct = ([below, mark]: [BuiltPath, BuiltValue]): boolean =>
    !siblings.some((item) => {
      const other = builtAt(item, ...below);
      return other?.kind === 'scalar' && mark.kind === 'scalar' && other.text === mark.text;
    });
  const stays = ([below]: [BuiltPath, BuiltValue]): boolean => pointerOf([...path, ...below]) !== pointerOf(changed);
  const [below, mark] = marks.filter(stays).find(isDistinct) ?? marks.find(isDistinct) ?? marks[0] ?? [];
  return below ? [operation('test', [...path, ...below], mark)] : [];
}

/** Each index is guarded by a test. */
export function operationsOf({ resource: { root }, path, built, wanted }: Difference): Value[] {
  const isAppended = !built && path.at(-1) === builtItemsAt(root, ...path.slice(0, -1)).length;
  const target = isAppended ? path.with(-1, '-') : path;
  const guards = target.flatMap((step, depth) =>
    typeof step === 'number' ? guardOf(root, path.slice(0, depth + 1), path) : [],
  );
  return [...guards, operation(!wanted ? 'remove' : built ? 'replace' : 'add', target, wanted)];
}
