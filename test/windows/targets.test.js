import assert from 'node:assert/strict';
import { test } from 'node:test';
import { configMap, OTHER_DRIVE, scratch } from './scratch.js';

const TREE = {
  'top.yaml': configMap('top'),
  'sub/a.yaml': configMap('a'),
  'sub/deep/b.yaml': configMap('b'),
  'kiln (old)/C.YAML': configMap('c'),
};
const tree = scratch(TREE);
const needsDrive = { skip: !OTHER_DRIVE && 'KYEDIT_TEST_OTHER_DRIVE is not set' };

/** The names in the headers of the diff of an edit that is not saved. */
async function edited(words, options, home = tree) {
  const { stdout } = await home.run(['set', ...words, 'data.k=v', '--all', '--dry-run'], options);
  return [...stdout.matchAll(/^\+\+\+ b\/(.*?)\t?$/gm)].map(([, name]) => name);
}

const fromRoot = (path) => path.slice(3).replaceAll('\\', '/');

for (const [words, names] of [
  [['sub\\*.yaml'], ['sub/a.yaml']],
  [['.\\SUB\\**\\B.*'], ['sub/deep/b.yaml']],
  [
    ['kiln (old)\\*.yaml', '*.yaml'],
    ['kiln (old)/C.YAML', 'top.yaml'],
  ],
  [
    ['top.yaml', 'sub\\'],
    ['top.yaml', 'sub/a.yaml', 'sub/deep/b.yaml'],
  ],
  [
    ['top.yaml', 'sub\\deep\\*'],
    ['top.yaml', 'sub/deep/b.yaml'],
  ],
  [['sub', '--exclude', 'sub\\deep'], ['sub/a.yaml']],
  [
    ['.', '--exclude', '.\\Sub\\Deep\\', '--exclude', 'c.yaml'],
    ['sub/a.yaml', 'top.yaml'],
  ],
  [
    ['SUB\\A.yaml', 'sub/a.yaml', 'Sub'],
    ['sub/a.yaml', 'sub/deep/b.yaml'],
  ],
]) {
  test(words.join(' '), async () => assert.deepEqual(await edited(words), names));
}

test('a drive letter, in either case, in a glob, a folder and an exclusion', async () => {
  const lower = (name) => tree.path(name).toLowerCase();
  const words = [lower('kiln (old)\\*.yaml'), lower('sub'), 'C:top.yaml', '--exclude', lower('sub\\deep')];
  assert.deepEqual(await edited(words), ['kiln (old)/C.YAML', 'sub/a.yaml', 'top.yaml']);
});

test('a file above the working folder is named from the root', async () => {
  assert.deepEqual(await edited(['../top.yaml'], { cwd: tree.path('sub') }), [fromRoot(tree.path('top.yaml'))]);
});

test('the root of another drive is a folder, and its schemas can be in .kyedit.yaml', needsDrive, async () => {
  const crd = `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: yaks.zoo.example}
spec:
  group: zoo.example
  names: {kind: Yak, plural: yaks}
  versions: [{name: v1, schema: {openAPIV3Schema: {type: object, properties: {legs: {type: integer}}}}}]
`;
  const other = scratch({ 'far.yaml': configMap('far'), 'crds/yak.yaml': crd }, OTHER_DRIVE);
  assert.deepEqual(await edited([OTHER_DRIVE, '--exclude', 'crds']), [fromRoot(other.path('far.yaml'))]);
  const home = scratch({
    '.kyedit.yaml': `schemas: ['${other.path('crds\\*.yaml')}']\n`,
    'yak.yaml': 'apiVersion: zoo.example/v1\nkind: Yak\nmetadata: {name: y1}\nlegs: four\n',
  });
  assert.match((await home.run(['validate', 'yak.yaml'], { exit: 1 })).stdout, /legs/);
});

test('.kyedit.yaml and .gitignore hold however the folder is spelt', async () => {
  const home = scratch({
    ...TREE,
    '[x]/d.yaml': configMap('d'),
    '.kyedit.yaml': "exclude: ['sub\\deep', '\\[x\\]']\r\n",
    '.gitignore': 'c.yaml\r\n',
  });
  const names = await edited([home.folder.toUpperCase()], { cwd: home.folder.toLowerCase() }, home);
  assert.deepEqual(names, ['sub/a.yaml', 'top.yaml']);
});

test('a backslash that swallowed the closing quote is explained', async () => {
  const { stderr } = await tree.run(['ls', 'kiln (old)" -o json'], { exit: 2 });
  assert.match(stderr, /leave out the backslash/);
});

test('-o github names files with slashes', async () => {
  const home = scratch({ 'sub/bad.yaml': `${configMap('a')}dta: {}\n` });
  const { stdout } = await home.run(['validate', 'sub\\', '-o', 'github'], { exit: 1 });
  assert.match(stdout, /^::error file=sub\/bad\.yaml,line=5,/);
});

test("a kustomization's slashes meet the names of files, in any case", async () => {
  const home = scratch({
    'app/kustomization.yaml': 'resources:\n- ../Base/maps/A.yaml\n- b.yaml\n',
    'app/b.yaml': configMap('b'),
    'base/maps/a.yaml': configMap('a'),
  });
  await home.run(['rm', 'BASE\\maps\\a.yaml', '-s', 'ConfigMap/a']);
  assert.equal(home.read('app/kustomization.yaml'), 'resources:\n- b.yaml\n');
});
