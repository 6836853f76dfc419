import { describe, test } from 'node:test';
import { checkCase, reasonToSkip } from './support/cases.js';
import { findFiles, readRows } from './support/rows.js';
import { filesIn } from './support/shell.js';

const fixtures = filesIn('test/fixtures');
for (const file of findFiles('test/cases', /\.yaml$/)) {
  describe(file, { concurrency: 4 }, () => {
    for (const { row } of readRows(file)) test(row.name, { skip: reasonToSkip(row) }, () => checkCase(row, fixtures));
  });
}
