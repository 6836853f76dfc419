/** Turns renamings into assignments, minding what anchors share. */
import type { AliasMode } from '../../cursor/scope.js';
import type { Wording } from '../../options/wording.js';
import { printPath, type Path } from '../../path/path.js';
import {
  keyOf,
  locationOf,
  rootOf,
  scalarsIn,
  nodeAtLocation,
  type NodeLocation,
  type NameOccurrence,
  type NodeWithPath,
} from '../../references/occurrences.js';
import { KyeditError } from '../../support/errors.js';
import { textAt } from '../../yaml/lookup.js';
import { isCollection, isLazy, type Node } from '../../yaml/nodes.js';
import type { Renaming } from './request.js';

export interface RewriteOptions {
  aliases?: AliasMode;
  wording: Wording;
}

export interface Assignment {
  /** From the root of the document. */
  path: Path;
  value: string;
  aliases: AliasMode | undefined;
  /** The value is the comment at the end of the line. */
  isComment?: boolean;
}

interface Rewrite {
  place: NodeLocation;
  text: string;
}

function pathTo({ tree, route }: NodeLocation): Path {
  const steps: Path = route.map((step) =>
    typeof step === 'number' ? { kind: 'index', index: step } : { kind: 'key', key: step },
  );
  return tree.holder ? [...pathTo(tree.holder), { kind: 'embedded' }, ...steps] : steps;
}

/** A path cannot go into a string of several documents, so there the name is changed as a part of the string. */
function reachable(occurrence: NameOccurrence): NameOccurrence {
  const { holder } = occurrence.tree;
  if (!holder || occurrence.tree.document.source.spans.length === 1) return occurrence;
  const { document } = occurrence.tree;
  const { value } = nodeAtLocation(occurrence);
  const offset = document.source.text.indexOf(occurrence.name, document.offset + value.start + occurrence.offset);
  if (offset < 0 || offset >= document.offset + value.end) {
    throw new KyeditError(
      'CONFLICT',
      'this name is written with escapes; write it plainly first',
      locationOf(occurrence),
    );
  }
  return reachable({ ...holder, offset, name: occurrence.name });
}

/** One scalar may hold a name more than once. */
function rewritesOf(renamings: readonly Renaming[]): Map<string, Rewrite> {
  const placed = renamings.map(({ occurrence, to }) => ({ occurrence: reachable(occurrence), to }));
  const distinct = new Map(placed.map((one) => [`${keyOf(one.occurrence)}${one.occurrence.offset}`, one]));
  const rewrites = new Map<string, Rewrite>();
  for (const { occurrence, to } of [...distinct.values()].sort((a, b) => b.occurrence.offset - a.occurrence.offset)) {
    const old = rewrites.get(keyOf(occurrence))?.text ?? occurrence.text;
    rewrites.set(keyOf(occurrence), {
      place: occurrence,
      text: old.slice(0, occurrence.offset) + to + old.slice(occurrence.offset + occurrence.name.length),
    });
  }
  return rewrites;
}

/** Whether the route leads to where the value is written, through no alias and no merge. */
function isDirectRoute({ value, route }: NodeWithPath): boolean {
  let node: Node | undefined = value;
  for (const step of route.toReversed()) {
    const entry: Node['owner'] = node?.owner;
    if (!entry || !isCollection(entry.parent)) return false;
    if (typeof step === 'number' ? entry.parent.entries[step] !== entry : textAt(entry.key) !== step) return false;
    node = entry.parent;
  }
  return node?.owner?.parent === undefined;
}

const isShared = (node: Node | undefined): boolean =>
  node !== undefined && (Boolean(node.props?.anchor?.aliases.length) || isShared(node.owner?.parent));

/** Every route to a node's value. Unparsed text holds no alias. */
function routesTo(located: NodeWithPath): NodeWithPath[] {
  if (!isShared(located.value)) return [located];
  const root = rootOf(located.tree);
  const isApart = (node: Node): boolean => isLazy(node) && !isShared(node);
  return [...scalarsIn(root, isApart)].filter(({ value }) => value === located.value);
}

/** `renamings` are in one document. */
export function assignmentsFor(renamings: readonly Renaming[], { aliases, wording }: RewriteOptions): Assignment[] {
  const rewrites = rewritesOf(renamings.filter(({ occurrence }) => !occurrence.isInComment));
  const comments = [...rewritesOf(renamings.filter(({ occurrence }) => occurrence.isInComment)).values()].map(
    ({ place, text }): Assignment => ({ path: pathTo(place), value: text, aliases: 'follow', isComment: true }),
  );
  const set = (located: NodeWithPath, value: string, mode: AliasMode | undefined): Assignment => ({
    path: pathTo(located),
    value,
    aliases: mode,
  });
  const copies: Assignment[] = [];
  const changes: Assignment[] = [];
  const done = new Set<Node>();
  for (const { place, text } of rewrites.values()) {
    const located = nodeAtLocation(place);
    if (done.has(located.value)) continue;
    done.add(located.value);
    const seenAt = routesTo(located);
    const changing = seenAt.filter((one) => rewrites.has(keyOf(one)));
    const staying = seenAt.filter((one) => !changing.includes(one));
    const [firstStaying] = staying;
    if (!firstStaying || aliases === 'follow') changes.push(set(located, text, 'follow'));
    else if (!changing.some(isDirectRoute)) changes.push(...changing.map((one) => set(one, text, aliases)));
    else if (aliases === 'detach') {
      copies.push(...staying.map((one) => set(one, textAt(one.value) ?? '', 'detach')));
      changes.push(set(changing.find(isDirectRoute) ?? located, text, 'follow'));
    } else {
      const { option } = wording;
      const hint = `pass ${option('aliases', 'follow')} to change it too, or ${option('aliases', 'detach')} to keep its value`;
      const reason = `${printPath(pathTo(firstStaying))} shares the name through an alias, but is not a reference to the object; ${hint}`;
      throw new KyeditError('THROUGH_ALIAS', reason, locationOf(firstStaying));
    }
  }
  return [...comments, ...copies, ...changes];
}
