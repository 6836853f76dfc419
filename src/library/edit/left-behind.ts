/** Warns of what an edit leaves behind when it removes, renames or moves objects, by whatever means. */
import { noteFor } from '../../diagnostics/note.js';
import type { TextEdit } from '../../edit/text-edit.js';
import { isNamedAsKustomization } from '../../kustomize/settings/kustomization.js';
import { editedBuild, editedFiles, mayLoseObjects, type EditedFiles } from '../../references/edited-files.js';
import { isMoved, LeftBehind, namespacesDefinedBy } from '../../references/left-behind.js';
import { lostObjects, type LostObject } from '../../references/lost-objects.js';
import type { NameIndex } from '../../references/name-index.js';
import { describeDefinition, type DefinedObject } from '../../references/names.js';
import {
  lineOf,
  locationOf,
  resourceKeyOf,
  type NameOccurrence,
  type NodeLocation,
} from '../../references/occurrences.js';
import type { Repository } from '../../repository/repository.js';
import type { BuiltInput } from '../../run/built-input.js';
import type { Input } from '../../run/inputs.js';
import type { FileEdit, RepositoryEdit } from '../../run/save.js';
import type { Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { count, listed } from '../../support/messages.js';
import { mentionsOfLost } from './lost-mentions.js';
import { unreadDataFiles } from './unread-files.js';

/** A place that still names a lost object. */
interface Leftover {
  lost: LostObject;
  /** `Kind/name` */
  subject: string;
  occurrence: NameOccurrence;
  /** Set if the warning is about more than the name. */
  entry?: NodeLocation;
  verb: 'still refers to' | 'may still refer to' | 'is still in';
}

function describeHolder(occurrence: NameOccurrence, index: NameIndex): string {
  const resource = index.resourceAround(occurrence);
  if (resource) return describeDefinition(resource);
  const { holder, file } = occurrence.tree;
  if (holder ?? file.about.isPatch()) return 'this patch';
  return isNamedAsKustomization(file.name) ? 'this kustomization' : 'this file';
}

/** The patch or selector that has lost its resource, and has to go as a whole. */
function entryAround({ tree, route }: NodeLocation): NodeLocation {
  if (route.at(-2) === 'metadata') return tree.holder ?? { tree, route: route.slice(0, -2) };
  return { tree, route: route[0] === 'replicas' ? route : route.slice(0, -1) };
}

function leftoversOfObjects(left: LeftBehind): Leftover[] {
  return left.brokenReferences().map(({ use, lost, isSure }) => ({
    lost,
    subject: describeDefinition(lost.object),
    occurrence: use.occurrence,
    entry: use.reach === 'setting' ? entryAround(use.occurrence) : undefined,
    verb: isSure ? 'still refers to' : 'may still refer to',
  }));
}

function leftoversOfNamespaces(left: LeftBehind): Leftover[] {
  const { index } = left;
  const named = left.lost.flatMap((lost) => namespacesDefinedBy(lost.object).map((name) => ({ name, lost })));
  if (named.length === 0) return [];
  const remaining = index.names.definitions.filter(({ type }) => type.kind === 'Namespace');
  const placements = new Map(index.names.bodies.map((body) => [resourceKeyOf(body.place), body.placements]));
  return [...groupedBy(named, ({ name }) => name)].flatMap(([name, group]) => {
    const misses = left.missesTest(
      group.map(({ lost }) => lost.object),
      remaining.filter((object) => namespacesDefinedBy(object).includes(name)),
    );
    const leftover = (occurrence: NameOccurrence, verb: Leftover['verb']): Leftover => ({
      lost: group[0]!.lost,
      subject: `Namespace/${name}`,
      occurrence,
      verb,
    });
    const inside = new Set(
      index
        .objectsIn(name)
        .flatMap(({ definition, there }) => (definition.resource && misses([there]) ? definition : [])),
    );
    const isOwnNamespace = (place: NameOccurrence): boolean =>
      place.route.slice(-2).join('.') === 'metadata.namespace' && index.resourceAround(place) !== undefined;
    const others = index
      .placesNaming(name)
      .filter((place) => !isOwnNamespace(place) && misses(placements.get(resourceKeyOf(place)) ?? []));
    return [
      ...[...inside].map(({ occurrence }) => leftover(occurrence, 'is still in')),
      ...others.map((place) => leftover(place, 'still refers to')),
    ];
  });
}

/** One warning for a renamed object, as `mv` fixes all its references at once. */
function renameWarning(leftovers: Leftover[]): Note {
  const { lost, subject } = leftovers[0]!;
  const lines = [...new Set(leftovers.map(({ occurrence }) => lineOf(occurrence)))];
  const places = `${count(lines.length, 'place')} (${listed(lines, 3)})`;
  const message = `${subject} is still named in ${places}; mv renames it together with its references`;
  return noteFor('reference-left', message, locationOf(lost.object.occurrence));
}

function leftoverWarnings(leftovers: Leftover[], index: NameIndex): Note[] {
  const isRenamed = ({ lost }: Leftover): boolean => lost.successor !== undefined && !isMoved(lost);
  const renamed = groupedBy(leftovers.filter(isRenamed), ({ lost }) => lost);
  const others = leftovers
    .filter((leftover) => !isRenamed(leftover))
    .map(({ lost, subject, occurrence, entry, verb }) => {
      const fate = lost.successor ? `${describeMove(lost.object, lost.successor)}; change this too` : 'is removed';
      const message = `${describeHolder(occurrence, index)} ${verb} ${subject}, which ${fate}`;
      return noteFor('reference-left', message, entry ? locationOf(entry) : locationOf(occurrence, occurrence.offset));
    });
  return [...[...renamed.values()].map(renameWarning), ...others];
}

const namespacesOf = ({ placements }: DefinedObject): string =>
  listed([...new Set(placements.map(({ namespace }) => namespace ?? 'the default namespace'))], 3);

function describeMove(object: DefinedObject, successor: DefinedObject): string {
  const [from, to] = [namespacesOf(object), namespacesOf(successor)];
  return from === to || object.type.kind === 'Namespace' ? 'is built with another name' : `moves from ${from} to ${to}`;
}

function strandedWarnings(left: LeftBehind): Note[] {
  return left.strandedReferences().map(({ use: { occurrence }, target }) => {
    const stays = `${describeDefinition(target)}, which stays in ${namespacesOf(target)}`;
    const message = `${describeHolder(occurrence, left.index)} moves away from ${stays}; move that too`;
    return noteFor('reference-left', message, locationOf(occurrence, occurrence.offset));
  });
}

/** Line numbers refer to the files after the edit, but for the line of a name that has changed. */
function warningsOfLeftBehind(files: EditedFiles): Note[] {
  const lost = lostObjects(files.changed, files.placementsBefore, files.placementsAfter);
  if (lost.length === 0) return [];
  const left = new LeftBehind(lost, files);
  const notes = [
    ...leftoverWarnings([...leftoversOfObjects(left), ...leftoversOfNamespaces(left)], left.index),
    ...strandedWarnings(left),
    ...mentionsOfLost(left),
  ];
  return [...new Map(notes.map((note) => [`${note.file}:${note.line}:${note.message}`, note])).values()];
}

export function leftBehindInFiles(
  edits: readonly RepositoryEdit[],
  inputs: readonly Input[],
  repository: Repository,
): Note[] {
  if (!edits.some(mayLoseObjects)) return [];
  return [...warningsOfLeftBehind(editedFiles(edits, inputs, repository)), ...unreadDataFiles(edits, repository)];
}

/** `edit` is that of the build's text, and `edits` are those of the overlay's files. */
export function leftBehindInBuild(edit: TextEdit, edits: readonly FileEdit[], built: BuiltInput): Note[] {
  return [...warningsOfLeftBehind(editedBuild(edit, built)), ...unreadDataFiles(edits, built.repository)];
}
