import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BuiltText } from '../../src/kustomize/output/built-text.ts';
import { writesAt } from '../../src/kustomize/tree/history.ts';
import { builtData } from '../../src/kustomize/tree/scalars.ts';
import { buildOf, lineOf } from '../support/kustomize/model.js';
import { generateTree } from '../support/kustomize/trees.js';

const WEB = `apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
spec:
  replicas: 1
  template:
    spec:
      containers:
        - name: main
          image: nginx:1
          args: [$(WHO)]
          envFrom:
            - configMapRef:
                name: settings
        - name: side
          image: redis
`;
const BASE = {
  'base/kustomization.yaml': 'resources: [web.yaml]\nconfigMapGenerator:\n  - name: settings\n    envs: [a.env]\n',
  'base/web.yaml': WEB,
  'base/a.env': '# note\nA=1\nB=2\n',
};
const HEAD = 'apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\n';
const CONTAINERS = 'spec.template.spec.containers';
const inline = (text) => `patches:\n  - target: {name: web}\n    patch: |\n${text.replace(/^/gm, '      ')}`;

/** Rows of a name, the overlay from its second line on, a kind and a path, the writes, and more files. */
const ROWS = [
  ['a resource', '', 'Deployment spec.replicas', ['resource base/web.yaml:6 1']],
  [
    'replicas',
    'replicas:\n  - name: web\n    count: 3',
    'Deployment spec.replicas',
    ['resource base/web.yaml:6 1', 'replicas kustomization.yaml:4 3'],
  ],
  ['namespace', 'namespace: shop', 'Deployment metadata.namespace', ['namespace kustomization.yaml:2 shop']],
  [
    'affixes',
    'nameSuffix: -z\nnamePrefix: a-',
    'Deployment metadata.name',
    [
      'resource base/web.yaml:4 web',
      'namePrefix kustomization.yaml:3 a-web',
      'nameSuffix kustomization.yaml:2 a-web-z',
    ],
  ],
  [
    'labels',
    'commonLabels:\n  a: x\n  b: z',
    'Deployment spec.selector.matchLabels.b',
    ['labels kustomization.yaml:4 z'],
  ],
  [
    'annotations',
    'commonAnnotations:\n  a: x',
    'ConfigMap metadata.annotations.a',
    ['annotations kustomization.yaml:3 x'],
  ],
  [
    'a label that shares its node with the selector',
    'commonLabels: {a: x}\nreplacements:\n  - sourceValue: z\n    targets:\n      - select: {name: web}\n        fieldPaths: [metadata.labels.a]',
    'Deployment spec.selector.matchLabels.a',
    ['labels kustomization.yaml:2 x', 'replacement kustomization.yaml:7 z'],
  ],
  [
    'images',
    'images:\n  - name: nginx\n    newTag: "2"',
    `Deployment ${CONTAINERS}.0.image`,
    ['resource base/web.yaml:11 nginx:1', 'images kustomization.yaml:4 nginx:2'],
  ],
  [
    'a patch in a file, which moves its container',
    'patches: [{path: p.yaml}]',
    `Deployment ${CONTAINERS}.0.image`,
    ['resource base/web.yaml:17 redis', 'patch p.yaml:9 valkey'],
    {
      'p.yaml': `${HEAD}spec:\n  template:\n    spec:\n      containers:\n        - name: side\n          image: valkey\n`,
    },
  ],
  [
    'an inline patch',
    inline(`${HEAD}spec:\n  replicas: 2`),
    'Deployment spec.replicas',
    ['resource base/web.yaml:6 1', 'patch kustomization.yaml:9 2'],
  ],
  [
    'a null',
    inline(`${HEAD}spec:\n  replicas: null`),
    'Deployment spec.replicas',
    ['resource base/web.yaml:6 1', 'patch kustomization.yaml:9 removed'],
  ],
  [
    'a map that is replaced',
    inline(`${HEAD}spec:\n  $patch: replace\n  paused: true`),
    'Deployment spec.replicas',
    ['resource base/web.yaml:6 1', 'patch kustomization.yaml:8 removed'],
  ],
  [
    'a JSON patch that removes and adds',
    inline('- op: remove\n  path: /spec/replicas\n- op: add\n  path: /spec/replicas\n  value: 4'),
    'Deployment spec.replicas',
    ['resource base/web.yaml:6 1', 'JSON patch kustomization.yaml:5 removed', 'JSON patch kustomization.yaml:9 4'],
  ],
  [
    'a parent that is removed',
    inline('- {op: remove, path: /spec/template}'),
    `Deployment ${CONTAINERS}.0.image`,
    ['resource base/web.yaml:11 nginx:1', 'JSON patch kustomization.yaml:5 removed'],
  ],
  [
    'a list that is replaced in another order',
    inline('- op: replace\n  path: /spec/template/spec/containers\n  value:\n    - {name: side, image: valkey}'),
    `Deployment ${CONTAINERS}.0.image`,
    ['resource base/web.yaml:17 redis', 'JSON patch kustomization.yaml:8 valkey'],
  ],
  ['an env file', '', 'ConfigMap data.B', ['generator base/a.env:3 2']],
  [
    'a generator that merges',
    'configMapGenerator:\n  - name: settings\n    behavior: merge\n    literals: [A=3]',
    'ConfigMap data.A',
    ['generator base/a.env:2 1', 'generator kustomization.yaml:5 3'],
  ],
  [
    'a key that a merge leaves alone',
    'configMapGenerator:\n  - name: settings\n    behavior: merge\n    literals: [A=3]',
    'ConfigMap data.B',
    ['generator base/a.env:3 2'],
  ],
  [
    'a generator that replaces',
    'configMapGenerator:\n  - name: settings\n    behavior: replace\n    literals: [A=3]',
    'ConfigMap data.B',
    ['generator base/a.env:3 2', 'generator kustomization.yaml:3 removed'],
  ],
  [
    'a name reference',
    '',
    `Deployment ${CONTAINERS}.0.envFrom.0.configMapRef.name`,
    ['resource base/web.yaml:15 settings', 'name reference base/kustomization.yaml:3 settings-HASH'],
  ],
  [
    'a var',
    'vars:\n  - name: WHO\n    objref: {apiVersion: apps/v1, kind: Deployment, name: web}',
    `Deployment ${CONTAINERS}.0.args.0`,
    ['resource base/web.yaml:12 $(WHO)', 'var kustomization.yaml:3 web'],
  ],
];

for (const [name, overlay, place, expected, files] of ROWS) {
  test(`the writes: ${name}`, () => {
    const build = buildOf({ ...BASE, ...files, 'kustomization.yaml': `resources: [base]\n${overlay}\n` });
    assert.deepEqual(build.trace.all('failures'), []);
    const [kind, path] = place.split(' ');
    const { root } = build.resources.find((resource) => resource.kind === kind);
    const steps = path.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step));
    const describe = (write) =>
      `${write.origin.step} ${lineOf(write)} ${write.value ? builtData(write.value) : 'removed'}`;
    assert.deepEqual(
      writesAt(root, steps)
        .map(describe)
        .map((text) => text.replace(/-\w{10}$/, '-HASH')),
      expected,
    );
  });
}

test('a deleted item and a deleted resource leave a record', () => {
  const patch = `${HEAD}spec:\n  template:\n    spec:\n      containers:\n        - name: side\n          $patch: delete\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: settings}\n$patch: delete\n`;
  const { resources, trace } = buildOf({
    ...BASE,
    'p.yaml': patch,
    'kustomization.yaml': 'resources: [base]\npatches: [{path: p.yaml}]',
  });
  const containers = CONTAINERS.split('.').reduce((map, key) => map.members.get(key), resources[0].root);
  assert.deepEqual(
    containers.removals.map((removal) => [lineOf(removal.value), lineOf(removal)]),
    [['base/web.yaml:16', 'p.yaml:9']],
  );
  assert.deepEqual(trace.all('removals').map(lineOf), ['p.yaml:14']);
});

test('a place in the built text is the line that has the last word', () => {
  const { resources } = buildOf({
    ...BASE,
    'kustomization.yaml': 'resources: [base]\nimages: [{name: nginx, newTag: x}]',
  });
  const { text, sourceOptions } = new BuiltText(resources, 'the build');
  const lines = ['B:', 'nginx:x', 'image: redis', 'containers:', 'replicas'].map((part) => {
    const { file, line } = sourceOptions.locationOf(text.indexOf(part));
    return `${file}:${line}`;
  });
  assert.deepEqual(lines, [
    'base/a.env:3',
    'kustomization.yaml:2',
    'base/web.yaml:17',
    'base/web.yaml:9',
    'base/web.yaml:6',
  ]);
});

function* scalarsIn(value, path = []) {
  if (value.kind === 'scalar') yield { path, value };
  else for (const [step, child] of (value.members ?? value.items).entries()) yield* scalarsIn(child, [...path, step]);
}

test('in generated trees, the last write to each value is that value, and each write has a line', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const { files, top } = generateTree(seed);
    for (const { root } of buildOf(files, top).resources) {
      for (const { path, value } of scalarsIn(root)) {
        const writes = writesAt(root, path);
        const message = `seed ${seed}, ${path.join('.')}`;
        assert.equal(writes.at(-1).value, value, message);
        for (const write of writes) assert.match(lineOf(write), /^[\w./-]+:\d+$/, message);
        const [file, line] = lineOf(value).split(':');
        const isCopied =
          /^(resource|patch)$/.test(value.origin.step) &&
          /^[a-z]+$/.test(value.text) &&
          !/true|false|null/.test(value.text);
        if (isCopied) assert.ok(files[file].split('\n')[line - 1].includes(value.text), message);
      }
    }
  }
});
