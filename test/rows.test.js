// Runs every table (*.table.yaml) and every command-line case (*.cases.yaml) under test/. Each test is named after
// the file and line of its row. scripts/test.ts narrows the run by listing files, or FILE:LINE, in ROWS.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { openDocument } from '../src/edit/recipe/imports.ts';
import { readTable } from '../src/edit/recipe/table.ts';
import { openFile } from '../src/files/open-file.ts';
import { checkCase, reasonToSkip } from './support/cases.js';
import { findFiles, readRows } from './support/rows.js';
import { filesIn } from './support/shell.js';

const fixtures = filesIn('test/fixtures');

/** A table goes through the same code as in `kyedit test`. */
function tableRows(file) {
  return readTable(openDocument(file, openFile), openFile).map(({ description, location, run }) => ({
    name: description,
    line: location.line,
    check() {
      const failure = run();
      if (failure?.texts) assert.equal(failure.texts.actual, failure.texts.expected);
      if (failure) assert.fail(failure.message);
    },
  }));
}

function caseRows(file) {
  return readRows(file).map(({ row, line }) => ({
    name: row.name,
    line,
    skip: reasonToSkip(row),
    check: () => checkCase(row, fixtures, { needsCode: true }),
  }));
}

/** Any line of a row picks it. */
const rowAt = (rows, line) => rows.findLast((row) => row.line <= line) ?? rows[0];

for (const wanted of process.env.ROWS?.split('\n') ?? findFiles('test', /\.(table|cases)\.yaml$/)) {
  const [file, wantedLine] = wanted.split(':');
  describe(file, { concurrency: 4 }, () => {
    const rows = file.endsWith('.table.yaml') ? tableRows(file) : caseRows(file);
    for (const { name, line, skip, check } of wantedLine ? [rowAt(rows, Number(wantedLine))] : rows)
      test(`${file}:${line} ${name}`, { skip }, check);
  });
}
