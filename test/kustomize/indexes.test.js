import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { builtAt } from '../../src/kustomize/tree/tree.js';
import { buildOf } from '../support/kustomize/model.js';

const pod = (name, labels) =>
  `---\napiVersion: v1\nkind: Pod\nmetadata: {name: ${name}, labels: {${labels}}}\nspec: {}\n`;
const PODS = pod('web', 'app: a, tier: x') + pod('web-2', 'app: b, tier: x') + pod('db', 'app: c') + pod('w.b', '');
const add = (target, path, value) => ({ target, patch: JSON.stringify([{ op: 'add', path, value }]) });

describe('a target that is looked up in an index', () => {
  const relabel = add({ labelSelector: 'app=a' }, '/metadata/labels/app', 'c');
  const remove = { target: { labelSelector: 'app=a' }, patch: 'kind: Pod\nmetadata: {name: x}\n$patch: delete' };
  const rows = [
    [{ labelSelector: 'tier=x,app==b' }, ['web-2']],
    [{ labelSelector: 'app in (a, c)' }, ['db', 'web']],
    [{ labelSelector: 'app!=a' }, ['db', 'w.b', 'web-2']],
    [{ labelSelector: 'app=c' }, ['db', 'web'], relabel],
    [{ labelSelector: 'app=a' }, [], relabel],
    [{ labelSelector: 'tier=x' }, ['web-2'], remove],
    [{ annotationSelector: 'app=a' }, []],
    [{ name: 'web.*' }, ['web', 'web-2']],
    [{ name: 'w.b' }, ['w.b', 'web']],
    [{ name: 'db|web-.*' }, ['db', 'web-2']],
    [{ name: '.*b' }, ['db', 'w.b', 'web']],
  ];
  for (const [target, expected, earlier] of rows) {
    test(`${JSON.stringify(target)}${earlier ? ', after another patch,' : ''} matches [${expected}]`, () => {
      const patches = [earlier ?? [], add(target, '/spec/mark', 1)].flat();
      const settings = JSON.stringify({ resources: ['pods.yaml'], patches });
      const { resources, trace } = buildOf({ 'pods.yaml': PODS, 'kustomization.yaml': settings });
      assert.deepEqual(trace.all('failures'), []);
      const marked = resources.filter(({ root }) => builtAt(root, 'spec', 'mark')).map(({ name }) => name);
      assert.deepEqual(marked.sort(), expected);
    });
  }
});
