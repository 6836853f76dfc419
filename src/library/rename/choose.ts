/** Which objects `KIND/NAME` means, and whether they can take the new name. */
import { candidatesAmong, type Candidate } from '../../references/candidates.js';
import { buildOf, describeDefinition, type DefinedObject, type Names } from '../../references/names.js';
import { lineOf, locationOf } from '../../references/occurrences.js';
import { isSure, resolveUse } from '../../references/resolve.js';
import { affixed, type Placement } from '../../repository/placements.js';
import { isClusterWide, isSameType } from '../../schema/references/index.js';
import { KyeditError } from '../../support/errors.js';
import { groupedBy, LinkedGroups } from '../../support/grouped.js';
import { didYouMean, listed } from '../../support/messages.js';
import type { Request } from './request.js';

const namespaceOf = ({ type }: DefinedObject, placement: Placement): string | undefined =>
  isClusterWide(type) ? '' : placement.namespace;

const finalName = (name: string, { affixes }: Placement): string => affixes.slice(-1).reduce(affixed, name);

/** What nothing builds, such as a rendered bundle, is one more copy of the object that has its name and namespace. */
function copiesAmong(found: DefinedObject[]): DefinedObject[][] {
  const byPlace = groupedBy(candidatesAmong(found).items, ({ definition, there }) => namespaceOf(definition, there));
  return [...byPlace.values()]
    .flatMap((inPlace) => {
      const byBuild = groupedBy(inPlace, ({ there }) => buildOf(there));
      if (byBuild.has(undefined)) return [inPlace];
      return [...byBuild.values()].flatMap((built) => [
        ...groupedBy(built, ({ there }) => finalName('', there)).values(),
      ]);
    })
    .map((copies) => copies.map(({ definition }) => definition));
}

/** Objects that share a reference, as a base refers to an object of each overlay, can only be renamed together. */
function groupsOf(found: DefinedObject[], names: Names, { options }: Request): DefinedObject[][] {
  const groups = new LinkedGroups(found);
  for (const copies of copiesAmong(found)) groups.link(copies);
  const candidates = candidatesAmong(found);
  for (const use of names.uses) {
    if (use.isPlural || use.isUnsure) continue;
    const matches = resolveUse(use, candidates, options.namespace).flat();
    groups.link(matches.filter(isSure).map(({ definition }) => definition));
  }
  return groups.all();
}

function describePlace(definition: DefinedObject): string {
  const namespaces = [...new Set(definition.placements.flatMap((one) => namespaceOf(definition, one) || []))];
  return lineOf(definition.occurrence) + (namespaces.length > 0 ? ` (in ${listed(namespaces, 3)})` : '');
}

function inNamespace(found: DefinedObject[], namespace: string | undefined): DefinedObject[] {
  if (namespace === undefined) return found;
  const ending = found.filter((one) =>
    one.placements.some((at) => [namespace, ''].includes(namespaceOf(one, at) ?? '\n')),
  );
  const passing = found.filter(({ placements }) => placements.some(({ namespaces }) => namespaces.includes(namespace)));
  const without = found.filter(({ placements }) => placements.some(({ namespace }) => namespace === undefined));
  return [ending, passing].find(({ length }) => length > 0) ?? without;
}

function notFound(names: Names, { kind, name, isOfKind, options }: Request): KyeditError {
  const ofKind = names.definitions.filter(({ type }) => isOfKind(type));
  const named = ofKind.filter(({ occurrence }) => occurrence.name === name);
  const built = ofKind.find(({ occurrence, placements }) =>
    placements.some((at) => finalName(occurrence.name, at) === name),
  );
  const template = names.texts.find(({ isTarget, text }) => isTarget && text.includes(name));
  const where = options.namespace === undefined ? '' : ` in ${options.namespace}`;
  let hint = didYouMean(
    name,
    ofKind.map(({ occurrence }) => occurrence.name),
  );
  if (named.length > 0) hint = `; there is one at ${listed(named.map(describePlace), 3)}`;
  else if (built) hint = `; a build gives that name to ${describeDefinition(built)}`;
  else if (template && !hint) hint = `; mv does not edit Helm templates such as ${template.name}`;
  return new KyeditError('NO_DOCUMENT', `the targets hold no ${kind}/${name}${where}${hint}`);
}

/** With the objects that they make under their own names. */
export function chooseObjects(names: Names, request: Request): DefinedObject[] {
  const { kind, name, isOfKind, options } = request;
  const { option } = options.wording;
  const named = names.definitions.filter(
    ({ type, occurrence }) => occurrence.name === name && occurrence.tree.file.isTarget && isOfKind(type),
  );
  const found = inNamespace(named, options.namespace);
  const [first] = found;
  if (!first) throw notFound(names, request);
  const location = locationOf(first.occurrence);
  const other = found.find(({ type }) => !isSameType(type, first.type));
  if (other) {
    const [one, another] = [first, other].map(({ type }) => [type.kind, type.group].filter(Boolean).join('.'));
    throw new KyeditError(
      'AMBIGUOUS',
      `${kind}/${name} may be a ${one} or a ${another}; write the kind with its group`,
      location,
    );
  }
  const groups = options.all ? [found] : groupsOf(found, names, request);
  if (groups.length > 1) {
    const places = listed(
      groups.flatMap((group) => group.slice(0, 1).map(describePlace)),
      6,
    );
    const hint = `choose with ${option('namespace', 'NAME')} or narrower targets, or pass ${option('all', true)}`;
    throw new KyeditError(
      'AMBIGUOUS',
      `${groups.length} objects are ${describeDefinition(first)}: ${places}; ${hint}`,
      location,
    );
  }
  const maker = found.find((one) => one.maker)?.maker;
  if (maker) {
    const reason = `${describeDefinition(first)} takes its name from ${describeDefinition(maker)}; rename that instead`;
    throw new KyeditError('CONFLICT', reason, locationOf(maker.occurrence));
  }
  const isFound = new Set(found);
  return [...found, ...names.definitions.filter((one) => one.maker && isFound.has(one.maker))];
}

function wouldClash(own: Candidate, other: Candidate): boolean {
  if (!isSameType(own.definition.type, other.definition.type)) return false;
  const [here, there] = [namespaceOf(own.definition, own.there), namespaceOf(other.definition, other.there)];
  if (here !== undefined && there !== undefined) return here === there;
  const [ownBuild, otherBuild] = [buildOf(own.there), buildOf(other.there)];
  // A file that was only found beside a target may have nothing to do with it.
  return ownBuild && otherBuild ? ownBuild === otherBuild : other.definition.occurrence.tree.file.isTarget;
}

export function requireFreeName(chosen: readonly DefinedObject[], names: Names, to: string): void {
  const isChosen = new Set(chosen);
  const others = candidatesAmong(names.definitions.filter((other) => !isChosen.has(other))).items;
  const byName = groupedBy(others, ({ definition, there }) => finalName(definition.occurrence.name, there));
  for (const own of candidatesAmong(chosen).items) {
    const taken = byName.get(finalName(to, own.there))?.find((other) => wouldClash(own, other));
    if (taken) {
      const reason = `there is a ${own.definition.type.kind} ${to} already; remove or rename it first`;
      throw new KyeditError('CONFLICT', reason, locationOf(taken.definition.occurrence));
    }
  }
}
