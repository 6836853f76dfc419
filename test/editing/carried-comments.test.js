// Random copies and moves in generated documents: the data is as a model says, and no comment is lost.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import YAML from 'yaml';
import { edit } from '../../src/index.ts';
import { randomMap, writeYaml } from '../support/generate.js';
import { seeded, seeds } from '../support/random.js';

const folder = mkdtempSync(join(tmpdir(), 'kyedit-carried-'));
after(() => rmSync(folder, { recursive: true }));

const spell = (path) => path.map((step) => `[${JSON.stringify(step)}]`).join('') || '.';
const pointer = (path) => path.map((step) => `/${String(step).replaceAll('/', '~1')}`).join('');
const read = (text) => YAML.parse(text.endsWith('\n') ? text : `${text}\n`);
const commentsIn = (text) => text.match(/# [cs]\d+/g) ?? [];
const isCollection = (value) => typeof value === 'object' && value !== null;
const startsWith = (path, prefix) => prefix.every((step, at) => path[at] === step);

function* placesIn(data, path = []) {
  for (const [key, value] of Object.entries(data)) {
    const step = Array.isArray(data) ? Number(key) : key;
    yield { parent: data, step, value, path: [...path, step] };
    if (isCollection(value)) yield* placesIn(value, [...path, step]);
  }
}

function generate(random) {
  const model = randomMap(random, 4, 1 + random.below(4));
  return { model, text: writeYaml(random, model) };
}

/** Another document, whose comments are `# s1`, `# s2` and so on. */
function generateSource(random) {
  const { model, text } = generate(random);
  return { model, text: text.replace(/# c(?=\d)/g, '# s') };
}

/** Adds `value` to a collection of the model that `mayUse` allows, and returns the path. */
function addSomewhere(random, model, value, mayUse = () => true) {
  const places = [{ value: model, path: [] }, ...placesIn(model)];
  const { value: target, path } = random.pick(
    places.filter((place) => isCollection(place.value) && mayUse(place.path)),
  );
  if (Array.isArray(target)) target.push(value);
  else target.added = value;
  return [...path, Array.isArray(target) ? '+' : 'added'];
}

const spellNew = (path) => spell(path).replace('["+"]', '[+]');

/** `change` edits the model, and returns the operation with the comments that it brings. */
function check(count, change) {
  let checked = 0;
  for (const seed of seeds(count)) {
    const random = seeded(seed);
    const { model, text } = generate(random);
    const planned = change(random, model, text);
    if (!planned) continue;
    const { operation, brought = [], mayReplace = false } = planned;
    const context = `seed ${seed}: ${JSON.stringify(operation)}\n${planned.source ?? ''}\n----\n${text}`;
    let result;
    try {
      result = edit(text, [operation], { schema: false });
    } catch (error) {
      assert.fail(`${error.message}\n${context}`);
    }
    assert.doesNotThrow(() => read(result), `${context}\n----\n${result}`);
    assert.deepEqual(read(result), model, `${context}\n----\n${result}`);
    // JSON has no comments.
    if (/^\s*\{/.test(text)) continue;
    const wanted = mayReplace ? brought : [...commentsIn(text), ...brought];
    const lost = wanted.filter((comment) => !commentsIn(result).includes(comment));
    assert.deepEqual(lost, [], `${context}\n----\n${result}`);
    checked += Number(wanted.length > 0);
  }
  assert.ok(checked > count / 10, `only ${checked} cases had comments`);
}

/** Takes a key out of the model, and adds its value to a collection outside it. */
function moveSomewhere(random, model) {
  const place = random.pick([...placesIn(model)].filter(({ parent }) => !Array.isArray(parent)));
  const to = addSomewhere(random, model, place.value, (path) => !startsWith(path, place.path));
  delete place.parent[place.step];
  return { from: place.path, to };
}

test('rename with move loses no comment', () =>
  check(150, (random, model) => {
    const { from, to } = moveSomewhere(random, model);
    return { operation: { op: 'rename', path: spell(from), to: spellNew(to), move: true } };
  }));

test("a JSON patch's move loses no comment", () =>
  check(150, (random, model) => {
    const { from, to } = moveSomewhere(random, model);
    const patch = [{ op: 'move', from: pointer(from), path: pointer(to).replace(/\+$/, '-') }];
    return { operation: { op: 'patch', type: 'json', patch } };
  }));

test('a list that is put in another order loses no comment', () =>
  check(300, (random, model) => {
    const list = random.pick([...placesIn(model)].filter(({ value }) => Array.isArray(value) && value.length > 1));
    if (!list) return undefined;
    list.value.splice(random.below(list.value.length - 1), 0, list.value.pop());
    return { operation: { op: 'set', path: spell(list.path), value: list.value } };
  }));

test('a copy within a document loses no comment', () =>
  check(150, (random, model) => {
    const { value, path } = random.pick([...placesIn(model)]);
    const to = addSomewhere(random, model, structuredClone(value));
    return { operation: { op: 'copy', path: spellNew(to), fromPath: spell(path) } };
  }));

for (const [name, operationFor] of Object.entries({
  'YAML that is set': (path, yaml) => ({ op: 'set', path, yaml }),
  'a copy of another file'(path, text) {
    const from = join(folder, 'source.yaml');
    writeFileSync(from, text);
    return { op: 'copy', path, fromPath: '.', from };
  },
})) {
  test(`${name} brings all its comments to a new place`, () =>
    check(150, (random, model) => {
      const source = generateSource(random);
      const operation = operationFor(spellNew(addSomewhere(random, model, source.model)), source.text);
      return { operation, source: source.text, brought: commentsIn(source.text) };
    }));

  test(`${name} brings all its comments over a value that is there`, () =>
    check(150, (random, model) => {
      const { parent, step, path, value } = random.pick([...placesIn(model)]);
      // Half of the time the same data, so that every member stays and only its comments arrive.
      const isSame = isCollection(value) && Object.keys(value).length > 0 && random.chance(0.5);
      const same = isSame && { model: value, text: writeYaml(random, value).replace(/# c(?=\d)/g, '# s') };
      const source = same || generateSource(random);
      parent[step] = source.model;
      const operation = operationFor(spell(path), source.text);
      return { operation, source: source.text, brought: commentsIn(source.text), mayReplace: true };
    }));
}
