// Where Kubernetes and YAML 1.2 differ. test/real/reading.test.js holds the same tables against kubectl.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, get } from '../../src/index.ts';
import { separatorFindings, unreadableNodes } from '../../src/validate/syntax-rules.ts';
import { readFully } from '../../src/yaml/read/full-reader.ts';
import { readAsKubernetes } from '../../src/yaml/read/kubernetes-reader.ts';
import { Source } from '../../src/yaml/source.ts';
import { BEYOND_YAML, REFUSED_BY_KUBERNETES } from '../support/awkward.js';
import { randomMap, writeYaml } from '../support/generate.js';
import { seeded, seeds } from '../support/random.js';
import { outlineOf } from '../support/tree.js';

const SETTINGS = {
  alone: (text) => [`${text}\n`, 'm'],
  'among rare syntax': (text) => [`? r\n: !!str 1\n${text}\nz: !t a\n`, 'm'],
  'in a template': (text) => [`{{- if .Values.on }}\nr: {{ .Values.r }}\n{{- end }}\n${text}\n`, 'm'],
  'in a string': (text) => [`s: |\n${text.replace(/^/gm, '  ')}\n`, 's::m'],
};

/** A plain value cannot stand level with its key as this `|` does, so the check refuses to put one there. */
const IS_LEVEL_WITH_KEY = /:\n {2}\|/;

for (const [text, value] of BEYOND_YAML) {
  test(`${JSON.stringify(text)} is read and edited`, () => {
    const isList = Array.isArray(value);
    for (const [setting, place] of Object.entries(SETTINGS)) {
      const [whole, path] = place(text);
      const after = (operation) => get(edit(whole, [operation]), path);
      assert.deepEqual(get(whole, path), value, setting);
      assert.ok(edit(whole, [{ op: 'set', path: 'w', value: 1 }]).startsWith(whole), setting);
      const added = after({ op: 'set', path: path + (isList ? '[+]' : '.w'), value: 'new' });
      assert.deepEqual(added, isList ? [...value, 'new'] : { ...value, w: 'new' }, setting);
      for (const key of Object.keys(value)) {
        const member = `${path}[${isList ? key : JSON.stringify(key)}]`;
        const replaced = Object.assign(structuredClone(value), { [key]: 7 });
        if (!IS_LEVEL_WITH_KEY.test(text))
          assert.deepEqual(after({ op: 'set', path: member, value: 7 }), replaced, setting);
        assert.equal(Object.keys(after({ op: 'unset', path: member })).length, Object.keys(value).length - 1, setting);
      }
    }
  });
}

test('what Kubernetes cannot parse is one error', () => {
  for (const text of REFUSED_BY_KUBERNETES) {
    const document = new Source(`${text}\n`).only();
    const errors = separatorFindings(document).filter(({ level }) => level === 'error');
    assert.equal(errors.length + unreadableNodes(document, document.root).length, 1, text);
  }
});

test('a byte-order mark stays at the head of a later document', () => {
  const head = 'a: 1\n---\n\ufeff';
  for (const [text, operation, expected] of [
    ['b: 1\n', { op: 'set', path: 'c.d', value: 2 }, 'b: 1\nc:\n  d: 2\n'],
    ['b: 1\n', { op: 'set', path: 'b', value: { d: 2 } }, 'b:\n  d: 2\n'],
    ['b: 1\nc: 2\n', { op: 'unset', path: 'b' }, 'c: 2\n'],
    ['# note\nb: 1\n', { op: 'set', path: 'b', value: 2 }, '# note\nb: 2\n'],
    ['---\nb: 1\n', { op: 'set', path: 'b', value: 2 }, '---\nb: 2\n'],
    ['{{- if .x }}\nb: 1\n{{- end }}\n', { op: 'set', path: 'b', value: 2 }, '{{- if .x }}\nb: 2\n{{- end }}\n'],
  ]) {
    assert.equal(edit(head + text, [operation], { doc: 1 }), head + expected);
  }
});

test('a syntax error is not blamed on a line above it that Kubernetes reads', () => {
  assert.throws(() => get('a: [b, -]\nc: d: e\n', 'a'), { code: 'SYNTAX', message: /2:\d/ });
});

test('common YAML gives the tree that the yaml package gives', () => {
  for (const seed of seeds(1000)) {
    const random = seeded(seed);
    const text = `${writeYaml(random, randomMap(random, 3, 1 + random.below(3)))}\n`;
    assert.deepEqual(outlineOf(readAsKubernetes(text)), outlineOf(readFully(text)), `seed ${seed}`);
  }
});

test('text after an explicit key needs a colon', () => {
  assert.throws(() => get('- ? "c"{?\n', '.'), { code: 'SYNTAX' });
});
