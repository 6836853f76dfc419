import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { builderOf, buildOf, dataOf, lineOf, pathOf } from '../support/kustomize/model.js';
import { generateTree } from '../support/kustomize/trees.js';
import { seeded } from '../support/random.js';

const POD = 'apiVersion: v1\nkind: Pod\nmetadata:\n  name: web\nspec: {a: x}\n';
const failuresOf = ({ trace }) => trace.all('failures').map((failure) => `${lineOf(failure)} ${failure.message}`);
const withSettings = (settings, files) =>
  buildOf({ 'pod.yaml': POD, 'kustomization.yaml': `bases: [pod.yaml]\n${settings}\n`, ...files });

describe('a failure names its line', () => {
  const rows = [
    ['resources:\n  - gone.yaml', /^kustomization.yaml:3 gone.yaml does not exist/],
    ['resources:\n  - .', /^kustomization.yaml:3 .* cycle/],
    ['namespce: a', /^kustomization.yaml:2 .*namespace/],
    ['replicas:\n  - {name: web, count: 1}', /^kustomization.yaml:3 replicas names web/],
    [
      'patches:\n  - target: {name: web}\n    patch: |\n      - op: remove\n        path: /x',
      /^kustomization.yaml:6 .*\/x in Pod\/web/,
    ],
    ['patches: [{path: a.yaml}]', /^a.yaml:4 .*wev.*web/, { 'a.yaml': POD.replace('web', 'wev') }],
    ['resources: [a.yaml]', /twice, from a.yaml:1 and pod.yaml:1/, { 'a.yaml': POD }],
    [
      'resources: [a.yaml]',
      /^a.yaml:4 .*9000 in quotes/,
      { 'a.yaml': 'kind: A\nmetadata: {name: a}\ndata:\n  9000: x\n' },
    ],
    [
      'secretGenerator: [{name: a, envs: [a.env]}]',
      /^a.env:2 the generator has this key already$/,
      { 'a.env': 'A=1\nA=2\n' },
    ],
  ];
  for (const [settings, expected, files] of rows) {
    test(String(expected), () => {
      const failures = failuresOf(withSettings(settings, files));
      assert.equal(failures.length, 1, failures.join('\n'));
      assert.match(failures[0], expected);
    });
  }
});

describe('beside an unknown part, the rest is built and nothing fails for what may be in that part', () => {
  const GUESSES = `
patches: [{patch: '{apiVersion: v1, kind: Service, metadata: {name: far}}'}]
replicas: [{name: far, count: 1}]
configMapGenerator: [{name: far, behavior: merge}]
replacements: [{source: {name: away}, targets: [{select: {name: web}, fieldPaths: [spec.a]}]}]
vars: [{name: FAR, objref: {apiVersion: v1, kind: Service, name: far}}]`;
  const plugin = { 'plugin.yaml': 'apiVersion: example.com/v1\nkind: Magic\nmetadata: {name: a}\n' };
  const rows = [
    ['remote', 'resources: [https://example.com/a.yaml]'],
    ['remote', 'resources: ["github.com/a/b//c?ref=v1"]'],
    ['remote', 'resources: [git@example.com:a/b]'],
    ['remote', 'components: [https://example.com/a/b//c]'],
    ['chart', 'helmCharts: [{name: redis}]'],
    ['plugin', 'generators: [plugin.yaml]'],
  ];

  test('with no unknown part, each guess fails', () => {
    for (const guess of GUESSES.trim().split('\n')) assert.equal(failuresOf(withSettings(guess)).length, 1, guess);
  });

  for (const [type, settings] of rows) {
    test(settings, () => {
      const inBase = { 'base/kustomization.yaml': settings, 'base/plugin.yaml': plugin['plugin.yaml'] };
      const build = withSettings(`resources: [base]\nnamePrefix: a-${GUESSES}`, inBase);
      assert.deepEqual(failuresOf(build), []);
      assert.deepEqual(
        build.trace.all('unknowns').map((it) => `${it.type} ${lineOf(it)}`),
        [`${type} base/${type === 'plugin' ? 'plugin' : 'kustomization'}.yaml:1`],
      );
      assert.ok(build.resources.some(({ name }) => name === 'a-web'));
    });
  }

  test('a plugin may have added what a JSON patch removes', () => {
    const base = {
      'base/kustomization.yaml': 'resources: [pod.yaml]\ntransformers: [plugin.yaml]',
      'base/pod.yaml': POD,
      'base/plugin.yaml': plugin['plugin.yaml'],
    };
    const patch = 'patches: [{target: {name: web}, patch: "- {op: remove, path: /spec/b}"}]';
    assert.deepEqual(failuresOf(buildOf({ ...base, 'kustomization.yaml': `resources: [base]\n${patch}` })), []);
    assert.equal(failuresOf(withSettings(`helmCharts: [{name: redis}]\n${patch}`)).length, 1);
  });

  test('an address is shown without its password', () => {
    const [{ description }] = withSettings('resources: ["https://me:hush@example.com/a?token=hush"]').trace.all(
      'unknowns',
    );
    assert.doesNotMatch(description, /hush/);
  });
});

describe('withChanges', () => {
  const files = {
    'a/kustomization.yaml': 'resources: [pod.yaml, new]',
    'a/pod.yaml': POD,
    'b/kustomization.yaml': 'resources: []',
  };

  test('reuses a build that no change reaches, and sees a new folder', () => {
    const before = builderOf(files);
    const [a, b] = ['a', 'b'].map((folder) => before.build(pathOf(folder)));
    const after = before.withChanges(new Map([[pathOf('a/new/kustomization.yaml'), 'resources: []']]));
    assert.equal(after.build(pathOf('b')), b);
    assert.deepEqual(
      [a, after.build(pathOf('a'))].map((build) => failuresOf(build).length),
      [1, 0],
    );
  });

  test('builds what a new builder builds, after a file is changed or deleted', () => {
    const outcome = (build) => build && [dataOf(build), failuresOf(build)];
    for (let seed = 1; seed <= 80; seed++) {
      const { pick, chance } = seeded(seed);
      const tree = generateTree(seed, { isPlain: true });
      const before = builderOf(tree.files);
      const outcomes = (builder) => tree.folders.map((folder) => outcome(builder.build(pathOf(folder))));
      const first = outcomes(before);
      const name = pick(Object.keys(tree.files));
      const { [name]: old, ...others } = tree.files;
      const text = chance(0.8) ? old.replace(/\b(one|web|db)\b/, 'other') : undefined;
      const fresh = builderOf(text === undefined ? others : { ...others, [name]: text });
      assert.deepEqual(outcomes(before.withChanges(new Map([[pathOf(name), text]]))), outcomes(fresh), `seed ${seed}`);
      assert.deepEqual(outcomes(before), first, `seed ${seed}`);
    }
  });
});

describe('limits', () => {
  /** Each level includes the one below twice. */
  function diamonds(levels, bottom, { key = 'resources', head = '' } = {}) {
    const files = { 'l0/kustomization.yaml': head + bottom, 'l0/pod.yaml': POD };
    for (let level = 1; level <= levels; level++) {
      for (const side of 'ab')
        files[`${side}${level}/kustomization.yaml`] = `${head}${key}: [../l${level - 1}]\nnamePrefix: ${side}`;
      files[`l${level}/kustomization.yaml`] = `${head}${key}: [../a${level}, ../b${level}]`;
    }
    return () => buildOf(files, `l${levels}`);
  }
  const refuses = (build, message) => assert.throws(build, { code: 'LIMIT', message });

  test('8 levels of diamonds build', () => assert.equal(diamonds(8, 'resources: [pod.yaml]')().resources.length, 256));

  for (const levels of [16, 30]) {
    test(`${levels} levels of diamonds`, () => refuses(diamonds(levels, 'resources: [pod.yaml]'), /50,000 resources/));
    test(`${levels} levels of components`, () =>
      refuses(
        diamonds(levels, 'commonLabels: {a: b}', { key: 'components', head: 'kind: Component\n' }),
        /uses of components/,
      ));
  }

  test('30 levels of diamonds with nothing in them build', () => {
    assert.equal(diamonds(30, 'resources: []')().trace.all('kustomizations').length, 91);
  });

  test('a JSON patch that copies a value into itself', () => {
    const copies = Array.from({ length: 60 }, (_, at) => `- {op: copy, from: /spec, path: /spec/k${at}}`).join('\n');
    refuses(
      () => withSettings('patches: [{path: a.yaml, target: {name: web}}]', { 'a.yaml': copies }),
      /in one resource/,
    );
  });

  for (const [name, source, path, option] of [
    ['a map', 'spec', (at) => `spec.k${at}`, 'create: true'],
    ['a string', 'spec.a', () => 'spec.a', 'delimiter: ",", index: -1'],
  ]) {
    test(`replacements that copy ${name} into itself`, () => {
      const copy = (_, at) =>
        `  - {source: {name: web, fieldPath: ${source}}, targets: [{select: {}, fieldPaths: [${path(at)}], options: {${option}}}]}`;
      refuses(() => withSettings(`replacements:\n${Array.from({ length: 60 }, copy).join('\n')}`), /in one resource/);
    });
  }
});
