// The model builds what the real kustomize builds, and fails where it fails. UPDATE=1 records the real answers.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { after, describe, test } from 'node:test';
import { tool } from '../../scripts/cluster/tools.ts';
import { ANSWERS_FILE, factTrees, recordedAnswers, RECORDED_SEEDS, seededTree } from '../support/kustomize/answers.js';
import { buildOf, dataOf, digestOf, documentsIn, FAILS, refusalsOf } from '../support/kustomize/model.js';
import { seeds } from '../support/random.js';
import { scratch } from '../support/shell.js';

const KUSTOMIZE = process.env.KUSTOMIZE ?? tool('kustomize');
const answers = recordedAnswers();
const trees = [...factTrees(), ...seeds(RECORDED_SEEDS).map(seededTree)];

describe('builds', { concurrency: 2 }, () => {
  after(() => {
    if (!process.env.UPDATE) return;
    const recorded = trees.map(({ name }) => [name, answers[name]]);
    fs.writeFileSync(ANSWERS_FILE, `${JSON.stringify(Object.fromEntries(recorded), null, 2)}\n`);
  });

  for (const { name, files, top } of trees) {
    test(name, async () => {
      const { status, stdout, stderr } = await scratch(files).run(`"${KUSTOMIZE}" build ${top}`);
      const documents = documentsIn(stdout);
      const answer = status === 0 ? digestOf(documents) : FAILS;
      if (process.env.UPDATE) answers[name] = answer;
      const build = buildOf(files, top);
      const [refusal] = refusalsOf(build);
      assert.equal(refusal === undefined, status === 0, refusal?.message ?? stderr);
      if (status === 0) assert.deepEqual(dataOf(build), documents);
      assert.equal(answers[name] ?? answer, answer, 'the recorded answer is out of date');
    });
  }
});
