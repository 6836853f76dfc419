/** Values with the way to them, so that what is found can be edited by path, or named by its line. */
import { KyeditError, type Location, type Note } from '../../errors.js';
import type { RepositoryFile } from '../../repository/file.js';
import type { Route } from '../../schema/references/index.js';
import { effectiveEntries, findEntry, itemsAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, isCollection, type Node, type Value } from '../../yaml/nodes.js';
import { Source, type Document } from '../../yaml/source.js';
import { sourceOffsets } from '../../yaml/splice/revise-scalar.js';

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
  document: Document;
  /** The string that it is written in. */
  holder?: Spot;
}

export interface Spot {
  tree: Tree;
  route: Route;
  value: Value;
}

/** A name within a scalar. */
export interface Site extends Spot {
  offset: number;
  name: string;
}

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
  return spotsAt(spot, path).flatMap((found) => {
    const name = textAt(found.value);
    return name ? { ...found, offset: 0, name } : [];
  });
}

/** Every scalar at or below a spot, once for each alias that leads to it. */
export function* scalarsIn(spot: Spot): Generator<Spot> {
  if (!isCollection(spot.value)) return yield spot;
  for (const [index, entry] of effectiveEntries(spot.value).entries()) {
    yield* scalarsIn({ tree: spot.tree, route: [...spot.route, keyText(entry) ?? index], value: deref(entry.value) });
  }
}

export function keyOf({ tree, route }: Spot): string {
  return JSON.stringify([tree.holder ? keyOf(tree.holder) : tree.file.name, tree.document.index, ...route]);
}

/** The node at the end of a route, or the first alias on it. */
export function writtenAt(root: Node, route: Route): Node | undefined {
  let node: Node | undefined = root;
  for (const step of route) {
    if (!isCollection(node)) return node?.kind === 'alias' ? node : undefined;
    node = (typeof step === 'number' ? node.entries[step] : findEntry(node, step))?.value;
  }
  return node;
}

/** `offset` is into the scalar's text, which may have many lines. */
export function locationOf({ tree: { document }, route, value }: Spot, offset: number = 0): Location {
  const node = writtenAt(document.root, route) ?? value;
  const isLong = node.kind === 'scalar' && (offset > 0 || node.text.includes('\n'));
  const at = isLong ? sourceOffsets(document.text, node)[offset] : undefined;
  return at === undefined ? document.locationOf(node) : document.source.locationOf(document.offset + at);
}

export function lineOf(spot: Spot): string {
  const { file, line } = locationOf(spot);
  return `${file}:${line}`;
}

export function warningAt(location: Location, message: string): Note {
  return { level: 'warning', message, ...location, needsOwnLine: true };
}

/** The roots of the documents in a string; none if it is not YAML. */
export function rootsInString(holder: Spot): Spot[] {
  const { file } = holder.tree;
  try {
    const options = { file: file.name, template: false, locationOf: (offset: number) => locationOf(holder, offset) };
    const documents = [...new Source(textAt(holder.value) ?? '', options).documents()];
    return documents.map((document) => rootOf({ file, document, holder })).filter(({ value }) => isCollection(value));
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
