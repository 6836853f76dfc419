/** Which objects a use means, in each build that it is part of. */
import { dirname, sep } from 'node:path';
import { fieldMatches } from '../kustomize/written.js';
import { affixed, scopeOf, type Affixes, type Placement } from '../repository/placements.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { isClusterWide, isSameType } from '../schema/references/index.js';
import { candidateTiers, type Candidate, type Candidates } from './candidates.js';
import { buildOf, filePathOf, type DefinedObject, type NameReference } from './names.js';

/** From the weakest. An object with no namespace is `claimed` by a use that states one. */
const CERTAINTIES = ['possible', 'claimed', 'inferred', 'exact'] as const;
export type Certainty = (typeof CERTAINTIES)[number];

export interface Match {
  definition: DefinedObject;
  /** What the use has around the name that the definition is written with. */
  affixes: Affixes;
  certainty: Certainty;
}

/** A use in one of its builds, and an object in one of its own. */
interface Pair {
  use: NameReference;
  here: Placement;
  definition: DefinedObject;
  there: Placement;
}

const isSameBuild = ({ here, there }: Pair): boolean => buildOf(here) === buildOf(there);
/** A file that nothing builds may be applied with anything. */
const mayBeTogether = (pair: Pair): boolean => isSameBuild(pair) || !buildOf(pair.here) || !buildOf(pair.there);
const foldersOf = (one: NameReference | DefinedObject): string[] => dirname(filePathOf(one)).split(sep);

function sharedFolders({ use, definition }: Pair): number {
  const theirs = foldersOf(definition);
  const own = foldersOf(use);
  const parting = own.findIndex((folder, at) => folder !== theirs[at]);
  return parting < 0 ? own.length + Number(own.length === theirs.length) : parting;
}

function certaintyOfSetting({ use, here, definition, there }: Pair): Certainty | undefined {
  const scope = scopeOf(here.chain);
  if (!scope || !there.chain.includes(scope)) return undefined;
  const isInNamespace =
    isClusterWide(definition.type) ||
    fieldMatches(use.namespace, [definition.namespace ?? 'default', ...there.namespaces]);
  return isInNamespace ? 'exact' : undefined;
}

function certaintyOfStated(stated: string, pair: Pair, assumed: string | undefined): Certainty | undefined {
  const { use, definition, there } = pair;
  const actual = there.namespace;
  if (stated === actual) return 'exact';
  if (hasPlaceholder(stated) || hasPlaceholder(actual ?? '')) return isSameBuild(pair) ? 'inferred' : 'possible';
  if (!mayBeTogether(pair)) return actual === undefined ? 'possible' : undefined;
  if (there.namespaces.includes(stated)) return 'inferred';
  if (actual === undefined) return assumed === undefined ? 'claimed' : assumed === stated ? 'inferred' : undefined;
  if (!isSameBuild(pair) || !buildOf(there)) return undefined;
  if (use.followsNamespace && pair.here.namespace === actual) return 'inferred';
  if (definition.namespace !== undefined) return undefined;
  return stated === 'default' ? 'inferred' : definition.type.kind === 'ServiceAccount' ? 'possible' : undefined;
}

/** `assumed` is the namespace of whatever has none, as kubectl's `-n` gives it. */
function certaintyOf(pair: Pair, assumed: string | undefined): Certainty | undefined {
  const { use, here, definition, there } = pair;
  if (use.reach === 'setting') return certaintyOfSetting(pair);
  if (isClusterWide(definition.type)) return 'exact';
  if (use.reach === 'any-namespace') return mayBeTogether(pair) ? 'inferred' : 'possible';
  if (use.namespace !== undefined) return certaintyOfStated(use.namespace, pair, assumed);
  const [own, actual] = [here.namespace, there.namespace];
  if (own === actual) return own !== undefined || mayBeTogether(pair) ? 'exact' : 'possible';
  // Such as a file whose line in the kustomization is commented out.
  const isLeftOut = !buildOf(here) && own === definition.namespace;
  if (isLeftOut && (own !== undefined || sharedFolders(pair) >= foldersOf(definition).length)) return 'inferred';
  if (own !== undefined && actual !== undefined) return hasPlaceholder(own + actual) ? 'possible' : undefined;
  if ((own ?? actual) === (assumed ?? 'default')) return mayBeTogether(pair) ? 'inferred' : 'possible';
  return assumed === undefined || own === undefined ? 'possible' : undefined;
}

export function isNamed({ occurrence, isPattern }: NameReference, name: string): boolean {
  return isPattern ? fieldMatches(occurrence.name, [name]) : occurrence.name === name;
}

/** The greater, the likelier. They are compared from the first on, and candidates.ts relies on their order. */
function scoresOf(pair: Pair, certainty: Certainty): number[] {
  const { use, here, definition, there } = pair;
  const first = [Number(certainty !== 'possible'), Number(isSameBuild(pair))];
  const isSameFile = use.occurrence.tree.file === definition.occurrence.tree.file;
  if (use.isPlural && use.reach !== 'namespace') return first;
  const rank = CERTAINTIES.indexOf(certainty);
  if (use.isPlural) return [...first, rank];
  const sharedSteps = here.chain.filter((layer) => there.chain.includes(layer)).length;
  return [...first, rank, sharedSteps, Number(isSameFile), sharedFolders(pair)];
}

const compare = (a: number[], b: number[]): number => a.map((score, at) => score - (b[at] ?? 0)).find(Boolean) ?? 0;

export function bestMatches(
  use: NameReference,
  here: Placement,
  candidates: readonly Candidate[],
  assumed: string | undefined,
): Match[] {
  const scored = candidates.flatMap(({ definition, there }) => {
    if (use.types.length > 0 && !use.types.some((wanted) => isSameType(wanted, definition.type))) return [];
    const pair = { use, here, definition, there };
    // kustomize knows an object by every name that it has had, and the cluster by the last.
    const known = mayBeTogether(pair) ? there.affixes : there.affixes.slice(-1);
    const affixes = known.find((around) => isNamed(use, affixed(definition.occurrence.name, around)));
    const certainty = affixes && certaintyOf(pair, assumed);
    return affixes && certainty ? { definition, affixes, certainty, scores: scoresOf(pair, certainty) } : [];
  });
  const best = scored.reduce((most: number[], { scores }) => (compare(scores, most) > 0 ? scores : most), []);
  return scored.filter(({ scores }) => compare(scores, best) === 0);
}

export const isSure = ({ certainty }: Match): boolean => certainty !== 'possible';

/** For each placement of the reference, the objects that match best. */
export function resolveUse(use: NameReference, all: Candidates, assumed: string | undefined): Match[][] {
  return use.placements.map((here) => {
    for (const { candidates, settledBy = 'possible' } of candidateTiers(use, here, all)) {
      const matches = bestMatches(use, here, candidates, assumed);
      const least = CERTAINTIES.indexOf(settledBy);
      if (matches.some(({ certainty }) => CERTAINTIES.indexOf(certainty) >= least)) return matches;
    }
    return [];
  });
}
