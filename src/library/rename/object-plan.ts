/** Plans the rename of an object, with all that refers to it. */
import { noteFor } from '../../diagnostics/note.js';
import { displayPath } from '../../files/paths.js';
import { candidatesAmong } from '../../references/candidates.js';
import { buildOf, describeDefinition, type Definition, type Names, type Use } from '../../references/names.js';
import { lineOf, locationOf } from '../../references/occurrences.js';
import { isNamed, isSure, resolveUse, type Match } from '../../references/resolve.js';
import { affixed } from '../../repository/placements.js';
import { isSameType, type ObjectType } from '../../schema/references/index.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { listed } from '../../support/messages.js';
import type { Plan, Request } from './request.js';

/** A use that means one of the chosen objects, in some build at least. */
export interface Concerned {
  use: Use;
  /** For each of its placements. */
  matches: Match[][];
  own: Match;
}

export function usesOf(chosen: readonly Definition[], names: Names, namespace: string | undefined): Concerned[] {
  const [ourCandidates, allCandidates] = [candidatesAmong(chosen), candidatesAmong(names.definitions)];
  const isChosen = new Set(chosen);
  return names.uses.flatMap((use) => {
    // Most are about something else, which the few chosen objects tell sooner.
    if (resolveUse(use, ourCandidates, namespace).flat().length === 0) return [];
    const matches = resolveUse(use, allCandidates, namespace);
    const ours = matches.flat().filter(({ definition }) => isChosen.has(definition));
    const own = ours.find(({ certainty }) => certainty === 'exact') ?? ours.find(isSure) ?? ours[0];
    return own ? { use, matches, own } : [];
  });
}

/** An object with no namespace cannot be in each of several that its uses state. */
function contestedAmong(concerned: readonly Concerned[]): Set<Definition> {
  const stating = concerned.filter(({ use }) => use.namespace !== undefined);
  const byObject = [...groupedBy(stating, ({ own }) => own.definition)];
  return new Set(
    byObject.flatMap(([object, uses]) => (new Set(uses.map(({ use }) => use.namespace)).size > 1 ? object : [])),
  );
}

/** A rule gives its `resourceNames` to each of its kinds, and an object of another may live outside the files. */
function anotherKindTest(names: Names): (concerned: Concerned) => boolean {
  const typesByName = new Map<string, ObjectType[]>();
  const typesNamed = (name: string): ObjectType[] => {
    const known = typesByName.get(name);
    if (known) return known;
    const all = names.uses.flatMap(
      ({ site, types: [type], isPlural }) => (!isPlural && site.name === name && type) || [],
    );
    const distinct = [...new Map(all.map((type) => [`${type.kind} ${type.group}`, type])).values()];
    typesByName.set(name, distinct);
    return distinct;
  };
  return ({ use, own }) => {
    const others = use.reach === 'setting' ? [] : use.types.filter((type) => !isSameType(type, own.definition.type));
    return others.some((type) => typesNamed(use.site.name).some((named) => isSameType(named, type)));
  };
}

function buildsWithout({ use, matches }: Concerned): string[] {
  if (use.reach === 'setting' || use.isPlural) return [];
  const builds = use.placements.map(buildOf);
  const having = new Set(builds.filter((_, at) => matches[at]!.length > 0));
  const lacking = builds.filter((build) => !having.has(build));
  return [...new Set(lacking.flatMap((build) => (build ? displayPath(build.file) : [])))];
}

/** A target whose pattern leaves the old name alone may well fit the new one. */
function newlyPicked(chosen: readonly Definition[], names: Names, concerned: readonly Concerned[], to: string): Note[] {
  const renamed = candidatesAmong(chosen.map((one) => ({ ...one, site: { ...one.site, name: to } })));
  const known = new Set(concerned.map(({ use }) => use));
  return names.uses
    .filter((use) => use.reach === 'setting' && !known.has(use))
    .filter((use) => resolveUse(use, renamed, undefined).flat().length > 0)
    .map(({ site }) =>
      noteFor('rename-side-effect', `this did not match the old name, but matches ${to}`, locationOf(site)),
    );
}

export function planObject(chosen: readonly Definition[], names: Names, { to, options }: Request): Plan {
  const plan: Plan = { renamings: chosen.map(({ site }) => ({ site, to })), notes: [] };
  const concerned = usesOf(chosen, names, options.namespace);
  const isChosen = new Set(chosen);
  const contested = contestedAmong(concerned);
  const isAlsoAnotherKind = anotherKindTest(names);
  for (const one of concerned) {
    const { use, matches, own } = one;
    const { site } = use;
    const subject = describeDefinition(own.definition);
    const fresh = affixed(to, own.affixes);
    const warn = (message: string): unknown =>
      plan.notes.push(noteFor('reference-left', message, locationOf(site, site.offset)));
    const rival = matches.flat().find((match) => isSure(match) && !isChosen.has(match.definition))?.definition;
    if (site.name !== affixed(own.definition.site.name, own.affixes)) {
      if (!isNamed(use, fresh)) warn(`left as it is: this pattern matches ${subject}, but not ${fresh}`);
    } else if (!isSure(own) || (own.certainty === 'claimed' && contested.has(own.definition))) {
      const why = `the files do not put both in the same namespace and build`;
      warn(`left as it is: this may name ${subject}, but ${why}; change it if it does`);
    } else if (rival && !use.isPlural && site.tree.file.isTarget) {
      const reason = `this names both ${subject} at ${lineOf(own.definition.site)} and the object at ${lineOf(rival.site)}`;
      throw new KyeditError('CONFLICT', `${reason}, which would keep its name; rename them together`, locationOf(site));
    } else if (use.isPlural && (rival || isAlsoAnotherKind(one))) {
      const other = rival ? `${describeDefinition(rival)} at ${lineOf(rival.site)}` : 'an object of another kind';
      warn(`left as it is: this names ${other} as well as ${subject}; add an entry for ${fresh}`);
    } else {
      plan.renamings.push({ site, to: fresh });
      const lacking = site.tree.file.isTarget ? buildsWithout(one) : [];
      if (lacking.length > 0)
        warn(`${listed(lacking, 3)} builds this without ${subject}; also rename the object that this refers to there`);
    }
  }
  plan.notes.push(...newlyPicked(chosen, names, concerned, to));
  for (const { site, placements } of options.namespace === undefined ? [] : chosen) {
    const ends = [...new Set(placements.flatMap((placement) => placement.namespace ?? []))];
    if (ends.length < 2) continue;
    plan.notes.push(
      noteFor('rename-side-effect', `this is built into ${listed(ends, 4)}, and is renamed in each`, locationOf(site)),
    );
  }
  return plan;
}
