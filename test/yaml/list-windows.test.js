// A List that is edited or printed item by item has to come out as it does when it is one tree.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Editor } from '../../src/edit/editor.ts';
import { convert, KyeditError } from '../../src/index.ts';
import { Catalog } from '../../src/schema/catalog.ts';
import { toData } from '../../src/yaml/data.ts';
import { DEFAULT_FAST_PATHS } from '../../src/yaml/fast-paths.ts';
import { isLazy } from '../../src/yaml/nodes.ts';
import { readAsKubernetes } from '../../src/yaml/read/kubernetes-reader.ts';
import { readQuickly } from '../../src/yaml/read/quick-reader.ts';
import { Source } from '../../src/yaml/source.ts';
import { randomMap, writeYaml } from '../support/generate.js';
import { seeded, seeds } from '../support/random.js';
import { outlineOf } from '../support/tree.js';

const WHOLE = { ...DEFAULT_FAST_PATHS, lazyItemsFrom: Infinity, itemByItem: false };
const BY_ITEM = { ...DEFAULT_FAST_PATHS, lazyItemsFrom: 0 };
const catalog = new Catalog();

const ENDINGS = [
  'note: |+\n  kept\n\n',
  'note: |\n  text\n',
  'note: !!str 1\n',
  '? note\n: explicit\n',
  'note: &shared {a: 1}\n',
  'note: &own [1]\nagain: *own\n',
  'note: "two\n  lines" # why\n',
  'note:\ttab\n',
  'note: 1\nnote: 2\n',
  'note:\n',
  '',
];

function blockList(random) {
  const indent = random.pick(['', '  ']);
  let hasAnchor = false;
  const items = Array.from({ length: 1 + random.below(5) }, (_, n) => {
    const ending = hasAnchor && random.chance(0.4) ? 'note: *shared\n' : random.pick(ENDINGS);
    hasAnchor ||= ending.includes('&shared');
    const spec = random.chance(0.5) ? writeYaml(random, { spec: randomMap(random, 2, 2) }) : '';
    const usable = /^spec:/.test(spec) && !/\r|[&*]/.test(spec) ? spec.replace(/\n?$/, '\n') : '';
    const text = `kind: ${random.pick(['A', 'B'])}\nmetadata:\n  name: n${n}\n${usable}${ending}`;
    const above = random.pick(['', '', '\n', `${indent}# above\n`, '# far\n\n', `${indent}    # deep\n`]);
    return `${above}${indent}- ${text.replace(/\n(?=.)/g, `\n${indent}  `)}`;
  }).join('');
  const text = random.pick([`kind: List\nitems:\n${items}`, `# head\nitems:\n${items}# tail\nkind: List\n`]);
  return random.pick([text, text, text.slice(0, -1), text.replaceAll('\n', '\r\n'), `a: 1\n---\n${text}---\nb: 2\n`]);
}

function jsonList(random) {
  const items = Array.from({ length: 1 + random.below(4) }, (_, n) => ({
    kind: random.pick(['A', 'B']),
    metadata: { name: `n${n}` },
    note: random.pick([1, [1, 2], {}, 'RARE']),
  }));
  const text = JSON.stringify({ items, kind: 'List' }, null, random.pick([0, 2, 4]));
  return text.replaceAll('"RARE"', '\t"x"') + random.pick(['', '\n']);
}

const randomList = (random) => (random.chance(0.7) ? blockList(random) : jsonList(random));

const OPERATIONS = [
  { op: 'label', set: { a: 'c' } },
  { op: 'set', path: 'added.list', value: [{ a: 1 }] },
  { op: 'set', path: 'note', value: 'two\nlines\n\n' },
  { op: 'set', path: 'note.a', value: 2, aliases: 'follow' },
  { op: 'set', path: 'metadata.name', value: 'n0', select: '*/n1' },
  { op: 'set', path: 'last', value: 'a\nb\n', select: '*/n0' },
  { op: 'unset', path: 'note', withComments: true },
  { op: 'unset', path: 'kind' },
  { op: 'comment', path: 'kind', text: 'new', above: true },
  { op: 'comment', path: 'note', text: 'new' },
  { op: 'set', path: 'items[0].direct', value: 1 },
];

function outcome(text, operations, selection, fastPaths, isForCluster = true) {
  try {
    const editor = new Editor(operations, { ...selection, isForCluster, report: 'hide-secrets' }, catalog);
    const edit = editor.edit(text, { fastPaths });
    // Several operations report item by item, as they do on a stream.
    const sorted = (parts) => parts.map((part) => JSON.stringify(part)).sort();
    return {
      text: edit.text,
      notes: sorted([...edit.notes, ...editor.finish()]),
      changes: sorted(edit.changes.map(({ resource, path }) => [resource, path])),
      edited: edit.editedResources,
    };
  } catch (error) {
    if (!(error instanceof KyeditError)) throw error;
    return { refusal: operations.length > 1 || error.message };
  }
}

test('edits are the same item by item', () => {
  let edited = 0;
  for (const seed of seeds(1500)) {
    const random = seeded(seed);
    const text = randomList(random);
    const operations = Array.from({ length: 1 + random.below(3) }, () => random.pick(OPERATIONS));
    const selection = random.pick([{ all: true }, { all: true }, { select: 'A' }, { select: '*/n1' }, {}]);
    const expected = outcome(text, operations, selection, WHOLE);
    const message = `seed ${seed}: ${JSON.stringify([selection, operations, text])}`;
    assert.deepEqual({ message, ...outcome(text, operations, selection, BY_ITEM) }, { message, ...expected });
    if (expected.text !== undefined && expected.text !== text) edited++;
  }
  assert.ok(edited > 400, `it edited ${edited}`);
});

test('removals beside other edits are the same item by item', () => {
  let removed = 0;
  for (const seed of seeds(1500)) {
    const random = seeded(seed);
    const text = randomList(random);
    const operations = [random.pick(OPERATIONS), random.pick(OPERATIONS)];
    operations.splice(random.below(3), 0, { op: 'rm', select: random.pick(['A', 'B', '*/n1']) });
    const [expected, found] = [WHOLE, BY_ITEM].map((paths) => outcome(text, operations, { all: true }, paths, false));
    const message = `seed ${seed}: ${JSON.stringify([operations, text])}`;
    // A window may have room for a `|+` block where the whole List takes quotes.
    if (found.text?.includes('|+') && expected.text?.includes('\\n\\n"'))
      for (const one of [expected, found])
        one.text = [...new Source(one.text).documents()].map(({ root }) => toData(root));
    assert.deepEqual({ message, ...found }, { message, ...expected });
    if (expected.text !== undefined) removed++;
  }
  assert.ok(removed > 300, `it removed from ${removed}`);
});

test('an item with rare syntax is read alone, into the same tree', () => {
  let accepted = 0;
  for (const seed of seeds(1500)) {
    const random = seeded(seed);
    const whole = `${randomList(random)}\n`;
    const at = random.below(whole.length - 1);
    const debris = random.chance(0.5) ? random.pick([...'\t\n"\'[{#?!&|', '\n- ', '\n\t']) : '';
    const text = whole.slice(0, at) + debris + whole.slice(at);
    const quick = readQuickly(text, BY_ITEM);
    if (!quick || readQuickly(text, WHOLE)) continue;
    accepted++;
    const slow = readAsKubernetes(text);
    assert.ok(slow.holder, `seed ${seed}: ${JSON.stringify(text)}`);
    assert.deepEqual({ text, tree: outlineOf(quick) }, { text, tree: outlineOf(slow) });
  }
  assert.ok(accepted > 200, `it accepted ${accepted}`);
});

test('the neighbours of a rare item stay text', () => {
  const text = 'kind: List\nitems:\n- a: 1\n- a: !!str 2\n- a: &x 3\n- a: 4\n';
  const items = new Source(text, { fastPaths: BY_ITEM }).only().root.entries[1].value.entries;
  assert.deepEqual(
    items.map(({ value }) => isLazy(value)),
    [true, true, false, true],
  );
});

test('a large List is converted as a small one is', () => {
  const item = (n) => `- kind: A\n  text: |+\n    ${'x'.repeat(n)}\n\n  list: [1, {a: []}]\n`;
  const list = (n) => `apiVersion: v1\nitems:\n${item(n)}- 5\n${item(1)}kind: List\nmetadata: {a: {b: 1}}\n---\nb: 1\n`;
  const size = DEFAULT_FAST_PATHS.lazyItemsFrom;
  for (const options of [{}, { indent: 0 }, { indent: 4 }, { output: 'yaml' }, { output: 'yaml', indent: 4 }]) {
    assert.equal(convert(list(size), options).replace(/x{9,}/, 'xxx'), convert(list(3), options));
  }
  assert.throws(() => convert(list(size).replace('[1,', '[.inf,')), { code: 'BAD_VALUE', line: 7 });
});

test('many selections reach their items, and the resources nested in them', () => {
  const item = (n) =>
    `- {apiVersion: v1, kind: A, metadata: {name: n${n}}, held: {apiVersion: v1, kind: B, metadata: {name: m${n}}}}\n`;
  const numbers = [...Array(20).keys()];
  const operations = numbers.flatMap((n) => [
    { op: 'set', select: `B/m${n}`, path: 'inner', value: n },
    { op: 'set', select: `A/n${n}`, path: 'outer', value: n },
  ]);
  const { text } = new Editor(operations, {}, catalog).edit(`kind: List\nitems:\n${numbers.map(item).join('')}`);
  assert.deepEqual(
    toData(new Source(text).only().root).items.map(({ outer, held }) => [outer, held.inner]),
    numbers.map((n) => [n, n]),
  );
});

test('aliases that expand to too many bytes are refused', () => {
  const tenOf = (name) => `[${Array(10).fill(`*${name}`).join(', ')}]`;
  const text = `a: &a ${'x'.repeat(2 ** 20)}\nb: &b ${tenOf('a')}\nc: &c ${tenOf('b')}\nd: ${tenOf('c')}\n`;
  assert.throws(() => convert(text), { code: 'LIMIT', line: 4, message: /more than 128 MiB/ });
});
