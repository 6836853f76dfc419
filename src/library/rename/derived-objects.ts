/** The objects that no file defines, because an operator or a chart makes them and names them after a resource. */
import { candidatesAmong } from '../../references/candidates.js';
import type { DefinedObject, NameReference, Names } from '../../references/names.js';
import { resolveUse } from '../../references/resolve.js';
import { isSameType } from '../../schema/references/index.js';
import { namesDerivedFrom, type DerivedName } from '../../schema/references/makers.js';
import { escapeInRegExp } from '../../support/messages.js';

export interface DerivedObject {
  definition: DefinedObject;
  maker: DefinedObject;
  /** What follows the maker's name. */
  suffix: string;
  isUnsure: boolean;
}

/** Each text that the files put after `stem` in a reference or a host name. */
function suffixesInUse(stem: string, { type }: DerivedName, names: Names): string[] {
  const used = names.uses
    .filter(
      ({ types, occurrence }) => occurrence.name.startsWith(`${stem}-`) && types.some((one) => isSameType(one, type)),
    )
    .map(({ occurrence }) => occurrence.name);
  const label = `${escapeInRegExp(stem)}-[a-z0-9-]+`;
  const host = new RegExp(String.raw`(?<![\w.-])${label}(?=\.[a-z]|:\d)|(?<=//)${label}`, 'g');
  const files = new Set([...names.bodies.map(({ place }) => place.tree.file), ...names.texts]);
  const hosts = type.kind === 'Service' ? [...files].flatMap(({ text }) => text.match(host) ?? []) : [];
  return [...new Set([...used, ...hosts])].map((name) => name.slice(stem.length));
}

function definitionOf(maker: DefinedObject, { type, namespace }: DerivedName, name: string): DefinedObject {
  const placements = maker.placements.map((placement) =>
    namespace === undefined ? placement : { ...placement, namespace, namespaces: [namespace] },
  );
  return { type, occurrence: { ...maker.occurrence, name }, namespace: namespace ?? maker.namespace, placements };
}

const sharesNamespace = (a: DefinedObject, b: DefinedObject): boolean =>
  a.placements.some(({ namespace }) => b.placements.some((other) => other.namespace === namespace));

/** The references that mean the object, and none that a file defines. */
export function usesOfDerived({ definition }: DerivedObject, names: Names): NameReference[] {
  const candidates = candidatesAmong([definition]);
  return names.uses.filter(
    (use) =>
      use.reach !== 'setting' &&
      use.occurrence.name === definition.occurrence.name &&
      resolveUse(use, candidates, undefined).flat().length > 0,
  );
}

function isMadeOtherwise(derived: DerivedObject, names: Names): boolean {
  const { definition, maker } = derived;
  const { name } = definition.occurrence;
  const isNearerMaker = ({ type, occurrence }: DefinedObject): boolean =>
    isSameType(type, maker.type) &&
    occurrence.name.length > maker.occurrence.name.length &&
    `${name}-`.startsWith(`${occurrence.name}-`);
  const isNamesake = ({ type, occurrence }: DefinedObject): boolean =>
    occurrence.name === name && isSameType(type, definition.type);
  if (
    names.definitions.some((other) => (isNamesake(other) || isNearerMaker(other)) && sharesNamespace(other, definition))
  )
    return true;
  // A maker that asks for a Secret or a claim expects someone else to supply it.
  return (
    definition.type.kind !== 'Service' &&
    usesOfDerived(derived, names).some(({ occurrence }) => occurrence.tree === maker.occurrence.tree)
  );
}

export function objectsDerivedFrom(makers: readonly DefinedObject[], names: Names): DerivedObject[] {
  return makers.flatMap((maker) =>
    (maker.resource ? namesDerivedFrom(maker.resource.open()) : [])
      .flatMap((derived) => {
        const { prefix, suffix: usual, isUnsure } = derived;
        const stem = prefix + maker.occurrence.name;
        return (usual === undefined ? suffixesInUse(stem, derived, names) : [usual]).map((suffix) => ({
          definition: definitionOf(maker, derived, stem + suffix),
          maker,
          suffix,
          isUnsure,
        }));
      })
      .filter((derived) => !isMadeOtherwise(derived, names)),
  );
}
