import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findMismatch } from '../../src/yaml/splice/read-back.ts';
import { Source } from '../../src/yaml/source.ts';

test('the check notices what a bad splice would do', () => {
  const mismatch = (meant, result) => findMismatch(new Source(meant).read(0), new Source(result).read(0))?.what;
  assert.equal(mismatch('a: .nan # c\n', 'a:   .NaN # c\n'), undefined);
  assert.match(mismatch('a: 1 # c\n', 'a: 1\n'), /comment/);
  assert.match(mismatch('a: 9007199254740993\n', 'a: 9007199254740992\n'), /value/);
  assert.match(mismatch('a: "on"\n', 'a: on\n'), /value/);
  assert.match(mismatch('a: [1, 2]\n', 'a: [12]\n'), /value/);
  assert.match(mismatch('a: &x 1\nb: &y 1\nc: *x\n', 'a: &x 1\nb: &y 1\nc: *y\n'), /value/);
});
