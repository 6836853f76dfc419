/** Plans the rename of an object, with all that refers to it. */
import { noteFor } from '../../diagnostics/note.js';
import { displayPath } from '../../files/paths.js';
import { candidatesAmong } from '../../references/candidates.js';
import type { AffectedReference, NameIndex } from '../../references/name-index.js';
import { buildOf, describeDefinition, type DefinedObject, type Names } from '../../references/names.js';
import { lineOf, locationOf } from '../../references/occurrences.js';
import { isNamed, isSure, resolveUse } from '../../references/resolve.js';
import { affixed } from '../../repository/placements.js';
import { isSameType, type ObjectType } from '../../schema/references/index.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { listed } from '../../support/messages.js';
import type { Plan, Request } from './request.js';

/** An object with no namespace cannot be in each of several that its uses state. */
function contestedAmong(concerned: readonly AffectedReference[]): Set<DefinedObject> {
  const stating = concerned.filter(({ use }) => use.namespace !== undefined);
  const byObject = [...groupedBy(stating, ({ own }) => own.definition)];
  return new Set(
    byObject.flatMap(([object, uses]) => (new Set(uses.map(({ use }) => use.namespace)).size > 1 ? object : [])),
  );
}

/** A rule gives its `resourceNames` to each of its kinds, and an object of another may live outside the files. */
function anotherKindTest(names: Names): (concerned: AffectedReference) => boolean {
  const typesByName = new Map<string, ObjectType[]>();
  const typesNamed = (name: string): ObjectType[] => {
    const known = typesByName.get(name);
    if (known) return known;
    const all = names.uses.flatMap(
      ({ occurrence, types: [type], isPlural }) => (!isPlural && occurrence.name === name && type) || [],
    );
    const distinct = [...new Map(all.map((type) => [`${type.kind} ${type.group}`, type])).values()];
    typesByName.set(name, distinct);
    return distinct;
  };
  return ({ use, own }) => {
    const others = use.reach === 'setting' ? [] : use.types.filter((type) => !isSameType(type, own.definition.type));
    return others.some((type) => typesNamed(use.occurrence.name).some((named) => isSameType(named, type)));
  };
}

function buildsWithout({ use, matches }: AffectedReference): string[] {
  if (use.reach === 'setting' || use.isPlural) return [];
  const builds = use.placements.map(buildOf);
  const having = new Set(builds.filter((_, at) => matches[at]!.length > 0));
  const lacking = builds.filter((build) => !having.has(build));
  return [...new Set(lacking.flatMap((build) => (build ? displayPath(build.file) : [])))];
}

/** A target whose pattern does not match the old name may match the new name. */
function newlyMatched(
  chosen: readonly DefinedObject[],
  names: Names,
  concerned: readonly AffectedReference[],
  to: string,
): Note[] {
  const renamed = candidatesAmong(chosen.map((one) => ({ ...one, occurrence: { ...one.occurrence, name: to } })));
  const known = new Set(concerned.map(({ use }) => use));
  return names.uses
    .filter((use) => use.reach === 'setting' && !known.has(use))
    .filter((use) => resolveUse(use, renamed, undefined).flat().length > 0)
    .map(({ occurrence }) =>
      noteFor('rename-side-effect', `this did not match the old name, but matches ${to}`, locationOf(occurrence)),
    );
}

export function planObject(chosen: readonly DefinedObject[], index: NameIndex, { to, options }: Request): Plan {
  const { names } = index;
  const plan: Plan = { renamings: chosen.map(({ occurrence }) => ({ occurrence, to })), notes: [] };
  const concerned = index.referencesTo(chosen, options.namespace);
  const isChosen = new Set(chosen);
  const contested = contestedAmong(concerned);
  const isAlsoAnotherKind = anotherKindTest(names);
  for (const one of concerned) {
    const { use, matches, own } = one;
    const { occurrence } = use;
    const subject = describeDefinition(own.definition);
    const fresh = affixed(to, own.affixes);
    const warn = (message: string): unknown =>
      plan.notes.push(noteFor('reference-left', message, locationOf(occurrence, occurrence.offset)));
    const rival = matches.flat().find((match) => isSure(match) && !isChosen.has(match.definition))?.definition;
    if (occurrence.name !== affixed(own.definition.occurrence.name, own.affixes)) {
      if (!isNamed(use, fresh)) warn(`left as it is: this pattern matches ${subject}, but not ${fresh}`);
    } else if (use.isUnsure) {
      warn(`left as it is: a field that may name ${subject}; change it if it does`);
    } else if (!isSure(own) || (own.certainty === 'claimed' && contested.has(own.definition))) {
      const why = `the files do not put both in the same namespace and build`;
      warn(`left as it is: this may name ${subject}, but ${why}; change it if it does`);
    } else if (rival && !use.isPlural && occurrence.tree.file.isTarget) {
      const reason = `this names both ${subject} at ${lineOf(own.definition.occurrence)} and the object at ${lineOf(rival.occurrence)}`;
      throw new KyeditError(
        'CONFLICT',
        `${reason}, which would keep its name; rename them together`,
        locationOf(occurrence),
      );
    } else if (use.isPlural && (rival || isAlsoAnotherKind(one))) {
      const other = rival ? `${describeDefinition(rival)} at ${lineOf(rival.occurrence)}` : 'an object of another kind';
      warn(`left as it is: this names ${other} as well as ${subject}; add an entry for ${fresh}`);
    } else {
      plan.renamings.push({ occurrence, to: fresh });
      const lacking = occurrence.tree.file.isTarget ? buildsWithout(one) : [];
      if (lacking.length > 0)
        warn(`${listed(lacking, 3)} builds this without ${subject}; also rename the object that this refers to there`);
    }
  }
  plan.notes.push(...newlyMatched(chosen, names, concerned, to));
  for (const { occurrence, placements } of options.namespace === undefined ? [] : chosen) {
    const ends = [...new Set(placements.flatMap((placement) => placement.namespace ?? []))];
    if (ends.length < 2) continue;
    plan.notes.push(
      noteFor(
        'rename-side-effect',
        `this is built into ${listed(ends, 4)}, and is renamed in each`,
        locationOf(occurrence),
      ),
    );
  }
  return plan;
}
