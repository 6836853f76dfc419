/** Which objects `KIND/NAME` means, and whether they can take the new name. */
import { KyeditError } from '../../errors.js';
import { didYouMean, listed } from '../../messages.js';
import { affixed, type Placement } from '../../repository/placements.js';
import { isClusterWide, isSameType } from '../../schema/references/index.js';
import { buildOf, describeDefinition, type Definition, type Names } from './names.js';
import type { Request } from './request.js';
import { resolveUse } from './resolve.js';
import { lineOf, locationOf } from './spots.js';

const placeOf = ({ type }: Definition, placement: Placement): string | undefined =>
  isClusterWide(type.kind) ? '' : placement.namespace;

function somePair(a: Definition, b: Definition, test: (own: Placement, other: Placement) => boolean): boolean {
  return a.placements.some((own) => b.placements.some((other) => test(own, other)));
}

const finalName = (name: string, { affixes }: Placement): string => affixes.slice(-1).reduce(affixed, name);

/** What nothing builds, such as a rendered bundle, is one more copy of the object that has its name and namespace. */
function isOneObject(a: Definition, b: Definition): boolean {
  return somePair(a, b, (own, other) => {
    if (placeOf(a, own) !== placeOf(b, other)) return false;
    if (!buildOf(own) || !buildOf(other)) return true;
    return buildOf(own) === buildOf(other) && finalName('', own) === finalName('', other);
  });
}

/** Objects that one line refers to, as a base does to those of its overlays, can only be renamed together. */
function groupsOf(found: Definition[], names: Names, { name, options }: Request): Definition[][] {
  const links = found.map((one) => found.filter((other) => other === one || isOneObject(one, other)));
  for (const use of names.uses) {
    if (use.isPlural || !use.site.name.includes(name)) continue;
    const matches = resolveUse(use, found, options.namespace).flat();
    links.push(matches.flatMap(({ definition, certainty }) => (certainty === 'possible' ? [] : definition)));
  }
  let groups: Definition[][] = [];
  for (const link of links.filter(({ length }) => length > 0)) {
    const touches = (group: Definition[]): boolean => group.some((member) => link.includes(member));
    groups = [...groups.filter((group) => !touches(group)), [...new Set([...groups.filter(touches).flat(), ...link])]];
  }
  return groups;
}

function describePlace(definition: Definition): string {
  const namespaces = [...new Set(definition.placements.flatMap((one) => placeOf(definition, one) || []))];
  return lineOf(definition.site) + (namespaces.length > 0 ? ` (in ${listed(namespaces, 3)})` : '');
}

function inNamespace(found: Definition[], namespace: string | undefined): Definition[] {
  if (namespace === undefined) return found;
  const ending = found.filter((one) => one.placements.some((at) => [namespace, ''].includes(placeOf(one, at) ?? '\n')));
  const passing = found.filter(({ placements }) => placements.some(({ namespaces }) => namespaces.includes(namespace)));
  const without = found.filter(({ placements }) => placements.some(({ namespace }) => namespace === undefined));
  return [ending, passing].find(({ length }) => length > 0) ?? without;
}

function notFound(names: Names, { kind, name, isOfKind, options }: Request): KyeditError {
  const ofKind = names.definitions.filter(({ type }) => isOfKind(type));
  const named = ofKind.filter(({ site }) => site.name === name);
  const built = ofKind.find(({ site, placements }) => placements.some((at) => finalName(site.name, at) === name));
  const template = names.texts.find(({ isTarget, text }) => isTarget && text.includes(name));
  const where = options.namespace === undefined ? '' : ` in ${options.namespace}`;
  let hint = didYouMean(
    name,
    ofKind.map(({ site }) => site.name),
  );
  if (named.length > 0) hint = `; there is one at ${listed(named.map(describePlace), 3)}`;
  else if (built) hint = `; a build gives that name to ${describeDefinition(built)}`;
  else if (template && !hint) hint = `; templates such as ${template.name} are not renamed in`;
  return new KyeditError('NO_DOCUMENT', `the targets hold no ${kind}/${name}${where}${hint}`);
}

/** With the objects that they make under their own names. */
export function chooseObjects(names: Names, request: Request): Definition[] {
  const { kind, name, isOfKind, options } = request;
  const { option } = options.wording;
  const named = names.definitions.filter(
    ({ type, site }) => site.name === name && site.tree.file.isTarget && isOfKind(type),
  );
  const found = inNamespace(named, options.namespace);
  const [first] = found;
  if (!first) throw notFound(names, request);
  const location = locationOf(first.site);
  const other = found.find(({ type }) => !isSameType(type, first.type));
  if (other) {
    const [one, another] = [first, other].map(({ type }) => [type.kind, type.group].filter(Boolean).join('.'));
    throw new KyeditError('AMBIGUOUS', `${kind}/${name} may be a ${one} or a ${another}; write one of these`, location);
  }
  const groups = options.all ? [found] : groupsOf(found, names, request);
  if (groups.length > 1) {
    const places = listed(
      groups.flatMap((group) => group.slice(0, 1).map(describePlace)),
      6,
    );
    const wayOut = `choose with ${option('namespace', 'NAME')} or narrower targets, or pass ${option('all', true)}`;
    throw new KyeditError(
      'AMBIGUOUS',
      `${groups.length} objects are ${describeDefinition(first)}: ${places}; ${wayOut}`,
      location,
    );
  }
  const maker = found.find((one) => one.maker)?.maker;
  if (maker) {
    const reason = `${describeDefinition(first)} takes its name from ${describeDefinition(maker)}; rename that instead`;
    throw new KyeditError('CONFLICT', reason, locationOf(maker.site));
  }
  return [...found, ...names.definitions.filter((one) => one.maker && found.includes(one.maker))];
}

export function requireFreeName(chosen: readonly Definition[], names: Names, to: string): void {
  for (const one of chosen) {
    const clashesWith = (other: Definition): boolean =>
      somePair(one, other, (own, theirs) => {
        const [here, there] = [placeOf(one, own), placeOf(other, theirs)];
        const isSameBuild = buildOf(own) === buildOf(theirs);
        const isSameName = finalName(to, own) === finalName(other.site.name, theirs);
        if (!isSameName) return false;
        if (here !== undefined && there !== undefined) return here === there;
        // A file that was only found beside a target may have nothing to do with it.
        return buildOf(own) && buildOf(theirs) ? isSameBuild : other.site.tree.file.isTarget;
      });
    const taken = names.definitions.find(
      (other) => !chosen.includes(other) && isSameType(one.type, other.type) && clashesWith(other),
    );
    if (taken) {
      const reason = `there is a ${one.type.kind} ${to} already; remove or rename it first`;
      throw new KyeditError('CONFLICT', reason, locationOf(taken.site));
    }
  }
}
