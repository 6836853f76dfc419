// The tolerance for wording lets no changed result through.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scratch } from '../support/shell.js';
import { differencesOf } from './compare.js';
import { allowingRewording } from './rewording.js';

const json = JSON.stringify;
const OUTPUTS = [
  ['an added field', true, 'kyedit ls', json([{ a: 1 }]), json([{ a: 1, b: 2 }])],
  ['a reworded message', true, 'kyedit validate', json({ message: 'a' }), json({ message: 'b' })],
  ['a reworded finding', true, 'kyedit validate', 'f:1:1: error: a [syntax]\n', 'f:1:1: error: b [syntax]\n'],
  ['another line, with no rule before', false, 'kyedit validate', 'f:1:1: error: a\n', 'f:2:1: error: b [syntax]\n'],
  ['another rule', false, 'kyedit validate', 'f:1:1: error: a [syntax]\n', 'f:1:1: error: a [conflict]\n'],
  ['a lost field', false, 'kyedit ls', json({ a: 1 }), json({})],
  ['an added item', false, 'kyedit ls', json([1]), json([1, 2])],
  ['an added key in a value', false, 'kyedit find', json({ value: {} }), json({ value: { a: 1 } })],
  ['an added key in a document', false, 'kyedit get', json({ a: 1 }), json({ a: 1, b: 2 })],
];
for (const [name, isTolerated, line, released, today] of OUTPUTS) {
  test(`${name} ${isTolerated ? 'passes' : 'fails'}`, () => {
    const outcome = (stdout) => ({ status: 0, stdout, stderr: '', files: {} });
    assert.equal(differencesOf(line, outcome(today), outcome(released)).length === 0, isTolerated);
  });
}

/** What a made-up release does for `kyedit set f.yaml a=2 -q`, and the failure that today's build then gets. */
const WRITES = "require('fs').writeFileSync('f.yaml', 'a: 2\\n');";
const RELEASES = [
  ['the same outcome passes', WRITES, undefined],
  ['another file fails', '', /file f\.yaml/],
  ['another exit status fails', `${WRITES} process.exitCode = 1;`, /exit 1 became 0/],
  ['a lost warning fails', `${WRITES} console.error('warning: a');`, /nothing is said/],
];
for (const [name, code, failure] of RELEASES) {
  test(name, async () => {
    const tree = scratch({ 'bin/kyedit.js': code });
    const check = allowingRewording(() => assert.fail('reworded'), {
      tree,
      lines: ['kyedit set f.yaml a=2 -q'],
      files: { 'f.yaml': 'a: 1\n' },
    });
    await (failure ? assert.rejects(check, failure) : check);
  });
}
