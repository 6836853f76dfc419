// The tables in test/tables run through the same code as `kyedit test`.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { describe, test } from 'node:test';
import { openFile } from '../src/files/open-file.ts';
import { openDocument } from '../src/edit/recipe/imports.ts';
import { readTable } from '../src/edit/recipe/table.ts';

for (const name of readdirSync('test/tables')) {
  describe(name, () => {
    for (const { description, run } of readTable(openDocument(`test/tables/${name}`, openFile), openFile)) {
      test(description, () => {
        const failure = run();
        if (failure?.texts) assert.equal(failure.texts.actual, failure.texts.expected);
        assert.equal(failure?.message, undefined);
      });
    }
  });
}
