/** Makes the schema of a CRD structural, so that the schema accepts the same objects as before and prunes nothing from them. */
import type { Cursor } from '../../cursor/cursor.js';
import { printJson } from '../../yaml/print/flow.js';
import { needsPerson } from '../manual-step.js';
import { putDefault } from '../move.js';
import { isSet, membersOf, spelledOut } from '../spelled-out.js';

const KEEPS_UNKNOWN = 'x-kubernetes-preserve-unknown-fields';
const INT_OR_STRING = 'x-kubernetes-int-or-string';
export const OPEN_OBJECT = { type: 'object', [KEEPS_UNKNOWN]: true };

/** A structural schema has these keys only outside `anyOf`, `oneOf`, `allOf` and `not`. */
const STRUCTURAL_KEYS = ['type', 'description', 'title', 'default', 'additionalProperties', 'nullable'];

function alternativesOf(schema: Cursor): Cursor[] {
  const listed = ['allOf', 'anyOf', 'oneOf'].flatMap((name) => membersOf(schema.key(name)));
  return [...listed, ...[schema.key('not')].filter(isSet)];
}

function requireOnlyChecks(alternative: Cursor, outer: Cursor): void {
  const misplaced = STRUCTURAL_KEYS.map((name) => alternative.key(name)).find(isSet);
  if (misplaced) {
    throw needsPerson(
      misplaced,
      `a schema cannot have ${misplaced.name} within anyOf, oneOf, allOf or not; rewrite the schema`,
    );
  }
  if (!isSet(outer))
    throw needsPerson(alternative, `a schema has to declare this field outside its alternatives, as ${outer}`);
  for (const inner of alternativesOf(alternative)) requireOnlyChecks(inner, outer);
  for (const property of membersOf(alternative.key('properties'))) {
    requireOnlyChecks(property, outer.key('properties', property.name ?? ''));
  }
  if (isSet(alternative.key('items'))) requireOnlyChecks(alternative.key('items'), outer.key('items'));
}

/** The one choice of types that a structural schema can state. Returns whether the schema is that choice. */
function markIntOrString(schema: Cursor): boolean {
  for (const choice of [schema.key('anyOf'), schema.key('oneOf')]) {
    const types = choice.children().map(({ value }) => printJson(value, 0));
    if (isSet(schema.key('type')) || types.toSorted().join() !== '{"type":"integer"},{"type":"string"}') continue;
    putDefault(schema.key(INT_OR_STRING), true);
    if (choice.name === 'oneOf' || types[0]?.includes('string')) choice.remove();
  }
  return schema.key(INT_OR_STRING).text === 'true';
}

/** The server has its own schema for `metadata`, and lets a CRD restrict only the name. */
function limitMetadata(metadata: Cursor): void {
  const properties = membersOf(metadata.key('properties'));
  const other =
    membersOf(metadata).find(({ name }) => name !== 'type' && name !== 'properties') ??
    properties.find(({ name }) => name !== 'name' && name !== 'generateName');
  if (other) throw needsPerson(other, `a schema can restrict only the name in metadata; remove ${other.name}`);
  putDefault(metadata.key('type'), 'object');
  for (const property of properties) putDefault(property.key('type'), 'string');
}

function preserveUnknownIn(schema: Cursor, isRoot: boolean): void {
  if (spelledOut(schema).value?.kind !== 'map') throw needsPerson(schema, `${schema} has to be one schema, as a map`);
  if (markIntOrString(schema)) return;
  for (const alternative of alternativesOf(schema)) requireOnlyChecks(alternative, schema);
  const type = schema.key('type');
  const items = schema.key('items');
  const values = schema.key('additionalProperties');
  // `true` lets any key in, but would prune what is below the key.
  if (values.text === 'true') values.remove();
  // The marker also stands in for a missing type, which accepted a value of any type.
  if (!isSet(type) || (type.text === 'object' && !isSet(values))) {
    putDefault(schema.key(KEEPS_UNKNOWN), true, isSet(type) ? { after: type } : { at: 0 });
  }
  for (const property of membersOf(schema.key('properties'))) {
    if (isRoot && ['apiVersion', 'kind'].includes(property.name ?? '')) putDefault(property.key('type'), 'string');
    if (isRoot && property.name === 'metadata') limitMetadata(property);
    else preserveUnknownIn(property, false);
  }
  if (isSet(values) && values.text !== 'false') preserveUnknownIn(values, false);
  if (isSet(items)) preserveUnknownIn(items, false);
  else if (type.text === 'array') putDefault(items, { [KEEPS_UNKNOWN]: true });
}

export function keepUnknownFields(root: Cursor): void {
  putDefault(spelledOut(root).key('type'), 'object', { at: 0 });
  preserveUnknownIn(root, true);
}
