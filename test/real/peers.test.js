// kyedit with real helm, kustomize, `kubectl patch` and shells.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { describe, test } from 'node:test';
import { edit, getAll } from '../../src/index.ts';
import { pathWith } from '../support/real-cluster.js';
import { filesIn, scratch, until } from '../support/shell.js';

const PEERS = `export PATH=${pathWith('helm', 'kustomize', 'kubectl')}:$PATH; set -e;`;

async function outputOf(home, line) {
  const { status, stdout, said } = await home.run(PEERS + line);
  assert.equal(status, 0, `${line}\n${said}`);
  return stdout;
}

describe("an edited template's rendering differs by the edit alone", { concurrency: 2 }, () => {
  const chart = filesIn('test/real/chart');
  const web = (operation) => ({ ...operation, select: 'Deployment' });
  const settings = (operation) => ({ ...operation, select: 'ConfigMap' });
  for (const [operation, rendered = operation] of [
    [{ op: 'label', set: { probe: '1' }, all: true }],
    [{ op: 'annotate', set: { note: 'a: b' }, all: true }],
    [web({ op: 'label', set: { probe: '1' }, pods: true })],
    [web({ op: 'set', path: 'spec.paused', value: true })],
    [web({ op: 'unset', path: 'spec.replicas' })],
    [web({ op: 'unset', path: 'metadata.labels' })],
    [web({ op: 'unset', path: '@container.args' })],
    [web({ op: 'unset', path: '@container.ports' })],
    [web({ op: 'unset', path: '@container.resources' })],
    [web({ op: 'set', path: '@container.resources', value: { limits: { memory: '1Gi' } } })],
    [web({ op: 'set', path: '@container.args[+]', value: '--quiet' })],
    [web({ op: 'set', path: '@container.tty', value: true })],
    [web({ op: 'env', set: { PORT: 80, MODE: 'slow' } })],
    [web({ op: 'image', tag: '8' })],
    [web({ op: 'volume-add', name: 'tmp', emptyDir: true, mount: '/tmp' })],
    [web({ op: 'hook-add', helm: 'pre-install', preStop: 'sleep 5' })],
    [
      web({ op: 'set', path: '@pod.hostname', text: '{{ .Release.Name | quote }}' }),
      web({ op: 'set', path: '@pod.hostname', value: 'r' }),
    ],
    [settings({ op: 'set', path: 'data.extra', text: '1' })],
    [settings({ op: 'set', path: 'data.mode', text: 'fast' })],
    [settings({ op: 'unset', path: 'data["start.sh"]' })],
    [settings({ op: 'set', path: 'immutable', value: true })],
  ]) {
    test(JSON.stringify(operation), async () => {
      const before = scratch(chart);
      const after = scratch({ ...chart, 'templates/all.yaml': edit(chart['templates/all.yaml'], [operation]) });
      const objectsIn = (text) => getAll(text, '.').sort((a, b) => a.metadata.name.localeCompare(b.metadata.name));
      for (const line of ['helm template r .', 'helm template r . -f all-on.yaml']) {
        assert.deepEqual(
          objectsIn(await outputOf(after, line)),
          objectsIn(edit(await outputOf(before, line), [rendered])),
        );
      }
    });
  }
});

const RECIPE = 'vars: {TEAM: none}\nedits:\n- {op: label, select: Deployment, set: {team: "${TEAM}"}}\n';

test('as a Helm post-renderer', async () => {
  const home = scratch({ ...filesIn('test/real/chart'), 'recipe.yaml': RECIPE });
  await outputOf(home, `helm plugin install ${resolve('integrations/helm')}`);
  const output = await outputOf(
    home,
    'helm template r . --post-renderer kyedit --post-renderer-args recipe.yaml --post-renderer-args --var=TEAM=7',
  );
  assert.deepEqual(getAll(output, 'metadata.labels.team'), ['7']);
});

test('as a kustomize function', async () => {
  const annotation = JSON.stringify({ exec: { path: './kyedit-fn' } });
  const home = scratch({
    ...filesIn('test/fixtures'),
    'kustomization.yaml': 'resources: [stack.yaml]\ntransformers: [recipe.yaml]\n',
    'recipe.yaml': `apiVersion: kyedit/v1\nkind: Recipe\nmetadata:\n  name: r\n  annotations:\n    config.kubernetes.io/function: '${annotation}'\n${RECIPE}`,
    'kyedit-fn': '#!/bin/sh\nexec kyedit fn\n',
  });
  const output = await outputOf(home, 'chmod +x kyedit-fn; kustomize build --enable-alpha-plugins --enable-exec .');
  assert.deepEqual([getAll(output, 'metadata.labels.team'), getAll(output, 'kind').length], [['none', 'none'], 3]);
});

describe('patches give the data that kubectl gives', { concurrency: 2 }, () => {
  const pod = (spec) => ({ spec: { template: { spec } } });
  const app = (fields) => pod({ containers: [{ name: 'app', ...fields }] });
  const job = edit(filesIn('test/fixtures')['job.yaml'], [
    { op: 'set', path: 'metadata.finalizers', value: ['a', 'b'] },
  ]);
  for (const [type, patch] of [
    ['strategic', pod({ containers: [{ name: 'side', image: 'x' }] })],
    [
      'strategic',
      pod({
        containers: [
          { name: 'app', tty: true },
          { name: 'side', stdin: null },
        ],
      }),
    ],
    ['strategic', pod({ volumes: [{ name: 'logging' }, { name: 'new' }, { name: 'uploads' }] })],
    ['strategic', pod({ volumes: [{ name: 'logging', secret: { defaultMode: null } }, { name: 'new' }] })],
    [
      'strategic',
      pod({
        volumes: [
          { name: 'uploads', $patch: 'delete' },
          { name: 'logging', $patch: 'delete' },
        ],
      }),
    ],
    ['strategic', pod({ volumes: [{ $patch: 'replace' }, { name: 'only' }] })],
    ['strategic', pod({ volumes: [{ name: 'uploads', $retainKeys: ['name', 'emptyDir'], emptyDir: {} }] })],
    ['strategic', pod({ '$setElementOrder/volumes': [{ name: 'logging' }, { name: 'uploads' }] })],
    ['strategic', pod({ tolerations: [{ key: 'a' }], initContainers: [{ name: 'gone', $patch: 'delete' }] })],
    [
      'strategic',
      app({
        command: ['php', 'other.php', 'up'],
        env: [
          { name: 'A', value: 'on' },
          { name: 'MODE', value: null },
        ],
      }),
    ],
    ['strategic', app({ resources: { $patch: 'replace', limits: { cpu: '1' } } })],
    ['strategic', { spec: { template: { $patch: 'delete' } } }],
    ['strategic', { spec: { $patch: 'replace', parallelism: 2 } }],
    ['strategic', { metadata: { finalizers: ['c', 'b'], labels: { a: 'b', c: null } } }],
    ['strategic', { metadata: { '$deleteFromPrimitiveList/finalizers': ['a'] } }],
    ['merge', { ...pod({ containers: [{ name: 'side' }] }), metadata: { namespace: null, labels: { a: null } } }],
    [
      'json',
      [
        { op: 'add', path: '/spec/template/spec/volumes/0', value: { name: 'first' } },
        { op: 'move', from: '/spec/backoffLimit', path: '/spec/parallelism' },
      ],
    ],
  ]) {
    test(`${type} ${JSON.stringify(patch)}`, async () => {
      const home = scratch({ 'job.yaml': job, patch: JSON.stringify(patch) });
      const theirs = await outputOf(
        home,
        `kubectl patch --local -f job.yaml --type ${type} --patch-file patch -o json`,
      );
      assert.deepEqual(
        getAll(await outputOf(home, `kyedit patch job.yaml --type ${type} --patch-file patch --stdout`), '.'),
        [JSON.parse(theirs)],
      );
    });
  }
});

describe('in a terminal', () => {
  async function terminal(t, line) {
    const home = scratch(filesIn('test/fixtures'));
    const tmux = (words) => outputOf(home, `tmux -S $HOME/socket ${words}`);
    await tmux(`-f /dev/null new-session -d -x 150 -y 40 "PATH=$PATH KUBECONFIG=config ${line}"`);
    t.after(() => home.run('tmux -S $HOME/socket kill-server'));
    return {
      home,
      type: (keys) => tmux(`send-keys ${keys}`),
      shows: (text, flags = '') => until(async () => (await tmux(`capture-pane -p ${flags}`)).includes(text)),
    };
  }

  for (const [shell, setup] of [
    ['bash --norc', 'source <(kyedit completion bash)'],
    ['zsh -f', 'autoload compinit; compinit -u; source <(kyedit completion zsh)'],
    ['fish --no-config', 'set fish_autosuggestion_enabled 0; kyedit completion fish | source'],
  ]) {
    test(`completion in ${shell}`, async (t) => {
      const { type, shows } = await terminal(t, shell);
      await type(`'${setup}; echo loaded$PWD' Enter`);
      await shows('loaded/');
      for (const [typed, completed] of [
        ['kyedit annot', 'kyedit annotate'],
        ['kyedit set cronj', 'set cronjob.yaml'],
        ['kyedit set job.yaml --dry', '--dry-run'],
        ['kyedit set job.yaml spec.paral', 'spec.parallelism='],
        ['kyedit set job.yaml @pod.restartPolicy=On', '@pod.restartPolicy=OnFailure'],
        ['kyedit get job.yaml @cont', ' @container.'],
        ["kyedit get job.yaml '@pod.volumes[log", '@pod.volumes[logging].'],
        ['kyedit get stack.yaml -s Deployment/wo', 'Deployment/worker'],
        ['kyedit contexts use pr', 'use prod'],
      ]) {
        await type(`C-u "${typed}" Tab`);
        await shows(completed);
      }
    });
  }

  test('the picker filters as you type', async (t) => {
    const { home, type, shows } = await terminal(t, 'kyedit contexts use; sleep 60');
    await shows('● lab');
    await type('pd');
    await shows('● prod');
    await type('Enter');
    await until(() => home.read('config').includes('current-context: prod'));
  });

  test('a diff is coloured with the changed word marked, unless NO_COLOR is set', async (t) => {
    const line =
      'kyedit set job.yaml spec.backoffLimit=3; NO_COLOR=1 kyedit set job.yaml spec.backoffLimit=4; sleep 60';
    const { shows } = await terminal(t, line);
    await shows('backoffLimit: \x1b[7m3', '-e');
    await shows('\n+  backoffLimit: 4  # keep low', '-e');
  });
});
