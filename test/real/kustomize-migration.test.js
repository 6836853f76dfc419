// Real kustomize builds the same after migrate, and something else where migrate leaves a field alone.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { FILES, SAMPLES } from '../support/old-kustomizations.js';
import { pathWith } from '../support/real-cluster.js';
import { scratch } from '../support/shell.js';

const BUILD = `PATH=${pathWith('kustomize')}:$PATH kustomize build .`;
const build = (kustomization) => scratch({ ...FILES, 'kustomization.yaml': kustomization }).run(BUILD);

describe("a kustomization's old fields", { concurrency: 2 }, () => {
  for (const { name, before, after, swapped } of SAMPLES) {
    test(name, async () => {
      const [old, fresh] = [await build(before), await build(after ?? swapped)];
      assert.equal(old.status, 0, old.said);
      if (after) assert.equal(fresh.stdout, old.stdout, fresh.stderr);
      else assert.notEqual(fresh.stdout, old.stdout);
    });
  }
});
