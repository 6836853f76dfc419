// Every row of the table of versions. test/real/migrate.test.js asks a real server and kubectl-convert too.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, editWithReport, get, validate } from '../../src/index.ts';
import { OLD_SAMPLES } from '../support/old-samples.js';

const MIGRATE = [{ op: 'migrate' }];
const withComments = (text) => text.split('\n').map((line, at) => line && `# above ${at}\n${line} # beside ${at}`);

for (const { name, kind, successor, json, yaml } of OLD_SAMPLES) {
  test(`${name} becomes valid, once and for all, from YAML and JSON`, () => {
    const { text, notes } = editWithReport(yaml, MIGRATE);
    const data = get(text, '.');
    assert.deepEqual(
      notes.filter(({ level }) => level === 'warning'),
      [],
    );
    assert.equal(data.apiVersion, successor);
    assert.equal(validate(yaml).findings.find(({ rule }) => rule === 'removed-api').fix, 'migrate');
    if (!kind.endsWith('Review')) assert.deepEqual(validate(text).findings, []);
    assert.equal(edit(text, MIGRATE), text);
    assert.deepEqual(JSON.parse(edit(json, MIGRATE)), data);
    assert.deepEqual(get(edit(withComments(yaml).join('\n'), MIGRATE), '.'), data);
    assert.equal(edit(yaml.replaceAll('\n', '\r\n'), MIGRATE), text.replaceAll('\n', '\r\n'));
    assert.deepEqual(get(edit(yaml, MIGRATE, { template: true }), '.'), data);
  });
}
