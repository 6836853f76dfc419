/** Turns renamings into `set` operations, minding what anchors share. */
import type { AliasMode } from '../../edit/cursor/scope.js';
import type { SetOperation } from '../../edit/operations/index.js';
import { KyeditError } from '../../errors.js';
import type { Wording } from '../../options/wording.js';
import { printPath, type Path } from '../../path/path.js';
import { textAt } from '../../yaml/lookup.js';
import { isCollection, type Node } from '../../yaml/nodes.js';
import type { Renaming } from './request.js';
import { keyOf, locationOf, rootOf, scalarsIn, type Site, type Spot, type Tree } from './spots.js';

interface Options {
  aliases?: AliasMode;
  wording: Wording;
}

interface Rewrite {
  spot: Spot;
  text: string;
}

function pathTo({ tree, route }: Spot): Path {
  const steps: Path = route.map((step) =>
    typeof step === 'number' ? { kind: 'index', index: step } : { kind: 'key', key: step },
  );
  return tree.holder ? [...pathTo(tree.holder), { kind: 'embedded' }, ...steps] : steps;
}

const outermost = (tree: Tree): Tree => (tree.holder ? outermost(tree.holder.tree) : tree);

/** A path cannot go into a string of several documents, so there the name is changed as a part of the string. */
function reachable(site: Site): Site {
  const { holder, document } = site.tree;
  if (!holder || document.source.spans.length === 1) return site;
  const offset = document.source.text.indexOf(site.name, document.offset + site.value.start + site.offset);
  if (offset < 0 || offset >= document.offset + site.value.end) {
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
    const old = rewrites.get(keyOf(site))?.text ?? textAt(site.value) ?? '';
    rewrites.set(keyOf(site), {
      spot: site,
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

export function operationsFor(renamings: readonly Renaming[], { aliases, wording }: Options): SetOperation[] {
  const rewrites = rewritesOf(renamings);
  const set = (spot: Spot, value: string, mode: AliasMode | undefined): SetOperation => ({
    op: 'set',
    path: printPath(pathTo(spot)),
    value,
    existing: true,
    doc: outermost(spot.tree).document.index,
    aliases: mode,
  });
  const copies: SetOperation[] = [];
  const changes: SetOperation[] = [];
  const done = new Set<Node>();
  for (const { spot, text } of rewrites.values()) {
    if (done.has(spot.value)) continue;
    done.add(spot.value);
    const hasAliases = spot.tree.document.anchors.length > 0;
    const seenAt = hasAliases ? [...scalarsIn(rootOf(spot.tree))].filter(({ value }) => value === spot.value) : [spot];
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
      const reason = `${printPath(pathTo(firstStaying))} shares the name through an alias, but is no reference to it; ${wayOut}`;
      throw new KyeditError('THROUGH_ALIAS', reason, locationOf(firstStaying));
    }
  }
  return [...copies, ...changes];
}
