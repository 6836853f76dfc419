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
  /** The indexes of the only documents to read. */
  documents?: ReadonlySet<number>;
}

/** A document of a file, or of a string in one. */
export interface Tree {
  file: KnownFile;
  index: number;
  /** Asking for it may read it again. */
  readonly document: Document;
  /** The string that it is written in. */
  holder?: NameOccurrence;
}

/** The way to a value. It holds no nodes, so any number can be kept. */
export interface NodeLocation {
  tree: Tree;
  route: Route;
}

export interface NodeWithPath extends NodeLocation {
  value: Value;
}

/** A name within a scalar. */
export interface NameOccurrence extends NodeLocation {
  /** All of the scalar. */
  text: string;
  offset: number;
  name: string;
  /** `text` is the comment at the end of the scalar's line. */
  isInComment?: boolean;
}

export const nodeLocationOf = ({ tree, route }: NodeLocation): NodeLocation => ({ tree, route });

/** The place in the file's own document: itself, or the string that it is in. */
export const outermost = (place: NodeLocation): NodeLocation =>
  place.tree.holder ? outermost(place.tree.holder) : place;

export const rootOf = (tree: Tree): NodeWithPath => ({ tree, route: [], value: deref(tree.document.root) });

/** `*` in the path is each item of a list. */
export function nodesAt(located: NodeWithPath, path: string | readonly string[]): NodeWithPath[] {
  const [key, ...rest] = typeof path === 'string' ? path.split('.') : path;
  if (!key) return [located];
  const steps = key === '*' ? [...itemsAt(located.value).entries()] : [[key, valueAt(located.value, key)] as const];
  return steps.flatMap(([step, value]) =>
    value ? nodesAt({ tree: located.tree, route: [...located.route, step], value }, rest) : [],
  );
}

/** The results of `nodesAt` that hold a text, each as a whole. */
export function occurrencesAt(located: NodeWithPath, path: string | readonly string[]): NameOccurrence[] {
  return nodesAt(located, path).flatMap(({ tree, route, value }) => {
    const name = textAt(value);
    return name ? { tree, route, text: name, offset: 0, name } : [];
  });
}

/** Every scalar at or below a node, once for each alias that leads to it. */
export function* scalarsIn(located: NodeWithPath, isLeftOut?: (value: Value) => boolean): Generator<NodeWithPath> {
  if (isLeftOut?.(located.value)) return;
  if (!isCollection(located.value)) return yield located;
  for (const [index, entry] of effectiveEntries(located.value).entries()) {
    yield* scalarsIn(
      { tree: located.tree, route: [...located.route, keyText(entry) ?? index], value: deref(entry.value) },
      isLeftOut,
    );
  }
}

export function keyOf({ tree, route }: NodeLocation): string {
  return JSON.stringify([tree.holder ? keyOf(tree.holder) : tree.file.name, tree.index, ...route]);
}

/** The same for all places in a document, or in an item of a List. */
export function resourceKeyOf({ tree, route }: NodeLocation): string {
  return keyOf({ tree, route: route[0] === 'items' ? route.slice(0, 2) : [] });
}

/** Makes `MY_NAME` the same as `my-name`. */
export const foldName = (text: string): string => text.toLowerCase().replaceAll('_', '-');

/** The nodes on the way to a place, as they are written. The item of a large List is read for this use only. */
function nodesTo({ tree, route }: NodeLocation): Node[] {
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

export function nodeAtLocation(place: NodeLocation): NodeWithPath {
  return { ...nodeLocationOf(place), value: deref(nodesTo(place).at(-1) ?? place.tree.document.root) };
}

/**
 * The location of the first alias on the way, if any. `offset` is into the scalar's text, which may have many lines.
 */
export function locationOf(place: NodeLocation, offset: number = 0): Location {
  const { document } = place.tree;
  const nodes = nodesTo(place);
  const node = nodes.find(({ kind }) => kind === 'alias') ?? nodes.at(-1) ?? document.root;
  const isLong = node.kind === 'scalar' && (offset > 0 || node.text.includes('\n'));
  const at = isLong ? sourceOffsets(document.text, node)[offset] : undefined;
  return at === undefined ? document.locationOf(node) : document.source.locationOf(document.offset + at);
}

export function lineOf(place: NodeLocation): string {
  const { file, line } = locationOf(place);
  return `${file}:${line}`;
}

/** The roots of the documents in a string; none if it is not YAML. */
export function rootsInString(string: NodeWithPath): NodeWithPath[] {
  const [holder] = occurrencesAt(string, []);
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
