/** What a JSON Schema says of a place, before there is a value to check. */
import type { Data } from '../../yaml/data.js';
import type { JsonSchema, JsonType, Keywords } from './keywords.js';
import { matchesPattern } from './patterns.js';

/** A key, or the index of an item. */
export type Member = string | number;

export function jsonTypeOf(data: Data): JsonType {
  if (data === null) return 'null';
  if (Array.isArray(data)) return 'array';
  if (typeof data === 'bigint' || Number.isInteger(data)) return 'integer';
  return typeof data as JsonType;
}

/** The types that `type` allows. Every integer is a number. */
export function declaredTypes({ type }: Keywords): JsonType[] | undefined {
  const types = type && [type].flat();
  return types?.includes('number') ? [...types, 'integer'] : types;
}

/** The schema itself and all that hold with it, through `$ref` and `allOf`. */
function conjuncts(schema: JsonSchema | undefined, found: Set<JsonSchema> = new Set()): JsonSchema[] {
  if (schema !== undefined && !found.has(schema)) {
    found.add(schema);
    if (typeof schema === 'object')
      for (const inner of [schema.target, ...(schema.allOf ?? [])]) conjuncts(inner, found);
  }
  return [...found];
}

const alternativesOf = ({ anyOf, oneOf }: Keywords): JsonSchema[][] =>
  [anyOf ?? [], oneOf ?? []].filter((list) => list.length > 0);

/** What the schema's own keywords require of a member. */
export function ownSchemasOf(schema: Keywords, member: Member): JsonSchema[] {
  const { properties = {}, patternProperties = {}, additionalProperties, items, prefixItems, additionalItems } = schema;
  if (typeof member === 'number') {
    return [
      Array.isArray(items) ? (items[member] ?? additionalItems ?? true) : (prefixItems?.[member] ?? items ?? true),
    ];
  }
  const named = Object.hasOwn(properties, member) ? [properties[member] ?? true] : [];
  for (const [pattern, inner] of Object.entries(patternProperties)) {
    const matches = matchesPattern(member, pattern);
    if (matches !== false) named.push(matches ? inner : true);
  }
  if (named.length > 0) return named;
  const isLeftOver = additionalProperties === undefined && schema.unevaluatedProperties === false;
  return [isLeftOver ? mayEvaluate(schema, member) : (additionalProperties ?? true)];
}

/** Every schema that may apply to the same value, on any branch. */
function companionsOf(schema: JsonSchema): Keywords[] {
  const found = new Set([schema]);
  for (const each of found) {
    if (typeof each === 'boolean') continue;
    const { target, allOf = [], dependentSchemas = {} } = each;
    const others = [target, each.if, each.then, each.else, ...allOf, ...alternativesOf(each).flat()];
    for (const other of [...others, ...Object.values(dependentSchemas)]) if (other !== undefined) found.add(other);
  }
  return [...found].filter((each) => typeof each === 'object');
}

function mayEvaluate(schema: Keywords, key: string): boolean {
  return companionsOf(schema).some(
    ({ $ref, target, properties = {}, patternProperties = {}, additionalProperties }) =>
      ($ref !== undefined && target === undefined) ||
      additionalProperties !== undefined ||
      Object.hasOwn(properties, key) ||
      Object.keys(patternProperties).some((pattern) => matchesPattern(key, pattern) !== false),
  );
}

/** The keys that the schema names, on any branch. */
export function namedKeys(schema: JsonSchema): string[] {
  return companionsOf(schema).flatMap(({ properties = {} }) => Object.keys(properties));
}

/** What holds for a member whatever its siblings are; `false` if there can be no such member. */
export function schemaOfMember(schema: JsonSchema, member: Member, open: JsonSchema[] = []): JsonSchema {
  if (open.includes(schema)) return true;
  const container = typeof member === 'number' ? 'array' : 'object';
  const constraints = conjuncts(schema).flatMap((part): JsonSchema[] => {
    if (typeof part === 'boolean') return [part];
    if (declaredTypes(part)?.includes(container) === false) return [false];
    const choices = alternativesOf(part).map((branches): JsonSchema => {
      const anyOf = branches.map((branch) => schemaOfMember(branch, member, [...open, schema])).filter(Boolean);
      return anyOf.length < 2 ? (anyOf[0] ?? false) : { anyOf };
    });
    return [...ownSchemasOf(part, member), ...choices];
  });
  const allOf = constraints.filter((constraint) => constraint !== true);
  if (allOf.includes(false)) return false;
  return allOf.length < 2 ? (allOf[0] ?? true) : { allOf };
}

/** Whether some value of this type may conform. */
export function allowsType(schema: JsonSchema, type: JsonType, open: JsonSchema[] = []): boolean {
  if (open.includes(schema)) return true;
  const isOfType = (data: Data): boolean => jsonTypeOf(data) === type;
  return conjuncts(schema).every((part) => {
    if (typeof part === 'boolean') return part;
    if (declaredTypes(part)?.includes(type) === false || part.enum?.some(isOfType) === false) return false;
    if (part.const !== undefined && !isOfType(part.const)) return false;
    return alternativesOf(part).every((branches) =>
      branches.some((branch) => allowsType(branch, type, [...open, schema])),
    );
  });
}
