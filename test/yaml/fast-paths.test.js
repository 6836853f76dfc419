// Results, refusals and the locations of errors have to be the same with each fast path and without it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Editor } from '../../src/edit/editor.ts';
import { Lookup, Query } from '../../src/edit/query.ts';
import { getAll, KyeditError } from '../../src/index.ts';
import { Catalog } from '../../src/schema/catalog.ts';
import { requireJsonForm, toData } from '../../src/yaml/data.ts';
import { Source } from '../../src/yaml/source.ts';
import { readFully } from '../../src/yaml/read/full-reader.ts';
import { duplicateKeys } from '../../src/yaml/lookup.ts';
import { readQuickly } from '../../src/yaml/read/quick-reader.ts';
import { randomMap, writeYaml } from '../support/generate.js';
import { seeded, seeds } from '../support/random.js';
import { outlineOf } from '../support/tree.js';

const DEBRIS = [
  ...' \t\n\r:-#"\'\\[]{},&*!|>?%@`.a0',
  ': ',
  '- ',
  ' #',
  '\n\n',
  '\n ',
  '\n  ',
  '\n---\n',
  '\n...\n',
  ' &n0 ',
  ' *n0',
  '\\\n',
  '|-',
  '|+',
  '1',
  '2',
  '>\n',
  '\\u00e9',
  '<<: ',
  '\u00a0',
  '\u0085',
  '\ufeff',
  '\x02',
  '\x1f',
  '\x0c',
];

function damaged(random, text) {
  for (let left = random.below(4); left > 0; left--) {
    const lines = text.split(/(?<=\n)/);
    const [at, line] = [random.below(text.length), random.below(lines.length)];
    text = random.pick([
      () => text.slice(0, at) + random.pick(DEBRIS) + text.slice(at + random.below(2)),
      () => text.slice(0, at) + random.pick(DEBRIS) + text.slice(at),
      () => text.slice(0, at) + text.slice(at + 1 + random.below(4)),
      () => lines.with(line, lines[line].replace(/^ */, ' '.repeat(random.below(6)))).join(''),
      () => lines.toSpliced(line, 1).join(''),
      () => lines.toSpliced(line, 0, random.pick(lines)).join(''),
    ])();
  }
  return text;
}

test('what the quick reader accepts, the full reader reads to the same tree', () => {
  let accepted = 0;
  const all = seeds(6000);
  for (const seed of all) {
    const random = seeded(seed);
    const text = `${damaged(random, writeYaml(random, randomMap(random, 3, 1 + random.below(3))))}\n`;
    const quick = readQuickly(text);
    if (!quick) continue;
    accepted++;
    assert.doesNotThrow(
      () => assert.deepEqual(outlineOf(quick), outlineOf(readFully(text))),
      `seed ${seed}: ${JSON.stringify(text)}`,
    );
  }
  assert.ok(accepted > all.length / 4 && accepted < all.length, `it accepted ${accepted}`);
});

test('what is skimmed, the full reader reads to the same tree, with no duplicate key', () => {
  const LINES = [
    'a:',
    'b:',
    'a: x',
    'c: x y',
    'd: "q"',
    'e: |',
    'f: >-',
    'g: []',
    "j: 'open",
    "shut'",
    'i: [a, "b" ]',
    'h: x:1 # c',
    'on: 1',
    'y: 1',
    '- x',
    '- a: 1',
    '- b:',
    '- |',
    '- - x',
    '-',
    '# c',
    '',
    'text',
    'w: x:',
    '"q"',
  ];
  let skimmed = 0;
  for (const seed of seeds(20_000)) {
    const random = seeded(seed);
    let indent = random.pick([0, 2, 2]);
    const lines = Array.from({ length: 1 + random.below(6) }, (_, at) => {
      if (at > 0) indent = Math.max(0, indent + random.pick([0, 0, 0, 2, 2, -2, 1]));
      return `${' '.repeat(indent)}${random.pick(LINES)}\n`;
    });
    const whole = `spec:\n${lines.join('')}`;
    const text = `${random.chance(0.3) ? damaged(random, whole) : whole}\n`;
    const quick = readQuickly(text);
    if (!quick?.holder.value.entries?.[0]?.value.hasUniqueKeys) continue;
    skimmed++;
    const check = () => {
      const full = readFully(text);
      assert.deepEqual(outlineOf(quick), outlineOf(full));
      assert.deepEqual(duplicateKeys(full.holder.value.entries[0].value), []);
    };
    assert.doesNotThrow(check, `seed ${seed}: ${JSON.stringify(text)}`);
  }
  assert.ok(skimmed > 1000, `it skimmed ${skimmed}`);
});

/** What fools tools that go by lines. Only some of these are the Job `x`. */
const DECOYS = [
  'kind: Job\nmetadata:\n  name: x\n',
  'kind: Job\r\nmetadata:\r\n  name: x\r\n',
  'kind:\tJob\nmetadata: {name:\tx}\n',
  '"kind": "\\x4aob"\n\'metadata\':\n  "n\\u0061me": "\\x78"\n',
  'kind: "J\\\n  ob"\nmetadata: {name: x}\n',
  'kind: !!binary Sm9i\nmetadata: {name: x}\n',
  'k: &k Job\nkind: *k\nmetadata: {name: x}\n',
  'base: &b {kind: Job}\n<<: *b\nmetadata: {name: x}\n',
  '{"kind": "Job",\n"metadata": {"name": "x"}}\n',
  'kind: Pod\nmetadata: {name: x}\nnote: |\n  ---\n  kind: Job\n',
  'kind: Pod\nmetadata: {name: x}\nnote: "a\nkind: Job\nb"\n',
  'kind: Pod\nmetadata: {name: x}\nnote: [a,\nkind: Job,\nb]\n',
  'kind: Pod\nmetadata: {name: x}\nnote: "a\n---\nb"\n',
  'kind: Job\nmetadata: {name: other}\nkind: Pod\n',
  'kind: Pod\nmetadata:\n  name: other\n  labels: {a: b}\n',
  '# kind: Job\n',
];

const catalog = new Catalog();

function runQuery(text, path, selection, fastPaths) {
  const query = new Query(selection, catalog);
  const lookup = new Lookup(path);
  const values = [];
  query.visit(new Source(text, { fastPaths }), [lookup.firstKey], (root) => {
    for (const cursor of lookup.in(root)) {
      requireJsonForm(cursor.scope.draft.document, cursor.value);
      values.push(toData(cursor.value));
    }
  });
  return { values, notes: query.notes };
}

function runEdit(text, operations, selection, fastPaths) {
  const editor = new Editor(operations, selection, catalog);
  const result = editor.edit(text, { fastPaths });
  return { text: result.text, notes: [...result.notes, ...editor.finish()] };
}

function outcome(run, fastPaths) {
  try {
    return run(fastPaths);
  } catch (error) {
    if (!(error instanceof KyeditError)) throw error;
    return { code: error.code, message: error.message };
  }
}

const NONE = { quickReader: false, skim: false, lazyItemsFrom: Infinity, passOver: false };
for (const enabled of [
  { quickReader: true },
  { passOver: true },
  { quickReader: true, lazyItemsFrom: 0 },
  { quickReader: true, skim: true },
  { quickReader: true, skim: true, lazyItemsFrom: 0, passOver: true },
]) {
  test(`edits and queries are the same with ${Object.keys(enabled).join(' and ')}`, () => {
    let edited = 0;
    for (const seed of seeds(400)) {
      const random = seeded(seed);
      const parts = Array.from(
        { length: 1 + random.below(4) },
        () =>
          random.pick(DECOYS) +
          (random.chance(0.3) ? writeYaml(random, { spec: randomMap(random, 2, 2) }).replace(/\n?$/, '\n') : ''),
      );
      const asList = `kind: List\nitems:\n${parts.map((part) => `- ${part.replace(/\n(?=.)/g, '\n  ')}`).join('')}`;
      const whole = random.chance(0.5) ? asList : parts.join('---\n');
      const text = random.chance(0.4) ? damaged(random, whole) : whole;
      const selection = random.pick([
        { select: 'Job/x' },
        { select: 'job' },
        { select: '*/other' },
        { labels: 'a=b' },
        { all: true },
        { doc: 0 },
        {},
      ]);
      const operations = [
        random.pick([
          { op: 'set', path: 'spec.v', value: [1] },
          { op: 'unset', path: 'metadata.name' },
          { op: 'label', set: { a: 'c' } },
        ]),
        { op: 'set', path: 'w', value: 1 },
      ];
      for (const run of [
        (fastPaths) => runQuery(text, 'metadata', selection, fastPaths),
        (fastPaths) => runEdit(text, operations, selection, fastPaths),
      ]) {
        const expected = outcome(run, NONE);
        assert.deepEqual(
          outcome(run, { ...NONE, ...enabled }),
          expected,
          `seed ${seed}: ${JSON.stringify([selection, operations, text])}`,
        );
        if (expected.text !== undefined) edited++;
      }
    }
    assert.ok(edited > 50);
  });
}

test('what is nested near the limits of the fast paths is still read', () => {
  for (const depth of [49, 50, 51, 99, 100, 101]) {
    const text = `${Array.from({ length: depth }, (_, at) => `${' '.repeat(at)}a:\n`).join('')}${' '.repeat(depth)}- b: [x]\n`;
    assert.deepEqual(getAll(text, `${'.a'.repeat(depth)}[0].b`), [['x']]);
  }
});

test('a source takes only the fast paths that it is given', () => {
  const isSkimmed = (options) => new Source('spec:\n  a: 1\n', options).only().root.entries[0].value.hasUniqueKeys;
  assert.ok(!isSkimmed({ fastPaths: NONE }));
  assert.ok(!isSkimmed({ fastPaths: { ...NONE, quickReader: true } }));
  assert.ok(isSkimmed({}));
});
