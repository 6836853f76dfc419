/** Where to look for what a use means, so that it is not compared with each of thousands of namesakes. */
import { dirname } from 'node:path';
import { foldersUpFrom } from '../files/search.js';
import { affixed, scopeOf, type Chain, type Placement } from '../repository/placements.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { isClusterWide } from '../schema/references/index.js';
import { MultiIndex, type IndexKey } from '../support/multi-index.js';
import { buildOf, pathOf, type Definition, type Use } from './names.js';
import type { KnownFile } from './occurrences.js';

/** An object in one of its builds. */
export interface Candidate {
  definition: Definition;
  there: Placement;
  position: number;
}

export type Candidates = MultiIndex<Candidate>;

export interface Circle {
  candidates: readonly Candidate[];
  /** A match among them that is at least this certain ranks above all in the wider circles. */
  settledBy?: 'exact' | 'claimed';
}

/** The key of the objects that a use in any namespace may mean. */
const ANY_NAMESPACE = Symbol('any namespace');

const NAME: IndexKey<Candidate> = ({ definition, there }) =>
  there.affixes.map((one) => affixed(definition.site.name, one));
const STEP: IndexKey<Candidate> = ({ there }) => there.chain;
const BUILD: IndexKey<Candidate> = ({ there }) => [buildOf(there)];
const FILE: IndexKey<Candidate> = ({ definition }) => [definition.site.tree.file];
const FOLDER: IndexKey<Candidate> = ({ definition }) => [dirname(pathOf(definition))];
const OUTER_FOLDER: IndexKey<Candidate> = ({ definition }) => foldersUpFrom(dirname(pathOf(definition)));
const WRITTEN_NAMESPACE: IndexKey<Candidate> = ({ definition }) => [definition.namespace];
const FINAL_NAMESPACE: IndexKey<Candidate> = ({ there }) => [there.namespace];
const POSSIBLE_NAMESPACE: IndexKey<Candidate> = ({ definition, there }) =>
  there.namespace === undefined || hasPlaceholder(there.namespace) || isClusterWide(definition.type.kind)
    ? [ANY_NAMESPACE]
    : [definition.namespace, ...there.namespaces];

export function candidatesAmong(definitions: readonly Definition[]): Candidates {
  const all: Candidate[] = [];
  for (const definition of definitions) {
    for (const there of definition.placements) all.push({ definition, there, position: all.length });
  }
  return new MultiIndex(all);
}

function unionOf(pools: readonly Candidates[]): Candidate[] {
  return [...new Set(pools.flatMap(({ items }) => items))].sort((a, b) => a.position - b.position);
}

/** Those that pass through one of `steps`. With a `name`, only those that have had it there. */
export function builtBy(steps: Chain, all: Candidates, name: string | undefined): Candidate[] {
  const named = name === undefined ? all : all.having(NAME, name);
  return unionOf([...new Set(steps)].map((step) => named.having(STEP, step)));
}

/** Whether one is in the same namespace and build as `here` or, if nothing builds that, in its `file`. */
export function hasOneAt(here: Placement, file: KnownFile, all: Candidates): boolean {
  const found = buildOf(here)
    ? all.having(BUILD, buildOf(here)).having(FINAL_NAMESPACE, here.namespace)
    : all.having(FILE, file).having(WRITTEN_NAMESPACE, here.namespace);
  return found.items.length > 0;
}

/** Those of `inBuild` that would be exact matches, if the namespace alone tells. */
function exactOnes({ types, reach, namespace }: Use, here: Placement, inBuild: Candidates): Candidates | undefined {
  if (reach !== 'namespace' || types.length === 0) return undefined;
  if (types.every(({ kind }) => isClusterWide(kind))) return inBuild;
  if (types.some(({ kind }) => isClusterWide(kind))) return undefined;
  return inBuild.having(FINAL_NAMESPACE, namespace ?? here.namespace);
}

function* byNearness(use: Use, candidates: Candidates): Generator<Candidates> {
  yield candidates.having(FILE, use.site.tree.file);
  const own = dirname(pathOf(use));
  yield candidates.having(FOLDER, own);
  for (const folder of foldersUpFrom(own)) yield candidates.having(OUTER_FOLDER, folder);
}

function withinReach(use: Use, here: Placement, named: Candidates): readonly Candidate[] {
  const namespace = use.namespace ?? here.namespace;
  if (use.reach !== 'namespace' || namespace === undefined || hasPlaceholder(namespace)) return named.items;
  const pools = [named.having(POSSIBLE_NAMESPACE, namespace), named.having(POSSIBLE_NAMESPACE, ANY_NAMESPACE)];
  // A build may replace the namespace that a use states.
  if (use.namespace !== undefined && buildOf(here)) pools.push(named.having(BUILD, buildOf(here)));
  return unionOf(pools);
}

/** From the nearest outwards, as resolve.ts ranks them. The last holds all that could match. */
export function* circlesAround(use: Use, here: Placement, all: Candidates): Generator<Circle> {
  const named = use.isPattern ? all : all.having(NAME, use.site.name);
  if (use.reach === 'setting') return yield { candidates: named.having(STEP, scopeOf(here.chain)).items };
  const build = buildOf(here);
  const inBuild = named.having(BUILD, build);
  const exact = exactOnes(use, here, inBuild);
  if (exact && exact.items.length > 1 && !build && !use.isPlural) {
    for (const near of byNearness(use, exact)) yield { candidates: near.items, settledBy: 'exact' };
  }
  if (exact) yield { candidates: exact.items, settledBy: 'exact' };
  if (build) yield { candidates: inBuild.items, settledBy: 'claimed' };
  yield { candidates: withinReach(use, here, named) };
}
