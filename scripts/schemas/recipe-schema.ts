/** The JSON Schema of a recipe, made from the operations' own fields. `schemas/recipe.schema.json` is a copy. */
import type { FieldType } from '../../src/edit/operations/definition.js';
import { OPERATION_NAMES, signatureOf } from '../../src/edit/operations/index.js';
import { RECIPE_VERSION } from '../../src/edit/recipe/recipe.js';

const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
const orVariable = (schema: object): object => ({ anyOf: [schema, { type: 'string', pattern: '^\\$\\{[^}]+\\}$' }] });
const closed = (properties: object, required?: readonly string[]): object => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

const FIELD_TYPES: Record<Extract<FieldType, string>, object> = {
  text: { type: ['string', 'number', 'boolean'] },
  'text-list': { anyOf: [ref('text'), { type: 'array', items: ref('text') }] },
  texts: { type: 'object', additionalProperties: ref('text') },
  boolean: orVariable({ type: 'boolean' }),
  integer: orVariable({ type: 'integer' }),
  any: {},
};

function operationSchema(op: string): object {
  const { fields, required } = signatureOf(op);
  const properties = [...fields].map(([name, type]) => [
    name,
    typeof type === 'string' ? ref(type) : orVariable({ enum: type }),
  ]);
  return {
    if: { properties: { op: { const: op } } },
    then: closed({ op: {}, ...Object.fromEntries(properties) }, required),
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
  const definitions = { ...FIELD_TYPES, ...Object.fromEntries(OPERATION_NAMES.map((op) => [op, operationSchema(op)])) };
  const lines = (object: object): string =>
    Object.entries(object)
      .map(([key, value]) => `"${key}": ${JSON.stringify(value)}`)
      .filter((line) => !line.endsWith(': undefined'))
      .join(',\n');
  return `{\n${lines(head)},\n"definitions": {\n${lines(definitions)}\n}\n}\n`;
}
