import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildProgram } from '../../src/cli/program.ts';
import { edit, editWithReport, get } from '../../src/index.ts';

const TEXT = 'kind: A\nmetadata: {name: a, labels: {tier: test}}\nsize: 1\n';
const RESIZE = [{ op: 'set', path: 'size', value: 2 }];

for (const [options, message] of [
  [{ selector: 'tier=prod' }, /edit has no option selector; write labels/],
  [{ '--select': 'B' }, /write select/],
  [{ n: 'shop' }, /write namespace/],
  [{ noSchema: true }, /write schema/],
  [{ iff: 'size=5' }, /did you mean if\?/],
  [{ If: 'size=5' }, /write if/],
  [{ lables: 'tier=prod' }, /did you mean labels\?/],
  [{ dryRun: true }, /has no effect here/],
  [{ ifMissing: true }, /a field of an operation such as set/],
  [{ aliases: 'folow' }, /has to be one of follow, detach/],
  [{ all: 'yes' }, /has to be true or false/],
  [{ select: null }, /has to be a string or a list/],
  ['A/a', /have to be an object/],
]) {
  test(`${JSON.stringify(options)} is refused`, () => {
    assert.throws(() => edit(TEXT, RESIZE, options), { code: 'USAGE', message });
  });
}

test('no flag of an editing command is passed over with a note', async () => {
  const program = await buildProgram();
  const flags = ['set', 'unset', 'label', 'image', 'edit'].flatMap(
    (verb) => program.commands.find((command) => command.name() === verb).options,
  );
  const ignored = flags
    .map((flag) => flag.attributeName())
    .filter((name) => {
      try {
        return editWithReport(TEXT, RESIZE, { [name]: true }).notes.some(({ level }) => level === 'note');
      } catch {
        return false;
      }
    });
  assert.deepEqual(ignored, []);
});

test('any other unknown option is a note', () => {
  const { text, notes } = editWithReport(TEXT, RESIZE, { ticket: 7, select: undefined });
  assert.match(text, /size: 2/);
  assert.deepEqual(notes, [
    { level: 'note', rule: 'unknown-option', message: 'editWithReport has no option ticket, so it is ignored' },
  ]);
});

test('one object of options serves edit and get', () => {
  const options = { select: 'A/a', aliases: 'follow', force: true };
  assert.equal(get(edit(TEXT, RESIZE, options), 'size', options), 2);
});

const POD = 'apiVersion: v1\nkind: Pod\nspec: {containers: [{name: a}, {name: b}]}\n';
for (const [text, operation, message] of [
  ['a: &x {b: 1}\nc: *x\n', { op: 'set', path: 'c.b', value: 2 }, /pass aliases: follow .* or aliases: detach/],
  [POD, { op: 'set', path: 'spec.hots', value: 1 }, /\(schema: false writes it anyway\)/],
  [POD, { op: 'image', tag: '2' }, /name one with container$/],
  [POD, { op: 'volume-add', name: 'v', emptyDir: true, readOnly: true }, /subPath and readOnly need mount/],
  ['a: 1\n---\na: 2\n', { op: 'inc', path: 'a' }, /choose with select: Kind\/name or doc: N, or pass all: true/],
  ['a: 1\n', { op: 'inc', path: 'a', select: 'B' }, /no document matches select: B/],
  ['a: 1\n', { op: 'inc', path: 'a', selector: 'x=y' }, /has no field selector; write labels/],
  ['a: 1\nsops: {mac: x}\n', { op: 'inc', path: 'a' }, /pass force: true/],
]) {
  test(`the message names the field: ${message}`, () => assert.throws(() => edit(text, [operation]), { message }));
}
