/** Where a field that stands in the wrong place does belong. */
import type { Path, Step } from '../path/path.js';
import { itemsAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import type { Schema } from './schema.js';

/** A schema may hold itself. */
const MAX_DEPTH = 10;
const MAX_NODES = 5000;

/** A map or list within a root schema. */
interface SchemaNode {
  schema: Schema;
  depth: number;
  from?: { node: SchemaNode; step: Step };
}

function pathTo({ from }: SchemaNode): Path {
  return from ? [...pathTo(from.node), from.step] : [];
}

const isStatus = ({ depth }: SchemaNode, key: string): boolean => depth === 0 && key === 'status';

/** The places whose fields count, the shallowest first. */
function search(root: Schema): SchemaNode[] {
  const searched: SchemaNode[] = [];
  const queue: SchemaNode[] = [{ schema: root, depth: 0 }];
  const enter = (node: SchemaNode, step: Step, schema: Schema): void => {
    queue.push({ schema, depth: node.depth + 1, from: { node, step } });
  };
  for (const node of queue) {
    const { schema, depth } = node;
    if (schema.items) enter(node, { kind: 'every' }, schema.items);
    if (depth >= MAX_DEPTH || queue.length >= MAX_NODES) continue;
    searched.push(node);
    for (const key of schema.collectionFields) {
      if (!isStatus(node, key)) enter(node, { kind: 'key', key }, schema.field(key)!);
    }
  }
  return searched;
}

const known = new WeakMap<Schema, { nodes: SchemaNode[]; paths: Map<string, Path[]> }>();

/** The paths at which `root` has a field called `key`, the shortest first. */
function pathsOfField(root: Schema, key: string): Path[] {
  const ofRoot = known.get(root) ?? { nodes: search(root), paths: new Map<string, Path[]>() };
  known.set(root, ofRoot);
  const paths =
    ofRoot.paths.get(key) ??
    ofRoot.nodes
      .filter((node) => node.schema.listsField(key) && !isStatus(node, key))
      .map((node): Path => [...pathTo(node), { kind: 'key', key }]);
  ofRoot.paths.set(key, paths);
  return paths;
}

const sameStep = (a: Step, b?: Step): boolean =>
  a.kind === 'key' ? b?.kind === 'key' && a.key === b.key : b !== undefined && b.kind !== 'key';

/** Where the field that ends `path` does belong: the path fewest steps away. */
export function correctPathOf(root: Schema, path: Path, key: string): Path | undefined {
  const routes = pathsOfField(root, key).map((fieldPath) => {
    const shared = Math.max(
      0,
      fieldPath.findIndex((step, at) => !sameStep(step, path[at])),
    );
    return {
      home: [...path.slice(0, shared), ...fieldPath.slice(shared)],
      steps: fieldPath.length + path.length - 2 * shared,
    };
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
  return pathsOfField(root, last.key).some((fieldPath) => {
    const [outer, inner] =
      fieldPath.length < path.length ? [fieldPath.slice(0, -1), parent] : [parent, fieldPath.slice(0, -1)];
    const between = inner.slice(outer.length).filter(({ kind }) => kind === 'key');
    const isAlong = outer.every((step, at) => sameStep(step, inner[at]));
    if (!isAlong || between.length > MOST_LEVELS) return false;
    const node = [...parent.slice(0, outer.length), ...fieldPath.slice(outer.length)];
    return (
      valueAtPath(resource, node) === undefined &&
      (inner === parent || valueAtPath(resource, node.slice(0, -1)) !== undefined)
    );
  });
}
