import Ajv from 'ajv';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import YAML from 'yaml';
import { recipeSchema } from '../../scripts/schemas/recipe-schema.ts';
import { findFiles, readRows } from '../support/rows.js';

const shipped = readFileSync('schemas/recipe.schema.json', 'utf8');
const isValid = new Ajv({ strictTypes: false }).compile(JSON.parse(shipped));

test('the shipped JSON Schema is current; npm run schemas:recipe writes it', () =>
  assert.equal(shipped, recipeSchema()));

test('it takes the sample and the edits of a table', () => {
  assert.ok(isValid(YAML.parse(readFileSync('manifests/recipe.yaml', 'utf8'))));
  const rows = findFiles('test/verbs', /\.table\.yaml$/)
    .flatMap(readRows)
    .filter(({ row }) => row.expected);
  assert.ok(rows.length > 0);
  for (const { row } of rows) assert.ok(isValid({ edits: row.edits }), JSON.stringify(row.edits));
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
