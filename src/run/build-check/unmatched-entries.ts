/** The entries of kustomizations that match nothing after an edit, which kustomize silently skips. */
import { noteFor } from '../../diagnostics/note.js';
import type { Build } from '../../kustomize/builder.js';
import { firstIdentityOf, type BuiltResource } from '../../kustomize/resource.js';
import type { EntryMatch } from '../../kustomize/trace.js';
import { imagesIn, splitImage } from '../../kustomize/transformers/images.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { builtTextAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import type { Note } from '../../support/errors.js';
import { didYouMean } from '../../support/messages.js';
import { describeBuilds, groupsOf, someOf, type ComparedBuild } from './compared-build.js';

interface EntryInBuild {
  readonly build: ComparedBuild;
  readonly match: EntryMatch;
}

const ENTRIES: Record<EntryMatch['type'], string> = {
  patch: 'the target of this patch',
  images: 'this entry of images',
  replacement: 'this target of a replacement',
};

const keyOf = ({ match }: EntryInBuild): string => `${match.origin.file} ${match.type} ${match.description}`;
const sourceOf = (resource: BuiltResource): string =>
  `${resource.origin.file} ${resource.kind} ${firstIdentityOf(resource).name}`;

function usesIn(
  builds: readonly ComparedBuild[],
  side: 'before' | 'after',
): Map<string, [EntryInBuild, ...EntryInBuild[]]> {
  const uses = builds.flatMap((build) => build[side].trace.all('matches').map((match) => ({ build, match })));
  return new Map(groupsOf(uses, keyOf).map((group) => [keyOf(group[0]), group]));
}

/** Whether something that the entry matched is still in the build, and so now goes without the entry. */
function hasLostResource({ build, match }: EntryInBuild): boolean {
  const sources = new Set(match.resources.map(sourceOf));
  return build.pairs.some(({ before, after }) => before && after && sources.has(sourceOf(before)));
}

function imageHint(name: string, { resources, tables }: Build): string {
  const nameOf = (image: BuiltValue): string => splitImage(builtTextAt(image)).name;
  const wasNamed = (image: BuiltValue | undefined): boolean =>
    image !== undefined && (nameOf(image) === name || wasNamed(image.overrides));
  const images = resources.flatMap((resource) => [...imagesIn(resource, tables.images)]);
  const renamed = images.find((image) => nameOf(image) !== name && wasNamed(image));
  if (renamed) return `; another entry has renamed the image to ${nameOf(renamed)}`;
  return didYouMean(
    name,
    images.map(nameOf).filter((other) => other !== name),
  );
}

function noteOfEntry(uses: readonly [EntryInBuild, ...EntryInBuild[]], isNew: boolean): Note[] {
  const [{ match, build }] = uses;
  const location = locationOfOrigin(match.origin);
  const entry = `${ENTRIES[match.type]}, ${match.description},`;
  const problem = `${entry} ${isNew ? 'matches nothing' : 'no longer matches anything'} in ${describeBuilds(uses)}`;
  if (!isNew) return [noteFor('unmatched-entry', `${problem}; change the entry too, or remove it`, location)];
  const hint = match.type === 'images' ? imageHint(match.description, build.after) : '';
  const incomplete = uses.filter((use) => use.match.isIncomplete);
  if (incomplete.length === 0) return [noteFor('unmatched-entry', problem + hint, location)];
  const unknowns = incomplete.flatMap((use) => use.build.after.trace.all('unknowns'));
  const parts = unknowns.filter(({ type }) => type !== 'variables').map(({ description }) => description);
  const reason = parts.length > 0 ? `kyedit cannot see into ${someOf(parts)}` : 'that build failed before this edit';
  return [noteFor('unchecked-edit', `${problem} as far as it is known; ${reason}${hint}`, location)];
}

/** A component's entry may be meant for only some of its builds, so one match is enough. */
export function unmatchedEntries(builds: readonly ComparedBuild[]): Note[] {
  const before = usesIn(builds, 'before');
  return [...usesIn(builds, 'after')].flatMap(([key, uses]) => {
    if (uses.some(({ match }) => match.resources.length > 0)) return [];
    const old = before.get(key);
    if (old) return old.some(hasLostResource) ? noteOfEntry(uses, false) : [];
    // An entry of a base or a component that the edit has only now included is not new.
    const isInOldFile = ({ build, match }: EntryInBuild): boolean =>
      build.before.trace.all('paths').includes(match.origin.file);
    return uses.some((use) => isInOldFile(use) || use.build.finalBuild.declaration) ? noteOfEntry(uses, true) : [];
  });
}
