// An operation that turns out not to apply is rolled back. It must leave no trace in the data or in the text.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fromData, stringNode, toData } from '../../src/yaml/data.ts';
import { Draft } from '../../src/yaml/draft.ts';
import { findEntry, valueAt } from '../../src/yaml/lookup.ts';
import { Source } from '../../src/yaml/source.ts';
import { applySplices } from '../../src/yaml/splice/splice.ts';

const many = (line) => Array.from({ length: 40 }, (_, at) => line(at)).join('');

const MAPS = {
  'a block map': '\n  # above\n  a:   1 # beside\n\n  b: 2\n',
  'a flow map': ' { a: 1,b: 2 }\n',
  'a map with one key': '\n  a: 1\n',
  'an indexed map': `\n${many((at) => `  k${at}: ${at} # note\n`)}`,
};
const LISTS = {
  'a block list': '\n- a: 1 # beside\n  b: 2\n# above\n-   x\n',
  'a flow list': ' [ a,b, ]\n',
  'an indexed list': `\n${many((at) => `- name: n${at}\n`)}`,
};

const newKey = (collection) => (collection.kind === 'map' ? stringNode('new') : undefined);
const CHANGES = {
  'an insert at the end': (draft, subject) => draft.insert(subject, newKey(subject), fromData({ x: [1] })),
  'an insert at the start': (draft, subject) => draft.insert(subject, newKey(subject), fromData(1), 0),
  'a removal': (draft, subject) => draft.remove(subject.entries[0], true),
  'the removal of every entry': (draft, subject) => [...subject.entries].forEach((entry) => draft.remove(entry)),
  'a replacement': (draft, subject) => draft.replace(subject.entries[0], fromData(['x'])),
  'the removal of an inserted entry': (draft, subject) =>
    draft.remove(draft.insert(subject, newKey(subject), fromData(1))),
};
const RENAME = { 'a rename': (draft, subject) => draft.rename(subject.entries[0], stringNode('new')) };

for (const [subjects, changes] of [
  [MAPS, { ...CHANGES, ...RENAME }],
  [LISTS, CHANGES],
]) {
  for (const [changeName, change] of Object.entries(changes)) {
    for (const [subjectName, subject] of Object.entries(subjects)) {
      test(`undoing ${changeName} in ${subjectName}`, () => {
        const text = `before: old\nsubject:${subject}after: old\n`;
        const document = new Source(text).only();
        const { root } = document;
        const draft = new Draft(document);
        // The edits around the undone one have to stay, and they make `finish` render the tree.
        draft.replace(findEntry(root, 'before'), stringNode('kept'));
        const { revision } = draft;
        const data = toData(root);

        change(draft, valueAt(root, 'subject'));
        assert.ok(draft.revision > revision);
        draft.rollBack(revision);

        assert.equal(draft.revision, revision);
        assert.deepEqual(toData(root), data);
        draft.replace(findEntry(root, 'after'), stringNode('kept'));
        assert.equal(applySplices(text, draft.finish()), text.replaceAll(': old', ': kept'));
      });
    }
  }
}
