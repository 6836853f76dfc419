import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scratch } from '../support/shell.js';

const REPORT_CACHE = `const vm = require('node:vm');
if (process.env.VERSION) Object.defineProperty(process, 'version', { value: process.env.VERSION });
vm.Script = class extends vm.Script {
  constructor(source, options) {
    console.log(options.cachedData ? 'cached' : 'not cached');
    super(source, options);
  }
};`;

test('the code cache is offered only to the release of Node that made it', async () => {
  const home = scratch({ 'report.cjs': REPORT_CACHE, 'a.yaml': 'a: 1\n' });
  const run = (VERSION) => home.run('kyedit get a.yaml a', { NODE_OPTIONS: '--require ./report.cjs', VERSION });
  assert.equal((await run('')).stdout, 'cached\n1\n');
  assert.equal((await run(`${process.version}1`)).stdout, 'not cached\n1\n');
});
