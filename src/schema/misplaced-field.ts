/** Where a field that stands in the wrong place does belong. */
import type { Path, Step } from '../path/path.js';
import { itemsAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import type { Schema } from './schema.js';

/** A schema may hold itself. */
const MAX_DEPTH = 10;
const MAX_PLACES = 5000;

/** A map or list within a root schema. */
interface Place {
  schema: Schema;
  depth: number;
  from?: { place: Place; step: Step };
}

function pathTo({ from }: Place): Path {
  return from ? [...pathTo(from.place), from.step] : [];
}

const isStatus = ({ depth }: Place, key: string): boolean => depth === 0 && key === 'status';

/** The places whose fields count, the shallowest first. */
function search(root: Schema): Place[] {
  const searched: Place[] = [];
  const queue: Place[] = [{ schema: root, depth: 0 }];
  const enter = (place: Place, step: Step, schema: Schema): void => {
    queue.push({ schema, depth: place.depth + 1, from: { place, step } });
  };
  for (const place of queue) {
    const { schema, depth } = place;
    if (schema.items) enter(place, { kind: 'every' }, schema.items);
    if (depth >= MAX_DEPTH || queue.length >= MAX_PLACES) continue;
    searched.push(place);
    for (const key of schema.collectionFields) {
      if (!isStatus(place, key)) enter(place, { kind: 'key', key }, schema.field(key)!);
    }
  }
  return searched;
}

const known = new WeakMap<Schema, { places: Place[]; homes: Map<string, Path[]> }>();

/** The paths at which `root` has a field called `key`, the shortest first. */
function homesOf(root: Schema, key: string): Path[] {
  const ofRoot = known.get(root) ?? { places: search(root), homes: new Map<string, Path[]>() };
  known.set(root, ofRoot);
  const homes =
    ofRoot.homes.get(key) ??
    ofRoot.places
      .filter((place) => place.schema.listsField(key) && !isStatus(place, key))
      .map((place): Path => [...pathTo(place), { kind: 'key', key }]);
  ofRoot.homes.set(key, homes);
  return homes;
}

const sameStep = (a: Step, b?: Step): boolean =>
  a.kind === 'key' ? b?.kind === 'key' && a.key === b.key : b !== undefined && b.kind !== 'key';

/** Where the field that ends `path` does belong: the path fewest steps away. */
export function homeOf(root: Schema, path: Path, key: string): Path | undefined {
  const routes = homesOf(root, key).map((home) => {
    const shared = Math.max(
      0,
      home.findIndex((step, at) => !sameStep(step, path[at])),
    );
    return { home: [...path.slice(0, shared), ...home.slice(shared)], steps: home.length + path.length - 2 * shared };
  });
  return routes.sort((a, b) => a.steps - b.steps)[0]?.home;
}

/** How far a wrong indentation moves a field. */
const MOST_LEVELS = 2;

function valueAtPath(root: Value, path: Path): Value | undefined {
  return path.reduce<Value | undefined>((node, step) => {
    if (step.kind === 'key') return valueAt(node, step.key);
    return itemsAt(node)[step.kind === 'index' ? step.index : 0];
  }, root);
}

/**
 * Whether the unknown field at `path` belongs just above or below, where `resource` lacks the field. A newer version
 * of the kind is then no likely explanation.
 */
export function isAtWrongDepth(root: Schema, resource: Value, path: Path): boolean {
  const last = path.at(-1);
  if (last?.kind !== 'key') return false;
  const parent = path.slice(0, -1);
  return homesOf(root, last.key).some((home) => {
    const [outer, inner] = home.length < path.length ? [home.slice(0, -1), parent] : [parent, home.slice(0, -1)];
    const between = inner.slice(outer.length).filter(({ kind }) => kind === 'key');
    const isAlong = outer.every((step, at) => sameStep(step, inner[at]));
    if (!isAlong || between.length > MOST_LEVELS) return false;
    const place = [...parent.slice(0, outer.length), ...home.slice(outer.length)];
    return (
      valueAtPath(resource, place) === undefined &&
      (inner === parent || valueAtPath(resource, place.slice(0, -1)) !== undefined)
    );
  });
}
