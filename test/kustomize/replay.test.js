// The model gives the answers that test/real/kustomize-builds.test.js recorded. That test also shows a difference.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { factTrees, recordedAnswers, RECORDED_SEEDS, seededTree } from '../support/kustomize/answers.js';
import { buildOf, dataOf, digestOf, FAILS, lineOf, refusalsOf } from '../support/kustomize/model.js';

const answers = recordedAnswers();

function replay({ name, files, top }) {
  const build = buildOf(files, top);
  const refusals = refusalsOf(build);
  for (const refusal of refusals) assert.match(lineOf(refusal), /^[\w./-]+:\d+$/, `${name}: ${refusal.message}`);
  const answer = refusals.length > 0 ? FAILS : digestOf(dataOf(build));
  assert.equal(answer, answers[name], `${name}: ${refusals[0]?.message ?? 'the model builds another output'}`);
}

for (const tree of factTrees()) test(tree.name, () => replay(tree));

test('generated trees', () => {
  for (let seed = 1; seed <= RECORDED_SEEDS; seed++) replay(seededTree(seed));
});
