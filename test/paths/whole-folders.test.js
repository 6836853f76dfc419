// Binary files, modes and links go with a folder: on disk, in the diff, and after a kill.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { faulty } from '../support/faults.js';
import { scratch } from '../support/shell.js';

const FILES = {
  'repo/kustomization.yaml': 'resources:\n- apps/kiln\n',
  'repo/LICENSE': 'free\n',
  'repo/apps/kiln/kustomization.yaml': 'configMapGenerator:\n- name: kiln\n  files: [logo.png]\n',
};
const OTHER_FILES = `cd repo/apps/kiln && printf '\\0\\377\\1' > logo.png && echo true > 'run it.sh' && chmod 755 run*
  : > empty && ln -s ../../LICENSE out && ln -s logo.png in`;
const LISTING = `find . -name .git -prune -o -type l -printf '%p -> %l\\n' -o -type f -printf '%p %m ' -exec cksum {} ';' | sort`;
const MOVE = 'kyedit mv apps/kiln "apps/clay/new kiln"';
const COPY = 'kyedit cp apps/kiln apps/clay/oven --rename kiln=oven';

async function newHome() {
  const home = scratch(FILES);
  await home.run(`${OTHER_FILES} && cd ../.. && git init -q .`);
  return home;
}

async function listingAfter(line, home) {
  const { status, stdout, stderr } = await (home ?? (await newHome())).run(`cd repo && (${line}) >&2 && ${LISTING}`);
  assert.equal(status, 0, stderr);
  return stdout;
}

test('a move keeps bytes and modes, and each link leads to the same file', async () => {
  const checks = `cmp logo.png <(printf '\\0\\377\\1') && test -x run* -a -L in -a -d none && cmp in logo.png && grep free out`;
  const setUp = 'mkdir apps/kiln/none && chmod 444 apps/kiln/logo.png';
  const listing = await listingAfter(`${setUp} && ${MOVE} && test ! -e apps/kiln && cd apps/clay/new* && ${checks}`);
  assert.match(listing, /logo.png 444/);
});

for (const line of [MOVE, COPY]) {
  test(`git apply makes the same of the diff: ${line}`, async () => {
    const expected = await listingAfter(line);
    assert.equal(await listingAfter(`${line} --dry-run | git apply`), expected);
    assert.equal(
      await listingAfter(`cd apps && ${line.replaceAll('apps/', '')} --dry-run > ../../d && cd .. && git apply ../d`),
      expected,
    );
  });
}

test('a failure midway puts every file back', async () => {
  const home = await newHome();
  const before = await listingAfter('true', home);
  assert.equal((await home.run(`cd repo && ${MOVE}`, faulty('renameSync 5 EIO'))).status, 2);
  assert.equal(await listingAfter('test ! -e apps/clay', home), before);
});

test('after a kill at any step, the same move gives the whole result', async () => {
  const expected = await listingAfter(MOVE);
  const outcomes = new Set();
  for (let step = 1; ; step += 3) {
    const home = await newHome();
    const killer = { KILL_AT: String(step), NODE_OPTIONS: `--require ${resolve('test/support/kill-at-step.cjs')}` };
    if ((await home.run(`cd repo && exec ${MOVE}`, killer)).signal !== 'SIGKILL') break;
    const { stderr } = await home.run(`cd repo && ${MOVE}`);
    outcomes.add(/(undid|finished) a run that was killed/.exec(stderr)?.[1]);
    assert.equal(await listingAfter('true', home), expected, `step ${step}: ${stderr}`);
  }
  assert.ok(outcomes.has('undid') && outcomes.has('finished'));
});
