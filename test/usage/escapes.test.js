// Plants controls in every text that a file or server can supply, and looks for them in what each command shows.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { after, describe, test } from 'node:test';
import { buildProgram } from '../../src/cli/program.ts';
import { scratch } from '../support/shell.js';
import { kubeconfigFor, standIn } from '../support/stand-in.js';

const PLANT = 'x\x1b]0;\x07\x9b\x7f\u202e\u2028\r\n::planted::';
const RAW = /\x1b\]|[\x07\x9b\x7f\u202e\u2028]/;
const OWN_LINE = /^\s*::planted/m;
const FILE = `d/${PLANT}.yaml`;

/** With escapes, as YAML allows no raw controls. */
const json = (data) =>
  JSON.stringify(data, undefined, 1).replace(
    /[\x7f-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const metadata = { name: PLANT, namespace: 'default', annotations: { [PLANT]: PLANT, 'helm.sh/hook': PLANT } };
const spec = {
  containers: [{ name: PLANT, image: PLANT, env: [{ name: PLANT, value: PLANT }] }],
  volumes: [{ name: PLANT, configMap: { name: PLANT } }],
};
const job = { apiVersion: 'batch/v1', kind: 'Job', metadata, spec: { [PLANT]: PLANT, template: { spec } } };

const server = await standIn(({ url }, response) => {
  if (url.includes('/events'))
    response.json({ items: [{ metadata: {}, involvedObject: {}, type: 'Warning', reason: 'R', message: PLANT }] });
  else if (url.endsWith('/pods/p')) response.json({ metadata, spec, status: { message: PLANT } });
  else response.json({ message: PLANT }, url.endsWith('/pods/gone') ? 404 : 403);
});
after(server.close);

const FILES = {
  [FILE]: json(job),
  'd/kind.yaml': json({ apiVersion: 'v1', kind: `::planted::${PLANT}`, metadata }),
  [`d/broken${PLANT}.yaml`]: 'a: [',
  'raw.yaml': 'a: "\u202e" # \u202e\nb: "\\e]0;\\a"\nc: 1\n',
  'k/kustomization.yaml': 'resources: []\n',
  'r.yaml': json({ edits: [{ op: PLANT }] }),
  't.yaml': json([{ description: PLANT, input: 'a: 1\n', edits: [{ op: 'inc', path: 'a' }], error: PLANT }]),
  'list.json': json({ kind: 'ResourceList', items: [], functionConfig: { [PLANT]: 1 } }),
  'config.json': json({
    'current-context': PLANT,
    contexts: [{ name: PLANT, context: { cluster: PLANT, namespace: PLANT } }],
  }),
  '.kube/config': kubeconfigFor(server.url),
};

/** For each command, arguments that make it show the planted text. */
const RUNS = {
  get: ['"$FILE" nothing', '"$FILE" metadata.name -o table'],
  find: ['"$FILE" metadata', '"$FILE" metadata.name', '"$FILE" metadata.name -o json'],
  replace: ['"$FILE" metadata.nothing a b'],
  mv: ['"$FILE" "job/$PLANT" other'],
  add: ['k "k/$PLANT.yaml"', '"$FILE" raw.yaml'],
  cp: ['"$FILE" other --dry-run'],
  rm: ['"$FILE" -s nothing'],
  split: ['"$FILE" --into out --dry-run'],
  migrate: ['d --verbose'],
  rules: ['"$PLANT"'],
  ls: ['d', 'd --skip-invalid', 'd --skip-invalid -o name', 'd --skip-invalid -o json', '"--$PLANT"'],
  validate: ['d', 'd -o github', 'd -o json'],
  convert: ['d'],
  merge: ['d'],
  set: ['"$FILE" spec.backoffLimit=1 --dry-run', '"$FILE" -s nothing a=1'],
  unset: ['"$FILE" spec.nothing'],
  inc: ['"$FILE" metadata.name'],
  dec: ['"$FILE" metadata.name'],
  copy: ['"$FILE" metadata.nothing --from "$FILE"', '"$FILE" metadata.labels.a=metadata.name --dry-run'],
  rename: ['"$FILE" metadata.nothing other'],
  comment: ['"$FILE" metadata.nothing'],
  patch: ['"$FILE" --patch-file d/kind.yaml'],
  edit: ['"$FILE" --recipe r.yaml'],
  image: ['"$FILE"', '"$FILE" other=app:1'],
  env: ['"$FILE"', '"$FILE" -o json'],
  label: ['d --all --skip-invalid a=b --dry-run'],
  annotate: ['"$FILE" a=b --dry-run'],
  volume: ['ls "$FILE"'],
  hook: ['ls "$FILE"'],
  contexts: ['', '-o name', 'current', 'namespace', 'use other'].map((line) => `${line} --kubeconfig config.json`),
  apply: ['"$FILE"'],
  diff: ['"$FILE"'],
  export: ['"$PLANT"'],
  pull: ['"$FILE"'],
  describe: ['pod p', 'pod gone', 'pod forbidden'],
  job: ['run "$FILE" --image other=app:1 --dry-run'],
  test: ['t.yaml'],
  fn: ['<list.json'],
  __complete: ['"kyedit ls d -s \'$PLANT"'],
};

describe('text from files and servers', { concurrency: 2 }, () => {
  const home = scratch(FILES);

  test('is planted for every command that reads any', async () => {
    const names = (await buildProgram()).commands.map((command) => command.name());
    assert.deepEqual(
      names.filter((name) => !(name in RUNS)),
      ['completion'],
    );
  });

  for (const line of Object.entries(RUNS).flatMap(([name, lines]) => lines.map((rest) => `kyedit ${name} ${rest}`))) {
    test(`is escaped by ${line}`, async () => {
      const { said } = await home.run(line, { FILE, PLANT });
      if (!line.includes('__complete')) assert.match(said, /planted/);
      assert.doesNotMatch(said, RAW);
      assert.doesNotMatch(said, OWN_LINE);
    });
  }

  const skip = spawnSync('script', ['--version']).error && 'needs script';
  for (const line of [
    'kyedit get raw.yaml a b',
    'kyedit convert raw.yaml',
    'kyedit comment raw.yaml a',
    'kyedit set raw.yaml c=2 --stdout',
    'kyedit set raw.yaml c=2 --dry-run',
    'NO_COLOR=1 kyedit set raw.yaml c=2 --dry-run',
  ]) {
    test(`is exact in a pipe and escaped on a terminal: ${line}`, { skip }, async () => {
      assert.match((await home.run(line)).stdout, RAW);
      const { stdout } = await home.run(`script -qec '${line}' /dev/null`, { TERM: 'xterm' });
      assert.match(stdout, /\\u202e/);
      assert.doesNotMatch(stdout, RAW);
    });
  }

  test('leaves our own messages their lines', async () => {
    assert.match((await home.run('kyedit set raw.yaml')).stderr, /missing\nusage: kyedit set/);
    assert.match((await home.run('kyedit ls d --outpt')).stderr, /\n\(Did you mean --output\?\)\n$/);
    assert.match((await home.run('kyedit describe pod gone')).stderr, /were:\n {2}Warning R: /);
  });
});
