/** Values with the way to them, so that what is found can be edited by path, or named by its line. */
import type { RepositoryFile } from '../repository/file.js';
import type { Route } from '../schema/references/index.js';
import { transientEntry } from '../schema/resource.js';
import { KyeditError, type Location } from '../support/errors.js';
import { effectiveEntries, findEntry, itemsAt, keyText, textAt, valueAt } from '../yaml/lookup.js';
import { deref, isCollection, type Node, type Value } from '../yaml/nodes.js';
import { Source, type Document } from '../yaml/source.js';
import { sourceOffsets } from '../yaml/splice/revise-scalar.js';

export interface KnownFile {
  /** As messages show it. */
  name: string;
  text: string;
  about: RepositoryFile;
  /** Any other file is only read. */
  isTarget: boolean;
}

/** A document of a file, or of a string in one. */
export interface Tree {
  file: KnownFile;
  index: number;
  /** Asking for it may read it again. */
  readonly document: Document;
  /** The string that it is written in. */
  holder?: Site;
}

/** The way to a value. It holds no nodes, so any number can be kept. */
export interface Place {
  tree: Tree;
  route: Route;
}

export interface Spot extends Place {
  value: Value;
}

/** A name within a scalar. */
export interface Site extends Place {
  /** All of the scalar. */
  text: string;
  offset: number;
  name: string;
}

export const placeOf = ({ tree, route }: Place): Place => ({ tree, route });

/** The place in the file's own document: itself, or the string that it is in. */
export const outermost = (place: Place): Place => (place.tree.holder ? outermost(place.tree.holder) : place);

export const rootOf = (tree: Tree): Spot => ({ tree, route: [], value: deref(tree.document.root) });

/** `*` in the path is each item of a list. */
export function spotsAt(spot: Spot, path: string | readonly string[]): Spot[] {
  const [key, ...rest] = typeof path === 'string' ? path.split('.') : path;
  if (!key) return [spot];
  const steps = key === '*' ? [...itemsAt(spot.value).entries()] : [[key, valueAt(spot.value, key)] as const];
  return steps.flatMap(([step, value]) =>
    value ? spotsAt({ tree: spot.tree, route: [...spot.route, step], value }, rest) : [],
  );
}

/** Those of `spotsAt` that hold a text, each as a whole. */
export function sitesAt(spot: Spot, path: string | readonly string[]): Site[] {
  return spotsAt(spot, path).flatMap(({ tree, route, value }) => {
    const name = textAt(value);
    return name ? { tree, route, text: name, offset: 0, name } : [];
  });
}

/** Every scalar at or below a spot, once for each alias that leads to it. */
export function* scalarsIn(spot: Spot, isLeftOut?: (value: Value) => boolean): Generator<Spot> {
  if (isLeftOut?.(spot.value)) return;
  if (!isCollection(spot.value)) return yield spot;
  for (const [index, entry] of effectiveEntries(spot.value).entries()) {
    yield* scalarsIn(
      { tree: spot.tree, route: [...spot.route, keyText(entry) ?? index], value: deref(entry.value) },
      isLeftOut,
    );
  }
}

export function keyOf({ tree, route }: Place): string {
  return JSON.stringify([tree.holder ? keyOf(tree.holder) : tree.file.name, tree.index, ...route]);
}

/** The nodes on the way to a place, as they are written. The item of a large List is read for this use only. */
function nodesTo({ tree, route }: Place): Node[] {
  const { root } = tree.document;
  const nodes = [root];
  let value = deref(root);
  for (const step of route) {
    if (!isCollection(value)) break;
    const entry = typeof step === 'number' ? effectiveEntries(value)[step] : findEntry(value, step);
    if (!entry) break;
    const isOwnItem = value.kind === 'seq' && !value.props && value.owner?.parent === root;
    const node = (isOwnItem ? transientEntry(entry) : entry).value;
    nodes.push(node);
    value = deref(node);
  }
  return nodes;
}

export function spotAt(place: Place): Spot {
  return { ...placeOf(place), value: deref(nodesTo(place).at(-1) ?? place.tree.document.root) };
}

/** That of the first alias on the way, if there is one. `offset` is into the scalar's text, which may have many lines. */
export function locationOf(place: Place, offset: number = 0): Location {
  const { document } = place.tree;
  const nodes = nodesTo(place);
  const node = nodes.find(({ kind }) => kind === 'alias') ?? nodes.at(-1) ?? document.root;
  const isLong = node.kind === 'scalar' && (offset > 0 || node.text.includes('\n'));
  const at = isLong ? sourceOffsets(document.text, node)[offset] : undefined;
  return at === undefined ? document.locationOf(node) : document.source.locationOf(document.offset + at);
}

export function lineOf(place: Place): string {
  const { file, line } = locationOf(place);
  return `${file}:${line}`;
}

/** The roots of the documents in a string; none if it is not YAML. */
export function rootsInString(string: Spot): Spot[] {
  const [holder] = sitesAt(string, []);
  if (!holder) return [];
  const { file } = holder.tree;
  try {
    const options = { file: file.name, template: false, locationOf: (offset: number) => locationOf(holder, offset) };
    const documents = [...new Source(holder.text, options).documents()];
    return documents
      .map((document) => rootOf({ file, index: document.index, document, holder }))
      .filter(({ value }) => isCollection(value));
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
