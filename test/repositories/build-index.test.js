// Which final builds a repository has, which of them a file feeds, and what Flux and Argo CD make of a folder.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { matchesWildcards } from '../../src/support/glob-match.ts';
import { BadSubstitution, expandVariables } from '../../src/kustomize/gitops/envsubst.ts';
import { holdsSecretVariable } from '../../src/kustomize/gitops/substitution.ts';
import { locationOfOrigin } from '../../src/kustomize/tree/origin.ts';
import { builtData } from '../../src/kustomize/tree/scalars.ts';
import { builtAt } from '../../src/kustomize/tree/tree.ts';
import { Repository } from '../../src/repository/repository.ts';

const asText = (content) =>
  typeof content === 'string'
    ? content
    : [content]
        .flat()
        .map((it) => JSON.stringify(it, null, 1))
        .join('\n---\n');

/** Makes the files a git repository and the working folder. */
function indexOf(t, files) {
  const [root, before] = [realpathSync(mkdtempSync(join(tmpdir(), 'builds-'))), process.cwd()];
  for (const [name, content] of Object.entries({ '.git/HEAD': 'ref: refs/heads/main\n', ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), asText(content));
  }
  process.chdir(root);
  t.after(() => (process.chdir(before), rmSync(root, { recursive: true })));
  return new Repository().buildIndexAround(root);
}

const configMap = (name, data, metadata) => ({
  apiVersion: 'v1',
  kind: 'ConfigMap',
  metadata: { name, ...metadata },
  data,
});
const deployment = (spec) => ({
  apiVersion: 'apps/v1',
  kind: 'Deployment',
  metadata: { name: 'web' },
  spec: { template: { spec: { containers: [{ name: 'web', image: 'web:1' }] } }, ...spec },
});
const flux = (name, path, spec) => ({
  apiVersion: 'kustomize.toolkit.fluxcd.io/v1',
  kind: 'Kustomization',
  metadata: { name, namespace: 'flux-system' },
  spec: { path, sourceRef: { kind: 'GitRepository', name: 'flux-system' }, ...spec },
});
const application = (name, spec) => ({
  apiVersion: 'argoproj.io/v1alpha1',
  kind: 'Application',
  metadata: { name },
  spec,
});
const source = (path, more) => ({ repoURL: 'https://git.example/team/shop.git', path, ...more });
const setField = (kind, path, value) => ({ target: { kind }, patch: JSON.stringify([{ op: 'add', path, value }]) });
const REMOTE = { '.git/config': '[remote "origin"]\n\turl = git@git.example:fork/shop.git\n' };
const IMAGE = ['spec', 'template', 'spec', 'containers', 0, 'image'];

const ids = (builds) => builds.map(({ id }) => id);
const fedBy = (index, name) => ids(index.fedBy([join(index.root, name)]));
const built = (index, id) => index.build(index.finalBuilds.find((build) => build.id.endsWith(id)));
const names = ({ resources }) => resources.map(({ name }) => name);
const dataAt = ({ resources }, ...path) => builtData(builtAt(resources[0].root, ...path));

test('a file feeds the final builds that read it, in any role', (t) => {
  const index = indexOf(t, {
    'base/kustomization.yaml': { resources: ['web.yaml', 'gone.yaml'] },
    'base/web.yaml': deployment(),
    'part/kustomization.yaml': { kind: 'Component', patches: [{ path: 'patch.yaml' }] },
    'dev/kustomization.yaml': { resources: ['../base'], configMapGenerator: [{ name: 'c', files: ['a=a.ini'] }] },
    'prod/kustomization.yaml': { resources: ['../base'], components: ['../part'], transformers: ['t.yaml'] },
    'prod/t.yaml': { apiVersion: 'builtin', kind: 'PatchTransformer', metadata: { name: 't' }, path: 'p.yaml' },
    'loop/a/kustomization.yaml': { resources: ['../b'] },
    'loop/b/kustomization.yaml': { resources: ['../a'] },
    '.gitignore': 'out/\n',
    'out/kustomization.yaml': { resources: ['../prod'] },
  });
  assert.deepEqual(ids(index.finalBuilds), ['dev', 'loop/a', 'prod']);
  for (const name of ['web.yaml', 'gone.yaml', 'kustomization.yaml'])
    assert.deepEqual(fedBy(index, `base/${name}`), ['dev', 'prod']);
  for (const name of ['part/patch.yaml', 'prod/p.yaml', 'prod/kustomization.yaml'])
    assert.deepEqual(fedBy(index, name), ['prod']);
  assert.deepEqual(fedBy(index, 'dev/a.ini'), ['dev']);
  assert.deepEqual(fedBy(index, 'base/other.yaml'), []);
});

test('a file with no kustomization above it feeds nothing, unless the repository is laid out for Flux', (t) => {
  const { root } = indexOf(t, { 'base/kustomization.yaml': { resources: [] }, 'docs/a.yaml': configMap('a') });
  assert.equal(new Repository().mayFeedBuild(join(root, 'docs/a.yaml')), false);
  assert.equal(new Repository().mayFeedBuild(join(root, 'base/deep/a.yaml')), true);
  mkdirSync('clusters');
  assert.equal(new Repository().mayFeedBuild(join(root, 'docs/a.yaml')), true);
});

test('Flux writes its spec into the kustomization', (t) => {
  const index = indexOf(t, {
    'ks.yaml': flux('web', './web', {
      targetNamespace: 'shop',
      namePrefix: 'new-',
      images: [{ name: 'web', newTag: '3' }],
      components: ['../absent'],
      ignoreMissingComponents: true,
      patches: [setField('Deployment', '/spec/replicas', 4)],
      commonMetadata: { labels: { team: 'a' } },
    }),
    'web/kustomization.yaml': {
      resources: ['web.yaml'],
      namePrefix: 'old-',
      stray: 1,
      images: [{ name: 'web', newName: 'r/web', newTag: '2' }],
    },
    'web/web.yaml': deployment(),
  });
  assert.deepEqual(
    index.finalBuilds.map(({ name }) => name),
    ['web (Flux Kustomization flux-system/web)'],
  );
  const build = built(index, 'web');
  assert.deepEqual(build.trace.all('failures'), []);
  assert.deepEqual(dataAt(build, 'metadata'), { name: 'new-web', namespace: 'shop', labels: { team: 'a' } });
  assert.equal(dataAt(build, ...IMAGE), 'r/web:3');
  assert.equal(builtAt(build.resources[0].root, 'spec', 'template', 'metadata'), undefined);
  assert.equal(locationOfOrigin(builtAt(build.resources[0].root, 'spec', 'replicas').origin).file, 'ks.yaml');
});

test('Flux generates a kustomization of what its artifact holds', (t) => {
  const index = indexOf(t, {
    'ks.yaml': flux('all', './apps'),
    '.gitignore': 'local.yaml\n',
    '.sourceignore': 'draft-*\n',
    'apps/.sourceignore': '!draft-kept.yaml\n',
    'apps/.sops.yaml': 'creation_rules: []\n',
    ...Object.fromEntries(
      [
        'z.yml',
        'a/b.yaml',
        'c.json',
        'local.yaml',
        'draft-1.yaml',
        'draft-kept.yaml',
        'k/listed.yaml',
        'k/unlisted.yaml',
      ].map((name) => [`apps/${name}`, configMap(name)]),
    ),
    'apps/k/kustomization.yaml': { resources: ['listed.yaml'] },
  });
  assert.equal(index.finalBuilds.length, 1);
  assert.deepEqual(names(built(index, 'all')), ['a/b.yaml', 'draft-kept.yaml', 'k/listed.yaml', 'z.yml']);
  const path = join(index.root, 'apps/new/n.yaml');
  const after = index.withChanges(new Map([[path, asText(configMap('n'))]]));
  assert.deepEqual(
    index.pairsWith(after, [path]).map((pair) => names(after.build(pair.after)).includes('n')),
    [true],
  );
});

function clusterFiles(cluster, variables) {
  return {
    [`clusters/${cluster}/flux-system/kustomization.yaml`]: {
      resources: ['sync.yaml'],
      patches: [setField('Kustomization', '/spec/commonMetadata', { labels: { cluster } })],
    },
    [`clusters/${cluster}/flux-system/sync.yaml`]: flux('flux-system', `./clusters/${cluster}`),
    [`clusters/${cluster}/apps/kustomization.yaml`]: {
      resources: ['../../../shared'],
      patches: [setField('Kustomization', '/spec/targetNamespace', cluster)],
    },
    ...(variables && { [`clusters/${cluster}/vars.yaml`]: configMap('vars', variables, { namespace: 'flux-system' }) }),
  };
}

test('each cluster builds a shared Kustomization with its own patches and variables', (t) => {
  const index = indexOf(t, {
    ...clusterFiles('dev'),
    ...clusterFiles('prod', { COUNT: '5' }),
    'shared/kustomization.yaml': { resources: ['ks.yaml'] },
    'shared/ks.yaml': flux('web', './web', { postBuild: { substituteFrom: [{ kind: 'ConfigMap', name: 'vars' }] } }),
    'web/web.yaml': deployment({ replicas: '${COUNT:=1}' }),
  });
  const [dev, prod] = ['dev', 'prod'].map((name) => `clusters/${name}/flux-system: Flux Kustomization flux-system/web`);
  assert.equal(index.finalBuilds.length, 4);
  assert.deepEqual(fedBy(index, 'web/web.yaml'), [dev, prod]);
  assert.equal(new Set(index.finalBuilds.map(({ name }) => name)).size, 4);
  assert.equal(dataAt(built(index, prod), 'metadata', 'namespace'), 'prod');
  assert.equal(dataAt(built(index, prod), 'spec', 'replicas'), 5);
  assert.equal(dataAt(built(index, dev), 'spec', 'replicas'), '${COUNT:=1}');
  assert.match(built(index, dev).trace.all('unknowns')[0].description, /COUNT.*ConfigMap\/vars/);
  assert.equal(dataAt(index.build(index.finalBuilds[0]), 'metadata', 'labels', 'cluster'), 'dev');
  assert.ok(fedBy(index, 'clusters/prod/vars.yaml').includes(prod));

  const path = join(index.root, 'clusters/dev/apps/kustomization.yaml');
  const changedBy = (settings) => index.pairsWith(index.withChanges(new Map([[path, asText(settings)]])), [path]);
  const [, patched, ...others] = changedBy({ resources: ['../../../shared'] });
  assert.deepEqual([patched.before.id, patched.after.id, others], [dev, dev, []]);
  assert.equal(changedBy({ resources: [] })[1].after, undefined);
});

test('substitution works on the printed text, and never with ciphertext', (t) => {
  const secret = { apiVersion: 'v1', kind: 'Secret', metadata: { name: 's', namespace: 'flux-system' } };
  const data = {
    a: '${ON}',
    b: '${QUOTED}',
    c: '${SEALED}-${ON}',
    d: '$${ON} $ON',
    e: '${UNSET}',
    f: '${UNSET:=x}',
    g: '${TOKEN}',
    h: 'a\n${ON}',
    'k-${ON}': '${EMPTY}',
  };
  const index = indexOf(t, {
    'ks.yaml': flux('app', './app', {
      postBuild: {
        substitute: { ON: 'true', QUOTED: '"8"', EMPTY: '' },
        substituteFrom: [{ kind: 'Secret', name: 's' }],
      },
    }),
    's.yaml': {
      ...secret,
      data: { TOKEN: Buffer.from('t0\n').toString('base64'), ON: Buffer.from('false').toString('base64') },
      stringData: { SEALED: 'ENC[AES256_GCM,data:abc]' },
    },
    'app/a.yaml': [
      configMap('a', data),
      configMap('b', { a: '${ON}' }, { labels: { 'kustomize.toolkit.fluxcd.io/substitute': 'disabled' } }),
      configMap('c', { a: '${a-b}' }),
    ],
  });
  const build = built(index, 'app');
  assert.deepEqual(dataAt(build, 'data'), {
    a: true,
    b: '8',
    c: '${SEALED}-true',
    d: '${ON} $ON',
    e: '${UNSET}',
    f: 'x',
    g: 't0',
    h: 'a\ntrue',
    'k-true': null,
  });
  assert.equal(builtAt(build.resources[1].root, 'data', 'a').text, '${ON}');
  assert.deepEqual(
    ['a', 'g'].map((key) => holdsSecretVariable(builtAt(build.resources[0].root, 'data', key))),
    [false, true],
  );
  assert.deepEqual(
    build.trace.all('unknowns').map(({ description }) => description),
    ['the variable SEALED, which is encrypted', 'the variable UNSET, which is not set'],
  );
  assert.match(build.trace.all('failures')[0].message, /Flux cannot read/);
});

test("Flux's forms of a variable", () => {
  const expand = (text) => expandVariables(text, (name) => ({ V: 'a.b.Cd', E: '' })[name]);
  const rows = {
    '${#V} ${V^} ${V^^} ${V,,}': '6 A.b.Cd A.B.CD a.b.cd',
    '${V:2} ${V:2:1} ${V:1:-1} ${V:x}': 'b.Cd b .b.C a.b.Cd',
    '${V#*.} ${V##*.} ${V%.*} ${V%%.*}': 'b.Cd Cd a.b a',
    '${V/./-} ${V//./\\/} ${V/#a/x} ${V/%Cd/x} ${V//./}': 'a-b.Cd a/b/Cd x.b.Cd a.b.x abCd',
    '${E:+x} ${E=y} ${E:-${V}!} ${V:=${NONE}} ${E:=${NONE}}': 'x y a.b.Cd! a.b.Cd ${E:=${NONE}}',
  };
  for (const [text, expected] of Object.entries(rows)) assert.equal(expand(text), expected);
  for (const text of ['${}', '${V', '${V-x}', '${V/a}', '${ V}']) assert.throws(() => expand(text), BadSubstitution);
});

test('wildcards in a path stop at a slash', () => {
  const matches = (pattern) => matchesWildcards(pattern, '/home/me/work/.git', true);
  assert.deepEqual(
    ['**/work/**', '/home/*/w[a-p]rk/.gi?', '/home/**/me/**', '/home/*', '**/ork/**', '/[!h]*/**'].map(matches),
    [true, true, true, false, false, false],
  );
});

test('Argo CD edits the kustomization, and the files in the folder have the last word', (t) => {
  const kustomize = {
    namePrefix: 'app-',
    images: ['web=*:2'],
    replicas: [{ name: 'web', count: '3' }],
    commonLabels: { app: '$ARGOCD_APP_NAME' },
    commonAnnotations: { a: 'new' },
  };
  const index = indexOf(t, {
    'apps.yaml': ['one', 'two'].map((name) => application(name, { source: source('web', { kustomize }) })),
    'web/kustomization.yaml': {
      resources: ['web.yaml'],
      images: [{ name: 'web', newName: 'r/web' }],
      commonAnnotations: { a: 'old' },
    },
    'web/web.yaml': deployment(),
    'web/.argocd-source-two.yaml': { kustomize: { images: ['web:9'], namePrefix: null, forceCommonAnnotations: true } },
  });
  const [one, two] = [built(index, 'one'), built(index, 'two')];
  assert.deepEqual([names(one), dataAt(one, ...IMAGE), dataAt(one, 'spec', 'replicas')], [['app-web'], 'r/web:2', 3]);
  assert.deepEqual(dataAt(one, 'spec', 'selector'), { matchLabels: { app: 'one' } });
  assert.match(one.trace.all('failures')[0].message, /forceCommonAnnotations/);
  assert.deepEqual([names(two), dataAt(two, ...IMAGE), two.trace.all('failures')], [['web'], 'web:9', []]);
  assert.deepEqual(fedBy(index, 'web/.argocd-source-two.yaml'), ['.: Application two']);
});

test('Argo CD reads a plain folder, and a chart is unknown', (t) => {
  const sources = [
    source('plain'),
    source('plain', { directory: { recurse: true, exclude: '{*.json,x}' } }),
    source('chart'),
    { repoURL: 'x', ref: 'values' },
  ];
  const index = indexOf(t, {
    'app.yaml': application('app', { sources }),
    'plain/a.yaml': configMap('a'),
    'plain/b.json': configMap('b'),
    'plain/values.yaml': 'replicas: 1\n',
    'plain/skipped.yaml': `# +argocd:skip-file-rendering\n${asText(configMap('skipped'))}`,
    'plain/deep/c.yaml': configMap('c'),
    'chart/Chart.yaml': 'name: chart\n',
  });
  assert.deepEqual(
    index.finalBuilds.map((build) => names(index.build(build))),
    [['a', 'b'], ['a', 'c'], []],
  );
  assert.equal(built(index, '[2]').trace.all('unknowns')[0].type, 'chart');
  assert.deepEqual(fedBy(index, 'chart/templates/a.tpl'), ['.: Application app, sources[2]']);
});

test('a path is missing only where the source is this repository', (t) => {
  const elsewhere = 'https://git.example/team/other';
  const index = indexOf(t, {
    ...REMOTE,
    'all.yaml': [
      flux('typo', './wbe'),
      flux('variable', './${CLUSTER}'),
      flux('foreign', './web', { sourceRef: { kind: 'GitRepository', name: 'other' } }),
      {
        apiVersion: 'source.toolkit.fluxcd.io/v1',
        kind: 'GitRepository',
        metadata: { name: 'other' },
        spec: { url: elsewhere },
      },
      application('typo', { source: source('ewb') }),
      application('tagged', { source: source('old', { targetRevision: 'v1' }) }),
      application('foreign', { source: { repoURL: elsewhere, path: 'absent' } }),
    ],
    'web/kustomization.yaml': { resources: [] },
  });
  assert.deepEqual(ids(index.finalBuilds), ['web']);
  assert.deepEqual(
    index.missingPaths().map(({ path }) => path),
    ['./wbe', 'ewb'],
  );
});
