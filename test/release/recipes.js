// Every field of a released recipe is still known to today's library and to today's JSON Schema.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { edit } from 'kyedit';
import YAML from 'yaml';
import { filesIn } from '../support/shell.js';

const SAMPLES = {
  text: ['a'],
  'text-list': ['a', ['a']],
  texts: [{ a: 'a' }],
  'text-map': [{ a: 'a' }],
  numeral: [1],
  'boolean-or-text': [true, 'a'],
  boolean: [true],
  integer: [1],
  any: [{}],
};

/** A value of each form, or each of the choices, that a field of the released schema takes. */
function samplesIn(definitions, { $ref, allOf, anyOf }) {
  if (!$ref) return allOf ? samplesIn(definitions, allOf[0]) : anyOf[0].enum;
  const name = $ref.split('/').at(-1);
  return SAMPLES[name] ?? samplesIn(definitions, definitions[name]);
}

function refusalOf(operation) {
  try {
    edit('a: 1\n', [operation]);
    return '';
  } catch (error) {
    return error.reason;
  }
}

/** Whatever the library says of a field that never existed, it must not say of this one. */
function isKnown(operation, field, value) {
  const [opening] = refusalOf({ ...operation, neverReleased: value }).split('neverReleased');
  assert.ok(opening, 'an unknown field has to be refused');
  return !refusalOf({ ...operation, [field]: value }).startsWith(opening + field);
}

export function* recipeChecks(tree) {
  const ajv = new Ajv({ strict: false });
  const conforms = ajv.compile(JSON.parse(readFileSync('schemas/recipe.schema.json', 'utf8')));
  const assertConforms = (recipe) =>
    assert.ok(conforms(recipe), `${JSON.stringify(recipe)}: ${ajv.errorsText(conforms.errors)}`);
  const { properties, definitions } = JSON.parse(tree.read('schemas/recipe.schema.json'));
  const samplesOf = (field) => samplesIn(definitions, field);

  for (const op of properties.edits.items.properties.op.enum) {
    const { properties: fields, required = [] } = definitions[op].then;
    yield {
      name: `the fields of the operation ${op}`,
      run() {
        const least = { op, ...Object.fromEntries(required.map((field) => [field, samplesOf(fields[field])[0]])) };
        for (const field of Object.keys(fields).filter((name) => name !== 'op')) {
          for (const value of samplesOf(fields[field])) {
            assertConforms({ edits: [{ ...least, [field]: value }] });
            assert.ok(isKnown(least, field, value), `the library no longer knows ${field}`);
          }
        }
      },
    };
  }
  yield {
    name: 'the fields of a recipe',
    run: () =>
      assert.deepEqual(
        Object.keys(properties).filter((field) => !conforms.schema.properties[field]),
        [],
      ),
  };
  for (const [name, text] of Object.entries(filesIn(tree.path('manifests')))) {
    if (/^edits:/m.test(text))
      yield { name: `manifests/${name}: fits the schema`, run: () => assertConforms(YAML.parse(text)) };
  }
}
