/** Turns renamings into assignments, minding what anchors share. */
import type { AliasMode } from '../../cursor/scope.js';
import type { Wording } from '../../options/wording.js';
import { printPath, type Path } from '../../path/path.js';
import {
  keyOf,
  locationOf,
  rootOf,
  scalarsIn,
  spotAt,
  type Place,
  type Site,
  type Spot,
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
}

interface Rewrite {
  place: Place;
  text: string;
}

function pathTo({ tree, route }: Place): Path {
  const steps: Path = route.map((step) =>
    typeof step === 'number' ? { kind: 'index', index: step } : { kind: 'key', key: step },
  );
  return tree.holder ? [...pathTo(tree.holder), { kind: 'embedded' }, ...steps] : steps;
}

/** A path cannot go into a string of several documents, so there the name is changed as a part of the string. */
function reachable(site: Site): Site {
  const { holder } = site.tree;
  if (!holder || site.tree.document.source.spans.length === 1) return site;
  const { document } = site.tree;
  const { value } = spotAt(site);
  const offset = document.source.text.indexOf(site.name, document.offset + value.start + site.offset);
  if (offset < 0 || offset >= document.offset + value.end) {
    throw new KyeditError('CONFLICT', 'this name is written with escapes; write it plainly first', locationOf(site));
  }
  return reachable({ ...holder, offset, name: site.name });
}

/** One scalar may hold a name more than once. */
function rewritesOf(renamings: readonly Renaming[]): Map<string, Rewrite> {
  const placed = renamings.map(({ site, to }) => ({ site: reachable(site), to }));
  const distinct = new Map(placed.map((one) => [`${keyOf(one.site)}${one.site.offset}`, one]));
  const rewrites = new Map<string, Rewrite>();
  for (const { site, to } of [...distinct.values()].sort((a, b) => b.site.offset - a.site.offset)) {
    const old = rewrites.get(keyOf(site))?.text ?? site.text;
    rewrites.set(keyOf(site), {
      place: site,
      text: old.slice(0, site.offset) + to + old.slice(site.offset + site.name.length),
    });
  }
  return rewrites;
}

/** Whether the route leads to where the value is written, through no alias and no merge. */
function isHome({ value, route }: Spot): boolean {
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

/** Every way to a spot's value. What is still text holds no alias. */
function waysTo(spot: Spot): Spot[] {
  if (!isShared(spot.value)) return [spot];
  const root = rootOf(spot.tree);
  const isApart = (node: Node): boolean => isLazy(node) && !isShared(node);
  return [...scalarsIn(root, isApart)].filter(({ value }) => value === spot.value);
}

/** `renamings` are in one document. */
export function assignmentsFor(renamings: readonly Renaming[], { aliases, wording }: RewriteOptions): Assignment[] {
  const rewrites = rewritesOf(renamings);
  const set = (spot: Spot, value: string, mode: AliasMode | undefined): Assignment => ({
    path: pathTo(spot),
    value,
    aliases: mode,
  });
  const copies: Assignment[] = [];
  const changes: Assignment[] = [];
  const done = new Set<Node>();
  for (const { place, text } of rewrites.values()) {
    const spot = spotAt(place);
    if (done.has(spot.value)) continue;
    done.add(spot.value);
    const seenAt = waysTo(spot);
    const changing = seenAt.filter((one) => rewrites.has(keyOf(one)));
    const staying = seenAt.filter((one) => !changing.includes(one));
    const [firstStaying] = staying;
    if (!firstStaying || aliases === 'follow') changes.push(set(spot, text, 'follow'));
    else if (!changing.some(isHome)) changes.push(...changing.map((one) => set(one, text, aliases)));
    else if (aliases === 'detach') {
      copies.push(...staying.map((one) => set(one, textAt(one.value) ?? '', 'detach')));
      changes.push(set(changing.find(isHome) ?? spot, text, 'follow'));
    } else {
      const { option } = wording;
      const wayOut = `pass ${option('aliases', 'follow')} to change it too, or ${option('aliases', 'detach')} to keep its value`;
      const reason = `${printPath(pathTo(firstStaying))} shares the name through an alias, but is not a reference to the object; ${wayOut}`;
      throw new KyeditError('THROUGH_ALIAS', reason, locationOf(firstStaying));
    }
  }
  return [...copies, ...changes];
}
