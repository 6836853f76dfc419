// A write of several files is killed, and the next run finishes or undoes it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { resolve } from 'node:path';
import { describe, test } from 'node:test';
import { faulty } from '../support/faults.js';
import { filesIn, scratch, until } from '../support/shell.js';

const map = (name) => `apiVersion: v1\nkind: ConfigMap\nmetadata: {name: ${name}}\n`;
const pod = (name) =>
  `apiVersion: v1\nkind: Pod\nmetadata: {name: ${name}}\nspec:\n  containers: [{name: c, image: c, envFrom: [{configMapRef: {name: old}}]}]\n`;
const OLD = {
  'a.yaml': map('old'),
  'b.yaml': pod('b'),
  'c.yaml': pod('c'),
  'kustomization.yaml': 'resources:\n- a.yaml\n- b.yaml\n- c.yaml\n',
};
const MV = 'exec kyedit mv repo cm/old new -q';
const RM = 'exec kyedit rm repo -s pod -q';
const SPLIT = "exec kyedit split repo/a.yaml repo/b.yaml --into repo/out --name '{kind}/{name}.yaml' -q";
/** It meets the journal, and has nothing of its own to write. */
const IDLE_EDIT = 'kyedit unset repo -s cm metadata.labels.none -q';
const JOURNALS = '.local/state/kyedit';

const killAt = (step) => ({
  KILL_AT: String(step),
  NODE_OPTIONS: `--require ${resolve('test/support/kill-at-step.cjs')}`,
});
const newHome = () => scratch(Object.fromEntries(Object.entries(OLD).map(([name, text]) => [`repo/${name}`, text])));
const repo = (home) => filesIn(home.path('repo'));
const journals = (home) => (fs.existsSync(home.path(JOURNALS)) ? fs.readdirSync(home.path(JOURNALS)) : []);

async function resultOf(line) {
  const home = newHome();
  assert.equal((await home.run(line)).status, 0);
  return repo(home);
}

/** `a.yaml` and `b.yaml` have the new name, and `c.yaml` the old. */
async function halfRenamed(variables) {
  const home = newHome();
  await home.run(MV, { ...faulty('renameSync 3 SIGKILL'), ...variables });
  assert.deepEqual([home.read('repo/a.yaml'), home.read('repo/c.yaml')], [map('new'), OLD['c.yaml']]);
  return home;
}

describe('after a kill', { concurrency: 3 }, () => {
  for (const line of [MV, RM, SPLIT]) {
    test(`at each step, the same command gives the whole result: ${line}`, async () => {
      const expected = await resultOf(line);
      const outcomes = new Set();
      for (let step = 1; ; step++) {
        const home = newHome();
        if ((await home.run(line, killAt(step))).signal !== 'SIGKILL') break;
        const { status, stderr } = await home.run(line);
        const outcome = /(undid|finished) a run that was killed/.exec(stderr)?.[1];
        outcomes.add(outcome);
        // Once the edit is whole, the command has nothing left to do, and may say so.
        if (outcome !== 'finished') assert.equal(status, 0, `step ${step}: ${stderr}`);
        if (step > 1) assert.ok(outcome && stderr.includes('[run-recovered]'), `step ${step}: ${stderr}`);
        assert.deepEqual([repo(home), journals(home)], [expected, []], `step ${step}`);
      }
      assert.ok(outcomes.has('undid') && outcomes.has('finished'));
    });
  }

  test('the undoing can be killed at each step too', async () => {
    for (let step = 1, isKilled = true; isKilled; step++) {
      const home = await halfRenamed();
      isKilled = (await home.run(`exec ${IDLE_EDIT}`, killAt(step))).signal === 'SIGKILL';
      await home.run(IDLE_EDIT);
      assert.deepEqual([repo(home), journals(home)], [OLD, []], `step ${step}`);
    }
  });

  test('a deleted file comes back with its mode, from a run in another folder on one of the files', async () => {
    const home = newHome();
    fs.chmodSync(home.path('repo/b.yaml'), 0o640);
    await home.run(RM, faulty('renameSync 3 SIGKILL'));
    assert.ok(!fs.existsSync(home.path('repo/b.yaml')));
    await home.run('cd repo; kyedit unset c.yaml metadata.labels.none');
    assert.deepEqual([repo(home), fs.statSync(home.path('repo/b.yaml')).mode & 0o777], [OLD, 0o640]);
  });

  test('a file that was changed since stays, and gets a warning', async () => {
    const home = await halfRenamed();
    const mine = `${home.read('repo/b.yaml')}# mine\n`;
    home.write('repo/b.yaml', mine);
    assert.match((await home.run(IDLE_EDIT)).stderr, /b\.yaml: warning: this file has changed since/);
    assert.deepEqual(repo(home), { ...OLD, 'b.yaml': mine });
  });

  test('dry runs and reads warn, and a run elsewhere is silent; none changes a file', async () => {
    const home = await halfRenamed();
    home.write('other.yaml', 'v: 1\n');
    const before = filesIn(home.folder);
    for (const line of [`${MV} --dry-run`, 'kyedit set repo/a.yaml data.v=1 --stdout', 'kyedit ls repo']) {
      assert.match((await home.run(line)).stderr, /warning: a run was killed .* incomplete.* \[killed-run\]/, line);
    }
    assert.doesNotMatch((await home.run('kyedit set other.yaml v=1')).stderr, /killed/);
    assert.deepEqual(filesIn(home.folder), before);
  });

  test('a journal that is a copy, as one from a clone would be, is not obeyed', async () => {
    const home = await halfRenamed();
    const before = repo(home);
    const { stderr } = await home.run(`cp -rp .local/state cloned; XDG_STATE_HOME=$PWD/cloned ${IDLE_EDIT}`);
    assert.doesNotMatch(stderr, /killed/);
    assert.deepEqual(repo(home), before);
  });

  test('without a home to write in, the journal goes to the temporary folder', async () => {
    const variables = { HOME: '/dev/null', TMPDIR: scratch().folder };
    const home = await halfRenamed(variables);
    await home.run(IDLE_EDIT, variables);
    assert.deepEqual(repo(home), OLD);
  });

  test("a live writer's work is not undone", async () => {
    const home = newHome();
    const { child, done } = home.start(MV, faulty('renameSync 3 SIGSTOP'));
    try {
      await until(() => home.read('repo/b.yaml') !== OLD['b.yaml']);
      assert.doesNotMatch((await home.run(IDLE_EDIT)).stderr, /killed/);
    } finally {
      child.kill('SIGCONT');
    }
    assert.equal((await done).status, 0);
    assert.deepEqual(repo(home), await resultOf(MV));
  });
});
