/** Random edits of a generated overlay, held to a judge that builds folders. */
import assert from 'node:assert/strict';
import { editFiles } from '../../src/library/edit/edit-files.ts';
import { pathOf, printPath } from '../../src/path/path.ts';
import { diceFor } from './kustomize/dice.js';
import { generateTree } from './kustomize/trees.js';
import { filesIn, scratch } from './shell.js';

const IDENTITY = /^(apiVersion|kind|metadata(,name|,namespace)?)$/;
const isCollection = (value) => value !== null && typeof value === 'object';

function* pathsIn(value, path = []) {
  if (path.length > 0) yield path;
  for (const [key, child] of isCollection(value) ? Object.entries(value) : []) {
    yield* pathsIn(child, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

/** Makes a change in `resources` itself, and returns the operation that asks for the same. */
function randomEdit(resources, { pick, chance }, word) {
  const doc = pick([...resources.keys()]);
  const isReferredTo = (name) => JSON.stringify(resources).split(name).length > 2;
  if (chance(0.1) && !isReferredTo(resources[doc].metadata.name)) {
    resources.splice(doc, 1);
    return { op: 'rm', doc };
  }
  const path = pick([...pathsIn(resources[doc])].filter((each) => !IDENTITY.test(each.join())).concat([['added']]));
  const parent = path.slice(0, -1).reduce((value, step) => value[step], resources[doc]);
  const [step, value] = [path.at(-1), parent[path.at(-1)]];
  const at = (...more) => ({ doc, path: printPath(pathOf(...path, ...more)) });
  const text = resources[doc].kind === 'Secret' ? Buffer.from(word).toString('base64') : word;
  if (value !== undefined && chance(0.3)) {
    if (Array.isArray(parent)) parent.splice(step, 1);
    else delete parent[step];
    return { op: 'unset', ...at() };
  }
  if (Array.isArray(value)) {
    const item = isCollection(value[0]) ? { name: word } : word;
    value.push(item);
    return { op: 'set', doc, path: `${at().path}[+]`, value: item };
  }
  if (isCollection(value)) return { op: 'set', ...at(word), value: (value[word] = text) };
  const fresh =
    typeof value === 'number' ? value + 7 : step === 'image' ? value.replace(/(:[^/]*|@.*)?$/, `:${word}`) : text;
  return { op: 'set', ...at(), value: (parent[step] = fresh) };
}

/** Without hashes, and without the maps and lists that hold nothing. */
function comparable(value) {
  if (typeof value === 'string') return value.replace(/-[2456789bcdfghkmt]{10}/g, '');
  if (!isCollection(value)) return value;
  const pairs = Object.entries(value).map(([key, child]) => [key, comparable(child)]);
  const kept = pairs.filter(([, child]) => !isCollection(child) || Object.keys(child).length > 0);
  return Array.isArray(value) ? kept.map(([, child]) => child) : Object.fromEntries(kept);
}

/** `build` gives a folder's resources, or undefined if the folder does not build. Returns the count of each outcome. */
export async function checkOverlayEdits(seeds, build) {
  const counts = { right: 0, refused: 0 };
  for (const seed of seeds) {
    const { files, top } = generateTree(seed, { isPlain: true });
    const home = scratch(files);
    const dice = diceFor(seed, true);
    let resources = build(home.path(top));
    for (let round = 0; round < 5 && resources?.length > 0; round++) {
      const wanted = structuredClone(resources);
      const operation = randomEdit(wanted, dice, `fresh${round}`);
      const about = `seed ${seed}, round ${round}: ${JSON.stringify(operation)}`;
      const before = filesIn(home.folder);
      const run = () => editFiles([], [operation], { kustomize: home.path(top), schema: false });
      const refusal = await run().then(
        () => undefined,
        (error) => error,
      );
      const after = filesIn(home.folder);
      const changed = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
      if (refusal) {
        assert.equal(refusal.code, 'CONFLICT', `${about}: ${refusal.stack}`);
        assert.deepEqual(changed, [], about);
        counts.refused++;
        continue;
      }
      assert.deepEqual(
        changed.filter((name) => !name.startsWith(`${top}/`)),
        [],
        about,
      );
      resources = build(home.path(top));
      assert.deepEqual(comparable(resources), comparable(wanted), about);
      if (operation.op === 'set' && !operation.path.endsWith('[+]')) assert.deepEqual((await run()).files, [], about);
      counts.right++;
    }
  }
  return counts;
}
