import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { scratch } from '../support/shell.js';

test("the command at the top of in-cluster.yaml changes only kyedit's own image", async () => {
  const text = readFileSync('manifests/in-cluster.yaml', 'utf8');
  const command = /kyedit image .*/.exec(text)[0].replace('IMAGE', 'mine.example/kyedit:9');
  const { stdout } = await scratch({ 'in-cluster.yaml': text }).run(`${command} --strict -q && cat in-cluster.yaml`);
  assert.equal(stdout, text.replace(/image: registry\.example\/kyedit:.*/, 'image: mine.example/kyedit:9'));
});
