/** The JSON Schema of a recipe, made from the operations' own fields. `schemas/recipe.schema.json` is a copy. */
import { COMMON_FIELDS } from '../../src/edit/operations/definition.js';
import { definitionOf, OPERATION_NAMES } from '../../src/edit/operations/prepare.js';
import { RECIPE_VERSION } from '../../src/edit/recipe/recipe.js';
import type { Field, TypeName } from '../../src/options/field.js';

const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
const orVariable = (schema: object): object => ({ anyOf: [schema, { type: 'string', pattern: '^\\$\\{[^}]+\\}$' }] });
const closed = (properties: object, required?: readonly string[]): object => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

const TEXT = { type: ['string', 'number', 'boolean'] };

const FIELD_TYPES: Record<Exclude<TypeName, 'dry-run' | 'duration' | 'function'>, object> = {
  text: TEXT,
  numeral: TEXT,
  'boolean-or-text': TEXT,
  'text-list': { anyOf: [ref('text'), { type: 'array', items: ref('text') }] },
  'text-map': { type: 'object', additionalProperties: ref('text') },
  boolean: orVariable({ type: 'boolean' }),
  integer: orVariable({ type: 'integer' }),
  any: {},
};

/** Draft 7 ignores what stands beside a `$ref`. */
function fieldSchema({ type, help }: Field): object {
  return { description: help, ...(typeof type === 'string' ? { allOf: [ref(type)] } : orVariable({ enum: type })) };
}

function operationSchema(op: string): object {
  const { summary, fields } = definitionOf(op);
  const own = Object.entries(fields).map(([name, field]) => [name, fieldSchema(field)]);
  const common = Object.keys(COMMON_FIELDS).map((name) => [name, ref(`common-${name}`)]);
  const required = Object.keys(fields).filter((name) => fields[name]?.required);
  return {
    if: { properties: { op: { const: op } } },
    then: closed({ op: { description: summary }, ...Object.fromEntries([...own, ...common]) }, required),
  };
}

export function recipeSchema(): string {
  const edit = {
    type: 'object',
    required: ['op'],
    properties: { op: { enum: OPERATION_NAMES } },
    allOf: OPERATION_NAMES.map(ref),
  };
  const head = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'kyedit recipe',
    ...closed({
      apiVersion: { const: RECIPE_VERSION },
      kind: { const: 'Recipe' },
      metadata: { type: 'object' },
      vars: { type: 'object', additionalProperties: { type: ['string', 'number', 'boolean', 'null'] } },
      imports: {
        type: 'array',
        items: {
          anyOf: [
            { type: 'string' },
            closed({ resource: { type: 'string' }, ignore_errors: { type: 'boolean' } }, ['resource']),
          ],
        },
      },
      edits: { type: 'array', items: edit },
    }),
  };
  const common = Object.entries(COMMON_FIELDS).map(([name, field]) => [`common-${name}`, fieldSchema(field)]);
  const definitions = {
    ...FIELD_TYPES,
    ...Object.fromEntries(common),
    ...Object.fromEntries(OPERATION_NAMES.map((op) => [op, operationSchema(op)])),
  };
  const lines = (object: object): string =>
    Object.entries(object)
      .map(([key, value]) => `"${key}": ${JSON.stringify(value)}`)
      .filter((line) => !line.endsWith(': undefined'))
      .join(',\n');
  return `{\n${lines(head)},\n"definitions": {\n${lines(definitions)}\n}\n}\n`;
}
