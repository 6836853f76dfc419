/** Holds a value to a JSON Schema as Helm does. Messages quote the schema, never the value, which may be secret. */
import { printPath, type Path } from '../../path/path.js';
import { choicesFor, didYouMean, listed, suggestionFor } from '../../support/messages.js';
import { stringNode, toData, type Data } from '../../yaml/data.js';
import { effectiveEntries, isAbsent, keyName, valueAt } from '../../yaml/lookup.js';
import { deref, type Collection, type Node, type Value } from '../../yaml/nodes.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import { hasPlaceholderKey, type Explanation, type Nonconformity } from '../conform.js';
import type { OpenSchema } from '../openapi.js';
import { hasPlaceholder, isPlaceholder } from '../placeholders.js';
import { shownKey } from '../secrets/redacted.js';
import { limitProblems } from './crd-keywords.js';
import { identityOf } from './defaults.js';
import type { JsonSchema, JsonType, Keywords } from './keywords.js';
import { allowsType, jsonTypeOf, namedKeys, ownSchemasOf } from './navigate.js';

const TYPE_NAMES: [JsonType, string][] = [
  ['string', 'a string'],
  ['number', 'a number'],
  ['integer', 'an integer'],
  ['boolean', 'a boolean'],
  ['object', 'a map'],
  ['array', 'a list'],
];

export interface CheckPosition {
  path: Path;
  /** Helm merges this with other values, which may bring what it lacks. A list is never merged. */
  isPartial: boolean;
  /** The schemas that are being applied to this very value, which a reference cycle would apply again. */
  open?: Keywords[];
}

export function describeTypes(schema: JsonSchema): string {
  const isCovered = (type: JsonType): boolean => type === 'integer' && allowsType(schema, 'number');
  const names = TYPE_NAMES.filter(([type]) => allowsType(schema, type) && !isCovered(type));
  return names.map(([, name]) => name).join(' or ') || 'null';
}

/** `path` ends in the key that `parent` does not allow. */
export function explainUnknownKey(parent: JsonSchema, path: Path, key: string): Explanation {
  const known = namedKeys(parent).filter((other) => other !== key);
  return {
    message: `unknown field ${printPath(path)}${didYouMean(key, known)}`,
    suggestion: suggestionFor(key, known),
  };
}

function fault(rule: Nonconformity['rule'], value: Value, { path }: CheckPosition, problem: string): Nonconformity {
  const part = value.kind === 'scalar' ? value : (value.owner ?? value);
  return { rule, part, path, message: `${printPath(path) || 'the document'} ${problem}` };
}

function typeOfValue(value: Value): JsonType {
  return value.kind === 'scalar' ? jsonTypeOf(toData(value)) : value.kind === 'map' ? 'object' : 'array';
}

/** The schema's limits, spelled as OpenAPI spells them. A format is only an annotation in JSON Schema. */
function limitsOf(schema: Keywords): OpenSchema[] {
  const { exclusiveMinimum: above, exclusiveMaximum: below } = schema;
  const own = { ...schema, format: undefined, exclusiveMinimum: above === true, exclusiveMaximum: below === true };
  return [
    own as OpenSchema,
    typeof above === 'number' ? { minimum: above, exclusiveMinimum: true } : {},
    typeof below === 'number' ? { maximum: below, exclusiveMaximum: true } : {},
  ];
}

export class JsonSchemaCheck {
  /** How many references and patterns could not be followed or run. */
  unchecked = 0;

  faultsOf(node: Node, schema: JsonSchema | undefined, outer: CheckPosition): Nonconformity[] {
    const value = deref(node);
    if (schema === undefined || schema === true) return [];
    if (schema === false) return [fault('bad-value', value, outer, 'is not allowed')];
    if (outer.open?.includes(schema) || (value.kind === 'scalar' && isPlaceholder(value.text))) return [];
    if (schema.$ref !== undefined && schema.target === undefined) this.unchecked++;
    const place: CheckPosition = { ...outer, open: [...(outer.open ?? []), schema] };
    const type = typeOfValue(value);
    if (!allowsType(schema, type)) {
      if (value.kind === 'scalar' && hasPlaceholder(value.text)) return [];
      const hint = value.kind === 'scalar' && type !== 'null' && allowsType(schema, 'string') ? '; quote it' : '';
      const problem = `must be ${describeTypes(schema)}, not ${describeType(typeOf(value))}${hint}`;
      return [fault('wrong-type', value, place, problem)];
    }
    return [
      ...this.ofValue(value, schema, place),
      ...(value.kind === 'scalar' ? [] : this.ofMembers(value, schema, place)),
      ...(value.kind === 'map' && !place.isPartial ? this.ofRequired(value, schema, place) : []),
      ...[schema.target, ...(schema.allOf ?? [])].flatMap((inner) => this.faultsOf(value, inner, place)),
      ...this.ofAlternatives(value, schema, place),
      ...this.ofConditions(value, schema, place),
    ];
  }

  /** Undefined if a part of the schema could not be applied. */
  private conforms(value: Node, schema: JsonSchema, place: CheckPosition): boolean | undefined {
    const { unchecked } = this;
    if (this.faultsOf(value, schema, place).length > 0) return false;
    return this.unchecked === unchecked ? true : undefined;
  }

  private *ofValue(value: Value, schema: Keywords, place: CheckPosition): Generator<Nonconformity> {
    const isPartial = value.kind === 'map' && place.isPartial;
    const choices = schema.const === undefined ? schema.enum : [schema.const];
    const hasLimits = Object.keys(schema).some((keyword) =>
      /^(min|max|exclusive|multiple|unique|pattern$)/.test(keyword),
    );
    if ((!choices && !hasLimits) || (value.kind === 'scalar' && hasPlaceholder(value.text))) return;
    const data = toData(value);
    if (choices && !isPartial && !choices.map(identityOf).includes(identityOf(data))) {
      const names = choices.map((choice: Data) => (typeof choice === 'string' && choice ? choice : identityOf(choice)));
      const hint = typeof data === 'string' ? choicesFor(data, names) : `; the choices are ${listed(names)}`;
      yield { ...fault('bad-value', value, place, `is not an allowed value${hint}`), isUnlisted: true };
    }
    const checking = { isPartial: () => isPartial, countUnchecked: () => this.unchecked++ };
    for (const limits of limitsOf(schema)) {
      for (const problem of limitProblems(data, limits, checking)) yield fault('bad-value', value, place, problem);
    }
    if (schema.uniqueItems && Array.isArray(data) && new Set(data.map(identityOf)).size < data.length) {
      yield fault('bad-value', value, place, 'must not have an item twice');
    }
  }

  private *ofMembers(collection: Collection, schema: Keywords, place: CheckPosition): Generator<Nonconformity> {
    const entries = effectiveEntries(collection);
    for (const [index, entry] of entries.entries()) {
      const key = entry.key && (keyName(entry) ?? '');
      // A null removes the key before Helm checks anything.
      if (key !== undefined && (isAbsent(entry.value) || hasPlaceholder(key))) continue;
      const path: Path = [...place.path, entry.key ? { kind: 'key', key: shownKey(entry) } : { kind: 'index', index }];
      const inner: CheckPosition = { path, isPartial: place.isPartial && key !== undefined };
      const constraints = ownSchemasOf(schema, key ?? index);
      if (key !== undefined && constraints.includes(false)) {
        yield { rule: 'unknown-field', part: entry, path, ...explainUnknownKey(schema, path, key) };
        continue;
      }
      if (key !== undefined && this.faultsOf(stringNode(key), schema.propertyNames, inner).length > 0) {
        yield { rule: 'bad-value', part: entry, path, message: `the key of ${printPath(path)} is not allowed` };
      }
      for (const constraint of constraints) yield* this.faultsOf(entry.value, constraint, inner);
    }
    const { contains } = schema;
    if (collection.kind !== 'seq' || contains === undefined) return;
    if (
      entries.every(({ value }) => this.conforms(value, contains, { path: place.path, isPartial: false }) === false)
    ) {
      yield fault('bad-value', collection, place, "must have an item that matches the schema's contains");
    }
  }

  private *ofRequired(map: Collection, schema: Keywords, place: CheckPosition): Generator<Nonconformity> {
    const dependents = [schema.dependencies, schema.dependentRequired, schema.dependentSchemas]
      .flatMap((byKey) => Object.entries<JsonSchema | string[]>(byKey ?? {}))
      .flatMap(([key, constraint]) => (isAbsent(valueAt(map, key)) ? [] : [constraint]));
    for (const constraint of [schema.required ?? [], ...dependents]) {
      if (!Array.isArray(constraint)) yield* this.faultsOf(map, constraint, place);
      for (const key of Array.isArray(constraint) ? constraint : []) {
        if (valueAt(map, key) || hasPlaceholderKey(map)) continue;
        const path: Path = [...place.path, { kind: 'key', key }];
        yield { rule: 'missing-field', part: map.owner ?? map, path, message: `${printPath(path)} is required` };
      }
    }
  }

  private *ofAlternatives(value: Value, schema: Keywords, place: CheckPosition): Generator<Nonconformity> {
    for (const keyword of ['anyOf', 'oneOf'] as const) {
      const branches = schema[keyword]?.filter((branch) => allowsType(branch, typeOfValue(value))) ?? [];
      const [only, second] = branches;
      if (only === undefined) continue;
      // If the type selects the branch, that branch's errors are the most useful.
      if (second === undefined) {
        yield* this.faultsOf(value, only, place);
        continue;
      }
      const outcomes = branches.map((branch) => this.conforms(value, branch, place));
      if (outcomes.every((outcome) => outcome === false)) {
        yield fault('bad-value', value, place, `must match one of the forms in the schema's ${keyword}`);
      } else if (keyword === 'oneOf' && this.isSettled(value, place) && outcomes.filter(Boolean).length > 1) {
        yield fault('bad-value', value, place, "must match only one of the forms in the schema's oneOf");
      }
    }
  }

  private *ofConditions(value: Value, schema: Keywords, place: CheckPosition): Generator<Nonconformity> {
    if ((schema.not === undefined && schema.if === undefined) || !this.isSettled(value, place)) return;
    if (schema.not !== undefined && this.conforms(value, schema.not, place)) {
      yield fault('bad-value', value, place, 'has a form that the schema rules out');
    }
    const holds = schema.if === undefined ? undefined : this.conforms(value, schema.if, place);
    if (holds !== undefined) yield* this.faultsOf(value, holds ? schema.then : schema.else, place);
  }

  /** Whether Helm will check this very value, with nothing merged into it or filled in. */
  private isSettled(value: Value, { isPartial }: CheckPosition): boolean {
    return !(value.kind === 'map' && isPartial) && !hasPlaceholder(identityOf(toData(value)));
  }
}
