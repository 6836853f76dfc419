import Ajv from 'ajv';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import YAML from 'yaml';
import { recipeSchema } from '../scripts/schemas/recipe-schema.ts';

const shipped = readFileSync('schemas/recipe.schema.json', 'utf8');
const isValid = new Ajv({ strictTypes: false }).compile(JSON.parse(shipped));

test('the shipped JSON Schema is current; npm run schemas:recipe writes it', () =>
  assert.equal(shipped, recipeSchema()));

test('it takes the sample and the edits of a table', () => {
  assert.ok(isValid(YAML.parse(readFileSync('manifests/recipe.yaml', 'utf8'))));
  for (const { edits } of YAML.parse(readFileSync('test/tables/kubernetes.yaml', 'utf8')))
    assert.ok(isValid({ edits }), JSON.stringify(edits));
});

test('it refuses what kyedit refuses', () => {
  for (const edit of [
    { op: 'sett' },
    { op: 'unset' },
    { op: 'unset', path: 'a', prun: true },
    { op: 'unset', path: 'a', prune: 'very' },
  ]) {
    assert.ok(!isValid({ edits: [edit] }), JSON.stringify(edit));
  }
});
