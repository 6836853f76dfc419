/** References whose names are put together later: `{{ .Release.Name }}-keys` by a chart, and `${APP}-keys` by Flux. */
import { noteFor } from '../../diagnostics/note.js';
import { candidatesAmong } from '../../references/candidates.js';
import {
  describeDefinition,
  isComputed,
  type DefinedObject,
  type NameReference,
  type Names,
} from '../../references/names.js';
import { locationOf, rootOf } from '../../references/occurrences.js';
import { resolveUse } from '../../references/resolve.js';
import type { Placement } from '../../repository/placements.js';
import type { Note } from '../../support/errors.js';
import { textAt } from '../../yaml/lookup.js';

const RELEASE_NAME = /\{\{-?\s*\$?\.Release\.Name\s*-?\}\}/g;
const VARIABLE = /\$\{(\w+)(?::?[=-]([^{}]*))?\}/g;

function releaseNameAt({ occurrence }: NameReference): string | undefined {
  const { value } = rootOf(occurrence.tree);
  if (textAt(value, 'kind') !== 'HelmRelease') return undefined;
  const parts = [textAt(value, 'spec', 'targetNamespace'), textAt(value, 'metadata', 'name')];
  return textAt(value, 'spec', 'releaseName') ?? parts.filter(Boolean).join('-');
}

function computedName(use: NameReference, { chain }: Placement): string {
  const flux = chain.find(({ tool }) => tool === 'flux');
  return use.occurrence.name
    .replace(RELEASE_NAME, (action) => releaseNameAt(use) ?? action)
    .replace(
      VARIABLE,
      (written, variable: string, fallback?: string) =>
        textAt(flux?.document.root, 'spec', 'postBuild', 'substitute', variable) ?? fallback ?? written,
    );
}

/** The first of `objects` that the reference means once its name is put together. */
function meaningOf(use: NameReference, objects: readonly DefinedObject[]): DefinedObject | undefined {
  for (const placement of use.placements) {
    const name = computedName(use, placement);
    const named = objects.filter(({ occurrence }) => occurrence.name === name);
    if (name === use.occurrence.name || named.length === 0) continue;
    const computed = { ...use, occurrence: { ...use.occurrence, name }, placements: [placement] };
    const [match] = resolveUse(computed, candidatesAmong(named), undefined).flat();
    if (match) return match.definition;
  }
  return undefined;
}

export function computedNameWarnings(objects: readonly DefinedObject[], names: Names): Note[] {
  const releases = objects.filter(({ type }) => type.kind === 'HelmRelease').map(({ occurrence }) => occurrence.tree);
  const takesReleaseName = ({ occurrence: { tree, name } }: NameReference): boolean =>
    releases.includes(tree) && name.search(RELEASE_NAME) >= 0 && !textAt(rootOf(tree).value, 'spec', 'releaseName');
  return names.uses
    .filter(({ occurrence }) => isComputed(occurrence.name))
    .flatMap((use): Note[] => {
      const object = meaningOf(use, objects);
      const location = (): ReturnType<typeof locationOf> => locationOf(use.occurrence);
      if (object) {
        const message = `left as it is: this comes to ${describeDefinition(object)} once it is filled in; write the name out`;
        return [noteFor('reference-left', message, location())];
      }
      const other = takesReleaseName(use) ? meaningOf(use, names.definitions) : undefined;
      if (!other) return [];
      const message = `this reaches ${describeDefinition(other)} only under the release's old name; write the name out`;
      return [noteFor('rename-side-effect', message, location())];
    });
}
