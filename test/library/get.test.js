import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, get, getAll, KyeditError } from '../../src/index.ts';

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
