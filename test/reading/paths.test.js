import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseAssignment, parsePath } from '../../src/path/parse.ts';
import { printPath } from '../../src/path/path.ts';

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
