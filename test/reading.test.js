import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, get, getAll, KyeditError } from '../src/index.ts';
import { parseAssignment, parsePath } from '../src/path/parse.ts';
import { printPath } from '../src/path/path.ts';
import { parseLabelSelector } from '../src/schema/label-selector.ts';
import { findMismatch } from '../src/yaml/splice/read-back.ts';
import { Source } from '../src/yaml/source.ts';
import { AWKWARD_DOCUMENTS, AWKWARD_SCALARS } from './support/awkward.js';

test('plain scalars read as Kubernetes reads them', () => {
  for (const [text, value] of AWKWARD_SCALARS) assert.deepEqual(get(`a: ${text}`, 'a'), value, text);
});

test('keys, merges and tags read as Kubernetes reads them', () => {
  for (const [text, value] of AWKWARD_DOCUMENTS) assert.deepEqual(get(text, 'm'), value, text);
});

test('any awkward text that is set as a string comes back as that string', () => {
  for (const [text] of AWKWARD_SCALARS)
    assert.equal(get(edit('a: x\n', [{ op: 'set', path: 'a', value: text }]), 'a'), text);
});

test('paths print in one form, which parses again', () => {
  for (const [text, printed] of [
    ['.a.b', 'a.b'],
    ['.', '.'],
    ['a[0][-1][+][*]', 'a[0][-1][+][*]'],
    ['a."b.c"', 'a[b.c]'],
    ['a.b\\.c', 'a[b.c]'],
    ["a['b]']", 'a["b]"]'],
    ['a["0"]', 'a["0"]'],
    ['a[name="x]=y"].v', 'a[name="x]=y"].v'],
    ['@pod.a::b[0]', '@pod.a::b[0]'],
    ['a.@type', 'a[@type]'],
  ]) {
    assert.equal(printPath(parsePath(text)), printed);
    assert.equal(printPath(parsePath(printed)), printed);
  }
});

test('bad paths are refused', () => {
  for (const text of ['', 'a..b', 'a.', 'a[', 'a[]', 'a]', 'a."b', '@pods', 'a.*.b', 'a[0]b', 'a\\']) {
    assert.throws(() => parsePath(text), { code: 'BAD_PATH' }, text);
  }
});

test('an assignment splits at the first = outside the path', () => {
  assert.deepEqual(parseAssignment('a[k=v]."x=y"=p=q'), { path: 'a[k=v]."x=y"', isYaml: false, value: 'p=q' });
  assert.deepEqual(parseAssignment('a::b:=[1]'), { path: 'a::b', isYaml: true, value: '[1]' });
});

test('label selectors', () => {
  const labels = (key) => ({ tier: 'web', size: '3' })[key];
  for (const text of ['tier=web', 'tier==web,size', 'zone!=a', 'tier in (db, web),!zone', 'zone notin (a)', 'size>2']) {
    assert.ok(parseLabelSelector(text).matches(labels), text);
  }
  for (const text of ['tier=db', 'tier=web,zone', '!tier', 'tier notin (web)', 'size<3', 'zone=']) {
    assert.ok(!parseLabelSelector(text).matches(labels), text);
  }
  assert.throws(() => parseLabelSelector('tier in web'), { code: 'USAGE' });
});

test('the check notices what a bad splice would do', () => {
  const mismatch = (meant, result) => findMismatch(new Source(meant).read(0), new Source(result).read(0))?.what;
  assert.equal(mismatch('a: .nan # c\n', 'a:   .NaN # c\n'), undefined);
  assert.match(mismatch('a: 1 # c\n', 'a: 1\n'), /comment/);
  assert.match(mismatch('a: 9007199254740993\n', 'a: 9007199254740992\n'), /value/);
  assert.match(mismatch('a: "on"\n', 'a: on\n'), /value/);
  assert.match(mismatch('a: [1, 2]\n', 'a: [12]\n'), /value/);
  assert.match(mismatch('a: &x 1\nb: &y 1\nc: *x\n', 'a: &x 1\nb: &y 1\nc: *y\n'), /value/);
});

test('nesting is allowed up to the limit', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  assert.equal(edit(nested(500), [{ op: 'set', path: '[+]', value: 1 }]), `${nested(500).slice(0, -1)}, 1]`);
  assert.throws(() => get(nested(501), '.'), { code: 'LIMIT' });
});

test('the library', () => {
  const text = 'a: [1, 2]\n---\na: [3]\n';
  assert.deepEqual(get(text, 'a[*]'), [1, 2, 3]);
  assert.deepEqual(getAll(text, 'a[0]'), [1, 3]);
  assert.equal(get(text, 'a[0]', { doc: 1 }), 3);
  assert.equal(get(text, 'b'), undefined);
  assert.throws(() => get(text, 'a'), { code: 'AMBIGUOUS' });
  assert.deepEqual(Object.keys(get('__proto__: 1', '.')), ['__proto__']);
  assert.throws(() => edit(text, [{ op: 'sett' }]), { code: 'USAGE', message: /did you mean set/ });
  assert.throws(() => edit('a: 1', [{ op: 'set', path: 'a', value: NaN }]), { code: 'BAD_VALUE' });
  assert.throws(
    () => edit('a:\n\tb: 1', [{ op: 'unset', path: 'a' }], { file: 'f' }),
    (error) => error instanceof KyeditError && error.code === 'SYNTAX' && error.line === 2 && error.file === 'f',
  );
});
