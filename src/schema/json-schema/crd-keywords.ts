/** What OpenAPI's keywords require of a value. A problem quotes the schema, never the value. */
import { count } from '../../support/messages.js';
import { isDataMap, type Data } from '../../yaml/data.js';
import type { OpenSchema } from '../openapi.js';
import { hasPlaceholder } from '../placeholders.js';
import { identityOf, schemaOfKey } from './defaults.js';
import { hasFormat } from './formats.js';
import { matchesPattern } from './patterns.js';

/** Undefined if it cannot be told: a placeholder is in the way, or a pattern cannot be run. */
type Outcome = boolean | undefined;

export interface Checking {
  /** A patch is only part of a resource, so nothing is too small or missing in it. */
  isPartial(): boolean;
  countUnchecked(): void;
}

export const isUndecided = (data: Data | undefined): boolean => typeof data === 'string' && hasPlaceholder(data);

export function hasType(data: Data, schema: OpenSchema): boolean {
  const isInteger = typeof data === 'bigint' || Number.isInteger(data);
  if (schema['x-kubernetes-int-or-string']) return isInteger || typeof data === 'string';
  switch (schema.type) {
    case 'integer':
      return isInteger;
    case 'number':
      return isInteger || typeof data === 'number';
    case 'array':
      return Array.isArray(data);
    case 'object':
      return isDataMap(data);
    default:
      return schema.type === undefined || typeof data === schema.type;
  }
}

function sizeProblems(size: number, unit: string, least: number = 0, most: number = Infinity): string[] {
  const problems: string[] = [];
  if (size < least) problems.push(`must have at least ${count(least, unit)}`);
  if (size > most) problems.push(`must have at most ${count(most, unit)}`);
  return problems;
}

function numberProblems(number: number, schema: OpenSchema): string[] {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  const problems: string[] = [];
  if (exclusiveMinimum ? number <= minimum : number < minimum) {
    problems.push(exclusiveMinimum ? `must be more than ${minimum}` : `must be ${minimum} or more`);
  }
  if (exclusiveMaximum ? number >= maximum : number > maximum) {
    problems.push(exclusiveMaximum ? `must be less than ${maximum}` : `must be ${maximum} or less`);
  }
  // In binary, 0.3 is not quite three times 0.1.
  const times = multipleOf ? number / Number(multipleOf) : 0;
  if (Math.abs(times - Math.round(times)) > Math.abs(times) * 1e-14)
    problems.push(`must be a multiple of ${multipleOf}`);
  return problems;
}

function stringProblems(text: string, schema: OpenSchema, checking: Checking): string[] {
  const { minLength, maxLength, format, pattern } = schema;
  const isLimited = minLength || maxLength !== undefined;
  const problems = isLimited ? sizeProblems([...text].length, 'character', minLength, maxLength) : [];
  if (typeof format === 'string' && !hasFormat(text, format)) problems.push(`must have the format ${format}`);
  const matches = pattern === undefined || matchesPattern(text, pattern);
  if (matches === undefined) checking.countUnchecked();
  else if (!matches) problems.push(`must match ${pattern}`);
  return problems;
}

/** Lengths, sizes, ranges, formats and patterns. */
export function limitProblems(data: Data, schema: OpenSchema, checking: Checking): string[] {
  if (typeof data === 'number' || typeof data === 'bigint') return numberProblems(Number(data), schema);
  if (typeof data === 'string') return stringProblems(data, schema, checking);
  if (Array.isArray(data)) {
    const least = schema.minItems && !checking.isPartial() ? schema.minItems : 0;
    return sizeProblems(data.length, 'item', least, schema.maxItems);
  }
  if (!isDataMap(data)) return [];
  const least = schema.minProperties && !checking.isPartial() ? schema.minProperties : 0;
  return sizeProblems(Object.keys(data).length, 'field', least, schema.maxProperties);
}

export function isInEnum(data: Data, { enum: choices }: OpenSchema): boolean {
  const identity = choices && identityOf(data);
  return choices?.some((choice) => identityOf(choice as Data) === identity) ?? true;
}

const all = (outcomes: Outcome[]): Outcome =>
  outcomes.includes(false) ? false : outcomes.includes(undefined) ? undefined : true;
const not = (outcome: Outcome): Outcome => (outcome === undefined ? undefined : !outcome);

function exactlyOne(outcomes: Outcome[]): Outcome {
  const holding = outcomes.filter(Boolean).length;
  return holding <= 1 && outcomes.includes(undefined) ? undefined : holding === 1;
}

/** Whether the value matches one of the schemas inside `oneOf` and its like. */
function matchesSubschema(data: Data, schema: OpenSchema | undefined, checking: Checking): Outcome {
  if (!schema || data === null) return true;
  if (isUndecided(data)) return undefined;
  if (!hasType(data, schema) || !isInEnum(data, schema)) return false;
  const outcomes = Object.values(combinations(data, schema, checking));
  const countUnchecked = (): void => {
    outcomes.push(undefined);
    checking.countUnchecked();
  };
  if (limitProblems(data, schema, { ...checking, countUnchecked }).length > 0) return false;
  if (Array.isArray(data)) for (const item of data) outcomes.push(matchesSubschema(item, schema.items, checking));
  if (isDataMap(data)) {
    const whenMissing = Object.keys(data).some(hasPlaceholder) ? undefined : false;
    for (const key of schema.required ?? []) outcomes.push(Object.hasOwn(data, key) || whenMissing);
    for (const [key, value] of Object.entries(data))
      outcomes.push(matchesSubschema(value, schemaOfKey(schema, key), checking));
  }
  return all(outcomes);
}

function combinations(
  data: Data,
  schema: OpenSchema,
  checking: Checking,
): Record<'allOf' | 'anyOf' | 'oneOf' | 'not', Outcome> {
  const each = (schemas: OpenSchema[]): Outcome[] => schemas.map((branch) => matchesSubschema(data, branch, checking));
  return {
    allOf: all(each(schema.allOf ?? [])),
    anyOf: !schema.anyOf?.length || not(all(each(schema.anyOf).map(not))),
    oneOf: !schema.oneOf?.length || exactlyOne(each(schema.oneOf)),
    not: !schema.not || not(matchesSubschema(data, schema.not, checking)),
  };
}

/** Most alternatives only say which fields have to be there. */
function describeBranches(branches: OpenSchema[] = []): string {
  const names = branches.flatMap((branch) => branch?.required?.join(' with ') ?? branch?.format ?? []);
  return names.length === branches.length ? ` (${names.join(', ')})` : '';
}

/** `allOf`, `anyOf`, `oneOf` and `not`. */
export function combinationProblems(data: Data, schema: OpenSchema, checking: Checking): string[] {
  if (!(schema.allOf ?? schema.anyOf ?? schema.oneOf ?? schema.not) || checking.isPartial()) return [];
  const { allOf, anyOf, oneOf, not: isAllowed } = combinations(data, schema, checking);
  return [
    allOf === false && "must match all of the forms in the CRD's allOf",
    anyOf === false && `must match one of the forms in the CRD's anyOf${describeBranches(schema.anyOf)}`,
    oneOf === false && `must match exactly one of the forms in the CRD's oneOf${describeBranches(schema.oneOf)}`,
    isAllowed === false && `has a form that the CRD rules out${describeBranches(schema.not && [schema.not])}`,
  ].filter((problem) => problem !== false);
}
