// Needs Gateway API's CRDs and examples in $PUBLIC_DATA/suites/gateway-api; see docs/internals/development.md.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { validateFiles } from '../../src/index.ts';

const suite = (name) => join(process.env.PUBLIC_DATA, 'suites', 'gateway-api', name);
const reportOn = (name) => validateFiles([suite(name)], { schemas: [suite('crds')] });

test("Gateway API's valid examples have no finding", async () => {
  const { findings, documents, withoutSchema } = await reportOn('valid');
  assert.deepEqual(findings, []);
  assert.ok(documents >= 98);
  assert.equal(withoutSchema, 0);
});

test("each of Gateway API's invalid examples has an error", async () => {
  const { findings } = await reportOn('invalid');
  assert.equal(new Set(findings.filter(({ level }) => level === 'error').map(({ file }) => file)).size, 32);
});
