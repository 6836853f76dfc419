// Maps and lists of 32 entries or more are searched through an index, which every edit and every undo has to keep true.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fromData, stringNode } from '../../src/yaml/data.ts';
import { Draft } from '../../src/yaml/draft.ts';
import { findItems } from '../../src/yaml/item-index.ts';
import { effectiveEntries, findEntry, keyName, keyText, ownEntries, textAt, valueAt } from '../../src/yaml/lookup.ts';
import { Source } from '../../src/yaml/source.ts';
import { seeded, seeds } from '../support/random.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const keyLines = (count) => times(count, (at) => `  k${at}: v${at}\n`).join('');
const itemLines = (count) => times(count, (at) => `- {name: n${at}}\n`).join('');

function open(text) {
  const document = new Source(text).only();
  return { draft: new Draft(document), root: document.root, subject: valueAt(document.root, 'subject') };
}

const BASES = 'one: &one {a: one, b: one}\ntwo: &two {b: two, c: two}\n';
const remove = (key) => (draft, map) => draft.remove(findEntry(map, key));
const rename = (from, to) => (draft, map) => draft.rename(findEntry(map, from), stringNode(to));
const insert = (key) => (draft, map) => draft.insert(map, stringNode(key), stringNode('new'));

// Each row: its name, the lines that follow the filler keys, an edit, and what the keys then give.
const KEY_ROWS = [
  ['an inserted key', '', insert('a'), { a: 'new', k1: 'v1' }],
  ['a removed key', '', remove('k1'), { k1: undefined, k2: 'v2' }],
  ['a renamed key', '', rename('k1', 'a'), { k1: undefined, a: 'v1' }],
  ['the last duplicate counts', '  k1: later\n', remove('k2'), { k1: 'later' }],
  ['removing a duplicate uncovers the earlier one', '  k1: later\n', remove('k1'), { k1: 'v1' }],
  ['renaming a duplicate uncovers the earlier one', '  k1: b\n  k1: c\n', rename('k1', 'a'), { k1: 'b', a: 'c' }],
  ['a key renamed to a later one does not count', '', rename('k1', 'k2'), { k2: 'v2' }],
  ['a key as written and as read', '  on: x\n  0x10: z\n', remove('k1'), { on: 'x', true: 'x', 16: 'z' }],
  ['a removed key goes under both spellings', '  on: x\n', remove('true'), { on: undefined, true: undefined }],
  ['the first merged map wins', '  <<: [*one, *two]\n', remove('k1'), { a: 'one', b: 'one', c: 'two' }],
  ['a merge overrides an earlier key', '  a: own\n  <<: *one\n', remove('k1'), { a: 'one' }],
  ['an inserted key overrides a merge', '  <<: *one\n', insert('a'), { a: 'new', b: 'one' }],
  ['removing an override uncovers the merge', '  <<: *one\n  a: own\n', remove('a'), { a: 'one' }],
  ['a removed merge', '  <<: *one\n', remove('<<'), { a: undefined }],
];

for (const [name, lines, change, expected] of KEY_ROWS) {
  test(`key index: ${name}`, () => {
    for (const size of [3, 31, 32, 40]) {
      const { draft, subject } = open(`${BASES}subject:\n${keyLines(size)}${lines}`);
      const lookUp = () => Object.fromEntries(Object.keys(expected).map((key) => [key, textAt(subject, key)]));
      // The first lookup builds the index.
      const before = lookUp();
      change(draft, subject);
      assert.deepEqual(lookUp(), expected, `${size} keys`);
      draft.rollBack(0);
      assert.deepEqual(lookUp(), before, `${size} keys, undone`);
    }
  });
}

const nameEntry = (list, at) => findEntry(list.entries[at].value, 'name');
const setName = (at, name) => (draft, list) => draft.replace(nameEntry(list, at), stringNode(name));
const setAnchored = (draft, _, root) => draft.replace(findEntry(valueAt(root, 'base'), 'name'), stringNode('x'));

// Each row: its name, the items that precede the filler, an edit, and the positions at which each name is then found.
const ITEM_ROWS = [
  [
    'an inserted item',
    '',
    (draft, list) => draft.insert(list, undefined, fromData({ name: 'x' }), 1),
    { x: [1], n1: [2] },
  ],
  ['a removed item', '', (draft, list) => draft.remove(list.entries[0]), { n0: [], n1: [0] }],
  ['a replaced item', '', (draft, list) => draft.replace(list.entries[1], fromData({ name: 'x' })), { x: [1], n1: [] }],
  ['a changed field', '', setName(1, 'x'), { x: [1], n1: [] }],
  ['a removed field', '', (draft, list) => draft.remove(nameEntry(list, 1)), { n1: [] }],
  ['a renamed field', '- {id: x}\n', (draft, list) => rename('id', 'name')(draft, list.entries[0].value), { x: [0] }],
  ['duplicates are in the order of the list', '', setName(0, 'n2'), { n2: [0, 2] }],
  ['an item that is an alias follows its anchor', '- *base\n', setAnchored, { x: [0], shared: [] }],
  ['an item with a merge follows its anchor', '- {<<: *base}\n', setAnchored, { x: [0], shared: [] }],
  ['a field that is an alias follows its anchor', '- {name: *name}\n', setAnchored, { x: [0], shared: [] }],
];

for (const [name, lines, change, expected] of ITEM_ROWS) {
  test(`item index: ${name}`, () => {
    for (const size of [3, 31, 32, 40]) {
      const { draft, root, subject } = open(`base: &base {name: &name shared}\nsubject:\n${lines}${itemLines(size)}`);
      const positions = (value) => findItems(subject, 'name', value).map((item) => subject.entries.indexOf(item));
      const lookUp = () => Object.fromEntries(Object.keys(expected).map((value) => [value, positions(value)]));
      const before = lookUp();
      change(draft, subject, root);
      assert.deepEqual(lookUp(), expected, `${size} items`);
      draft.rollBack(0);
      assert.deepEqual(lookUp(), before, `${size} items, undone`);
    }
  });
}

/** Makes random `changes`, now and then undoes some, and runs `check` after each step. */
function walk(random, draft, changes, check) {
  const revisions = [0];
  for (let step = 0; step < 25; step++) {
    if (random.chance(0.2)) {
      revisions.length = 1 + random.below(revisions.length);
      draft.rollBack(revisions.at(-1));
    } else {
      random.pick(changes)(step);
      revisions.push(draft.revision);
    }
    check(step);
  }
}

test('after random edits and undos, the key index finds what a scan finds', () => {
  const keys = ['a', 'b', 'c', ...times(6, (at) => `k${at}`)];
  for (const seed of seeds(100)) {
    const random = seeded(seed);
    const merge = random.pick(['', '  <<: [*one, *two]\n']);
    const { draft, subject } = open(`${BASES}subject:\n${keyLines(30 + random.below(8))}${merge}  k1: later\n`);
    const someEntry = () => random.pick(ownEntries(subject, random.pick(keys))) ?? subject.entries[10];
    const unusedKey = (step) => random.pick(keys.filter((key) => ownEntries(subject, key).length === 0)) ?? `s${step}`;
    const changes = [
      (step) => draft.insert(subject, stringNode(unusedKey(step)), stringNode('new')),
      (step) => draft.rename(someEntry(), stringNode(unusedKey(step))),
      () => draft.remove(someEntry()),
    ];
    walk(random, draft, changes, (step) => {
      const effective = effectiveEntries(subject);
      for (const key of keys) {
        const where = `seed ${seed}, step ${step}, key ${key}`;
        assert.ok(findEntry(subject, key) === effective.find((entry) => keyName(entry) === key), where);
        const own = subject.entries.filter((entry) => keyText(entry) === key);
        assert.equal(ownEntries(subject, key).length, own.length, where);
      }
    });
  }
});

test('after random edits and undos, the item index finds what a scan finds', () => {
  const names = times(6, (at) => `n${at}`);
  for (const seed of seeds(100)) {
    const random = seeded(seed);
    const { draft, subject } = open(`subject:\n${itemLines(30 + random.below(8))}`);
    const changes = [
      () => draft.insert(subject, undefined, fromData({ name: random.pick(names) }), random.below(8)),
      () => draft.replace(nameEntry(subject, random.below(8)), stringNode(random.pick(names))),
      () => draft.remove(subject.entries[random.below(8)]),
    ];
    walk(random, draft, changes, (step) => {
      for (const name of names) {
        const found = findItems(subject, 'name', name).map((item) => subject.entries.indexOf(item));
        const scanned = subject.entries.flatMap((item, at) => (textAt(item.value, 'name') === name ? at : []));
        assert.deepEqual(found, scanned, `seed ${seed}, step ${step}, name ${name}`);
      }
    });
  }
});
