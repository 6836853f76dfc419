/** Where to look for the object that a reference means, without comparing thousands of objects of the same name. */
import { dirname } from 'node:path';
import { foldersUpFrom } from '../files/search.js';
import { affixed, scopeOf, type Chain, type Placement } from '../repository/placements.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { isClusterWide } from '../schema/references/index.js';
import { MultiIndex, type IndexKey } from '../support/multi-index.js';
import { buildOf, filePathOf, type DefinedObject, type NameReference } from './names.js';
import type { KnownFile } from './occurrences.js';

/** An object in one of its builds. */
export interface Candidate {
  definition: DefinedObject;
  there: Placement;
  position: number;
}

export type Candidates = MultiIndex<Candidate>;

export interface CandidateTier {
  candidates: readonly Candidate[];
  /** A match in this tier that is at least this certain ranks above every match in the later tiers. */
  settledBy?: 'exact' | 'claimed';
}

/** The key of the objects that a use in any namespace may mean. */
const ANY_NAMESPACE = Symbol('any namespace');

const NAME: IndexKey<Candidate> = ({ definition, there }) =>
  there.affixes.map((one) => affixed(definition.occurrence.name, one));
const STEP: IndexKey<Candidate> = ({ there }) => there.chain;
const BUILD: IndexKey<Candidate> = ({ there }) => [buildOf(there)];
const FILE: IndexKey<Candidate> = ({ definition }) => [definition.occurrence.tree.file];
const FOLDER: IndexKey<Candidate> = ({ definition }) => [dirname(filePathOf(definition))];
const OUTER_FOLDER: IndexKey<Candidate> = ({ definition }) => foldersUpFrom(dirname(filePathOf(definition)));
const WRITTEN_NAMESPACE: IndexKey<Candidate> = ({ definition }) => [definition.namespace];
const FINAL_NAMESPACE: IndexKey<Candidate> = ({ there }) => [there.namespace];
const POSSIBLE_NAMESPACE: IndexKey<Candidate> = ({ definition, there }) =>
  there.namespace === undefined || hasPlaceholder(there.namespace) || isClusterWide(definition.type)
    ? [ANY_NAMESPACE]
    : [definition.namespace, ...there.namespaces];

export function candidatesAmong(definitions: readonly DefinedObject[]): Candidates {
  const all: Candidate[] = [];
  for (const definition of definitions) {
    for (const there of definition.placements) all.push({ definition, there, position: all.length });
  }
  return new MultiIndex(all);
}

function unionOf(indexes: readonly Candidates[]): Candidate[] {
  return [...new Set(indexes.flatMap(({ items }) => items))].sort((a, b) => a.position - b.position);
}

/** The candidates that pass through any of `steps`. With a `name`, only candidates that had that name there. */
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

/** The candidates of `inBuild` that would be exact matches, if the namespace alone decides. */
function exactOnes(
  { types, reach, namespace }: NameReference,
  here: Placement,
  inBuild: Candidates,
): Candidates | undefined {
  if (reach !== 'namespace' || types.length === 0) return undefined;
  if (types.every(isClusterWide)) return inBuild;
  if (types.some(isClusterWide)) return undefined;
  return inBuild.having(FINAL_NAMESPACE, namespace ?? here.namespace);
}

function* byNearness(use: NameReference, candidates: Candidates): Generator<Candidates> {
  yield candidates.having(FILE, use.occurrence.tree.file);
  const own = dirname(filePathOf(use));
  yield candidates.having(FOLDER, own);
  for (const folder of foldersUpFrom(own)) yield candidates.having(OUTER_FOLDER, folder);
}

function withinReach(use: NameReference, here: Placement, named: Candidates): readonly Candidate[] {
  const namespace = use.namespace ?? here.namespace;
  if (use.reach !== 'namespace' || namespace === undefined || hasPlaceholder(namespace)) return named.items;
  const indexes = [named.having(POSSIBLE_NAMESPACE, namespace), named.having(POSSIBLE_NAMESPACE, ANY_NAMESPACE)];
  // A build may replace the namespace that a use states.
  if (use.namespace !== undefined && buildOf(here)) indexes.push(named.having(BUILD, buildOf(here)));
  return unionOf(indexes);
}

/** From the nearest outwards, as resolve.ts ranks them. The last holds all that could match. */
export function* candidateTiers(use: NameReference, here: Placement, all: Candidates): Generator<CandidateTier> {
  const named = use.isPattern ? all : all.having(NAME, use.occurrence.name);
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
