// What kubectl does with no server, beside kyedit.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { get } from '../../src/index.ts';
import { AWKWARD_DOCUMENTS, AWKWARD_SCALARS } from '../support/awkward.js';
import { pathWith } from '../support/real-cluster.js';
import { filesIn, scratch } from '../support/shell.js';

const KUBECTL = `export PATH=${pathWith('kubectl')}:$PATH;`;

async function outputOf(home, line, env) {
  const { status, stdout, said } = await home.run(`${KUBECTL} set -e; ${line}`, env);
  assert.equal(status, 0, `${line}\n${said}`);
  return stdout;
}

test('awkward scalars, keys and merges read to the same JSON', async () => {
  const scalars = `m:\n${AWKWARD_SCALARS.map(([text]) => `- ${text}\n`).join('')}`;
  for (const text of [scalars, ...AWKWARD_DOCUMENTS.map(([document]) => document)]) {
    const home = scratch({ 'f.yaml': `apiVersion: zoo.example/v1\nkind: Bird\nmetadata: {name: a}\n${text}` });
    const theirs = await outputOf(home, `kubectl patch --local -f f.yaml --type merge -p '{}' -o json`);
    assert.deepEqual(get(await outputOf(home, 'kyedit get f.yaml . -o json'), 'm'), get(theirs, 'm'), text);
  }
});

describe('kubeconfigs', { concurrency: 2 }, () => {
  const SECOND = `current-context: far
clusters: [{name: isle, cluster: {server: "https://isle.example"}}]
contexts:
- {name: far, context: {cluster: isle, user: ops}}
- {name: prod, context: {cluster: isle, user: dev}}
`;
  // Each step is kyedit's words, then kubectl's. Where the docs list a difference, kubectl is given the further step.
  const ONE_FILE = [
    ['use prod', 'use-context prod'],
    ['namespace 2031', 'set-context --current --namespace 2031'],
    ['use -', 'use-context lab'],
    ['rename lab on', 'rename-context lab on'],
    ['add audit --cluster reef --user dev -n logs', 'set-context audit --cluster reef --user dev --namespace logs'],
    ['namespace b --context audit', 'set-context audit --namespace b'],
    ['delete prod', 'delete-context prod'],
    ['delete on --prune', 'delete-context on', 'delete-cluster dune', 'unset current-context'],
  ];
  const SEVERAL = [
    ['namespace a --context far', 'set-context far --namespace a'],
    ['add near --cluster isle --user dev', 'set-context near --cluster isle --user dev'],
    ['rename prod main', 'rename-context prod main'],
    ['use prod', 'use-context prod'],
    ['namespace c', 'set-context --current --namespace c'],
    ['use near', 'use-context near'],
    ['delete prod', 'delete-context prod'],
  ];
  for (const [list, steps] of [
    ['config', ONE_FILE],
    ['missing:config::second:config', SEVERAL],
    ['empty:second:config', SEVERAL],
  ]) {
    test(`the same commands give the same view of ${list}`, async () => {
      const files = { config: readFileSync('test/fixtures/config'), second: SECOND, empty: '' };
      const [ours, theirs] = [scratch(files), scratch(files)];
      const env = { KUBECONFIG: list };
      const views =
        'for file in "$KUBECONFIG" config second empty; do KUBECONFIG=$file kubectl config view --raw; done';
      for (const [words, ...commands] of steps) {
        await outputOf(ours, `kyedit contexts ${words}`, env);
        await outputOf(theirs, commands.map((command) => `kubectl config ${command}`).join(';'), env);
        assert.equal(await outputOf(ours, views, env), await outputOf(theirs, views, env), words);
      }
      assert.match(ours.read('config'), /^# Laptop clusters/);
    });
  }

  test('import is a merge, and export is a minified view', async () => {
    const other =
      'clusters: [{name: isle, cluster: {server: s, certificate-authority: ca.crt}}]\ncontexts: [{name: far, context: {cluster: isle, user: ops}}]';
    const home = scratch({ ...filesIn('test/fixtures'), 'team/other': other, 'team/ca.crt': 'ca' });
    const merged = await outputOf(home, 'KUBECONFIG=config:team/other kubectl config view --flatten');
    const env = { KUBECONFIG: 'config' };
    assert.equal(
      await outputOf(home, 'kyedit contexts import team/other -q; kubectl config view --flatten', env),
      merged,
    );
    assert.equal(
      await outputOf(
        home,
        'kyedit contexts export far --flatten >out; kubectl config view --raw --kubeconfig out',
        env,
      ),
      await outputOf(home, 'kubectl config view --minify --flatten --context far', env),
    );
  });
});
