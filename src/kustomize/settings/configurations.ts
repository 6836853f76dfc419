/** The field specs that `configurations` and `crds` add to kustomize's tables. */
import { BuildFailure } from '../failure.js';
import { FIELD_TABLES, isOfType, type FieldSpec, type FieldTables, type NameReference } from '../field-specs.js';
import type { Origin } from '../tree/origin.js';
import { builtAt, builtMembersAt, builtTextAt, type BuiltValue } from '../tree/tree.js';
import { Fields } from './fields.js';
import { readFieldSpec, readType } from './read.js';

type Tables = { -readonly [Name in keyof FieldTables]?: FieldTables[Name][number][] };

/** A spec is dropped if an earlier one with its path is for a type that it covers. */
export function joinFieldSpecs(
  specs: readonly FieldSpec[],
  more: readonly FieldSpec[],
  origin: Origin,
): readonly FieldSpec[] {
  if (specs === more || more.length === 0) return specs;
  const joined = [...specs];
  const known = new Set(specs);
  for (const spec of more) {
    if (known.has(spec)) continue;
    const earlier = joined.find((other) => other.path === spec.path && isOfType(spec, other));
    if (!earlier) joined.push(spec);
    else if (earlier.creates !== spec.creates) {
      throw new BuildFailure(`two field specs for ${spec.path} disagree about create`, origin);
    }
  }
  return joined.length === specs.length ? specs : joined;
}

function joinReferences(
  references: readonly NameReference[],
  more: readonly NameReference[],
  origin: Origin,
): NameReference[] {
  const joined = [...references];
  for (const reference of more) {
    const at = joined.findIndex((other) => isOfType(other, reference) && isOfType(reference, other));
    if (at < 0) joined.push(reference);
    else
      joined[at] = { ...reference, fieldSpecs: joinFieldSpecs(joined[at]!.fieldSpecs, reference.fieldSpecs, origin) };
  }
  return joined;
}

export function joinFieldTables(tables: FieldTables, more: Partial<FieldTables>, origin: Origin): FieldTables {
  if (tables === more) return tables;
  const joined = { ...tables, nameReference: joinReferences(tables.nameReference, more.nameReference ?? [], origin) };
  for (const name of FIELD_TABLES) joined[name] = joinFieldSpecs(tables[name], more[name] ?? [], origin);
  return joined;
}

/** A file under `configurations`. */
export function readConfiguration(root: BuiltValue): Partial<FieldTables> {
  const failures: BuildFailure[] = [];
  const tables = Fields.read(root, 'a configuration', { isStrict: true, failures }, (fields) => {
    const read: Tables = {};
    for (const name of FIELD_TABLES) read[name] = fields.maps(name, readFieldSpec);
    read.nameReference = fields.maps('nameReference', (reference) => ({
      ...readType(reference),
      fieldSpecs: reference.maps('fieldSpecs', readFieldSpec),
    }));
    return read;
  });
  if (failures[0]) throw failures[0];
  return tables;
}

const TABLES_BY_EXTENSION = {
  'x-kubernetes-annotation': 'commonAnnotations',
  'x-kubernetes-label-selector': 'commonLabels',
  'x-kubernetes-identity': 'namePrefix',
} as const;

function memberInAnyCase(value: BuiltValue | undefined, key: string): BuiltValue | undefined {
  return [...builtMembersAt(value)].find(([name]) => name.toLowerCase() === key)?.[1];
}

/** A file under `crds`, which holds OpenAPI definitions by the names of their Go types. */
export function readCrdConfiguration(root: BuiltValue): Partial<FieldTables> {
  const definitions = builtMembersAt(root);
  const propertiesOf = (name: string): ReadonlyMap<string, BuiltValue> =>
    builtMembersAt(memberInAnyCase(definitions.get(name), 'schema'), 'properties');
  const tables: Tables = {};
  const collect = (kind: string, names: string[], prefix: string): void => {
    for (const [key, property] of propertiesOf(names.at(-1)!)) {
      const spec = { group: '', version: '', kind, path: prefix + key, creates: false };
      for (const [extension, table] of Object.entries(TABLES_BY_EXTENSION)) {
        if (builtAt(property, extension)) (tables[table] ??= []).push(spec);
      }
      const [version, target, nameKey] = ['api-version', 'kind', 'name-key'].map((part) =>
        builtTextAt(property, `x-kubernetes-object-ref-${part}`),
      );
      if (version && target) {
        const fieldSpecs = [{ ...spec, path: `${spec.path}/${nameKey || 'name'}` }];
        (tables.nameReference ??= []).push({ group: '', version, kind: target, fieldSpecs });
      }
      const inner = builtTextAt(property, '$ref');
      if (inner && !names.includes(inner)) collect(kind, [...names, inner], `${spec.path}/`);
    }
  };
  for (const name of definitions.keys()) {
    const isResource = ['kind', 'apiVersion', 'metadata'].every((key) => propertiesOf(name).has(key));
    if (isResource) collect(name.split('.').at(-1)!, [name], '');
  }
  return tables;
}
