// Random edits of generated documents, against a model on plain data and the `yaml` package as the reader.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyPatch } from 'diff';
import YAML from 'yaml';
import { unifiedDiff } from '../../src/diff/unified.ts';
import { Editor } from '../../src/edit/editor.ts';
import { edit, get } from '../../src/index.ts';
import { randomData, randomMap, writeYaml } from '../support/generate.js';
import { seeded, seeds } from '../support/random.js';

const spell = (path) => path.map((step) => `[${JSON.stringify(step)}]`).join('') || '.';
const read = (text, version) => YAML.parse(text.endsWith('\n') ? text : `${text}\n`, { version });
const commentsIn = (text) => text.match(/# c\d+/g) ?? [];

function* placesIn(data, path = []) {
  for (const [key, value] of Object.entries(data)) {
    const step = Array.isArray(data) ? Number(key) : key;
    yield { parent: data, step, value, path: [...path, step] };
    if (typeof value === 'object' && value !== null) yield* placesIn(value, [...path, step]);
  }
}

/** Changes `model`, and returns the operation that has to do the same. */
function randomEdit(random, model, kinds) {
  const value = randomData(random, 2);
  const place = random.pick([...placesIn(model)]);
  const kind = place ? random.pick(kinds) : 'add';
  const fresh = `new${random.below(1e6)}`;
  const { parent, step, path } = place ?? { parent: model, path: [fresh] };
  const outer = spell(path.slice(0, -1));
  if (kind === 'replace') {
    parent[step] = structuredClone(value);
    return { op: 'set', path: spell(path), value };
  }
  if (kind === 'remove') {
    if (Array.isArray(parent)) parent.splice(step, 1);
    else delete parent[step];
    return { op: 'unset', path: spell(path), withComments: random.chance(0.2) };
  }
  if (kind === 'rename' && !Array.isArray(parent)) {
    parent[fresh] = parent[step];
    delete parent[step];
    return { op: 'rename', path: spell(path), to: fresh };
  }
  const [target, prefix] =
    place?.value && typeof place.value === 'object' ? [place.value, spell(path)] : [parent, outer];
  if (Array.isArray(target)) target.push(structuredClone(value));
  else target[fresh] = structuredClone(value);
  return { op: 'set', path: `${prefix}[${Array.isArray(target) ? '+' : fresh}]`, value };
}

function eachCase(count, check) {
  for (const seed of seeds(count)) {
    const random = seeded(seed);
    const model = randomMap(random, 4, 1 + random.below(4));
    const text = writeYaml(random, model);
    const operations = [];
    try {
      check({ random, model, text, operations });
    } catch (error) {
      throw new Error(`seed ${seed}: ${JSON.stringify(operations)} on\n${text}`, { cause: error });
    }
  }
}

test('generated documents read as their data', () => {
  eachCase(300, ({ model, text }) => {
    assert.deepEqual(read(text, '1.2'), model);
    assert.deepEqual(get(text, '.'), model);
  });
});

for (const most of [1, 6]) {
  test(`up to ${most} edits at once give the model's data, and a diff that applies`, () => {
    eachCase(1200, ({ random, model, text, operations }) => {
      for (let left = 1 + random.below(most); left > 0; left--) {
        operations.push(randomEdit(random, model, ['replace', 'remove', 'remove', 'add', 'rename']));
      }
      const result = new Editor(operations, { doc: 0, schema: false }).edit(text, { file: 'f' });
      assert.deepEqual(read(result.text, '1.2'), model);
      assert.deepEqual(read(result.text, '1.1'), model);
      if (text.includes('\r\n')) assert.doesNotMatch(result.text, /(?<!\r)\n/);
      const diff = unifiedDiff(result, true).text;
      assert.equal(
        diff && applyPatch(text, diff, { autoConvertLineEndings: false }),
        text === result.text ? '' : result.text,
      );
    });
  });
}

test('additions and renames keep every comment', () => {
  eachCase(400, ({ random, model, text, operations }) => {
    operations.push(...[1, 2, 3].map(() => randomEdit(random, model, ['add', 'rename'])));
    assert.deepEqual(commentsIn(edit(text, operations, { schema: false })), commentsIn(text));
  });
});

test('a comment changes no data', () => {
  eachCase(400, ({ random, model, text, operations }) => {
    const path = spell(random.pick([...placesIn(model)]).path);
    operations.push({ op: 'comment', path, text: 'probe', above: random.chance(0.5) });
    let result;
    try {
      result = edit(text, operations, { schema: false });
    } catch (error) {
      return assert.match(error.message, /no line of its own|JSON has no comments/);
    }
    assert.match(result, /# probe(\r?\n|$)/);
    assert.deepEqual(read(result, '1.2'), model);
  });
});
