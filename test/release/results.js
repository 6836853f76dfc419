// The released tables, cases and examples give the same results with today's build.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { relative } from 'node:path';
import { checkCase, reasonToSkip } from '../support/cases.js';
import { blocksIn, checkConsoleBlock, checkLine, linesIn } from '../support/examples.js';
import { expectRun } from '../support/expect.js';
import { findFiles, readRows } from '../support/rows.js';
import { filesIn, scratch } from '../support/shell.js';
import { allowingRewording } from './rewording.js';

/** Release 0.1.0 kept its tables and cases in a folder each; later ones mark them by suffix. */
const TABLES = /\/test\/tables\/[^/]+\.yaml$|\.(table|test)\.yaml$/;
const CASES = /\/test\/cases\/[^/]+\.yaml$|\.cases\.yaml$/;

const namesIn = (tree, folder, pattern) =>
  findFiles(tree.path(folder), pattern).map((file) => relative(tree.folder, file));

export function* tableChecks(tree) {
  for (const file of [...namesIn(tree, 'test', TABLES), ...namesIn(tree, 'manifests', TABLES)]) {
    let wholeTable;
    for (const { row } of readRows(tree.path(file))) {
      yield {
        name: `${file}: ${row.description}`,
        async run() {
          const { stdout, stderr } = await (wholeTable ??= tree.run(`kyedit test ${file}`));
          const reports = stdout.split(/^(?=ok {3}|FAIL )/m);
          const failure = reports.find((report) => report.startsWith(`FAIL ${row.description}\n`));
          assert.ok(!failure, failure);
          assert.ok(stdout.includes(`ok   ${row.description}\n`), `it did not run\n${stderr}`);
        },
      };
    }
  }
}

/** Apart from its name and code, which today's case may have gained. */
const identityOf = (row, fixtures) => JSON.stringify([{ ...row, name: undefined, code: undefined }, fixtures]);

/** Where `npm test` runs too, a released case that is still in the tree need not run twice. */
function todaysCases() {
  if (!process.env.SKIP_UNCHANGED_CASES) return new Set();
  const fixtures = filesIn('test/fixtures');
  const rows = findFiles('test', /\.cases\.yaml$/).flatMap(readRows);
  return new Set(rows.map(({ row }) => identityOf(row, fixtures)));
}

export function* caseChecks(tree) {
  const fixtures = filesIn(tree.path('test/fixtures'));
  const unchanged = todaysCases();
  for (const file of namesIn(tree, 'test', CASES)) {
    for (const { row } of readRows(tree.path(file))) {
      const files = { ...fixtures, ...row.files, ...(row.in !== undefined && { 'f.yaml': row.in }) };
      yield {
        name: `${file}: ${row.name}`,
        inputs: [row, fixtures],
        skip: unchanged.has(identityOf(row, fixtures)) ? 'npm test runs it' : reasonToSkip(row),
        run: () =>
          allowingRewording(() => checkCase(row, fixtures), { tree, lines: [row.run], files, hides: row.hides }),
      };
    }
  }
}

/** A package can import itself by name, so the working folder decides which build `kyedit` is. */
const outputOf = (code, cwd) =>
  execFileSync(process.execPath, ['--input-type=module'], { input: code, cwd, encoding: 'utf8', stdio: 'pipe' });

export function* exampleChecks(tree) {
  const samples = filesIn(tree.path('manifests'));
  for (const file of ['README.md', ...namesIn(tree, 'docs', /\.md$/)]) {
    const page = tree.read(file);
    for (const block of blocksIn(page, 'console')) {
      const lines = [...block.matchAll(/^\$ (.*\n(?:> .*\n)*)/gm)].map(([, line]) => line.replace(/^> /gm, ''));
      yield {
        name: `${file}: ${block.split('\n')[0]}`,
        inputs: [block, samples],
        run: () => allowingRewording(() => checkConsoleBlock(block, samples), { tree, lines, files: samples }),
      };
    }
    for (const line of linesIn(file, page))
      yield { name: `${file}: ${line}`, inputs: [line, samples], run: () => checkLine(line, samples) };
  }
  const [libraryPage] = namesIn(tree, 'docs', /(^|\/)library\.md$/);
  const [code] = blocksIn(tree.read(libraryPage), 'js');
  yield {
    name: `${libraryPage}: the first example`,
    run: () => assert.equal(outputOf(code, '.'), outputOf(code, tree.folder)),
  };
}

/** What the released build left in the user's home is read by today's. */
export function* stateChecks(tree) {
  for (const [place, variables] of [
    ['the home folder', ''],
    ['XDG_STATE_HOME', 'XDG_STATE_HOME=$HOME/state'],
  ]) {
    yield {
      name: `the previous context, remembered in ${place}`,
      async run() {
        const home = scratch({ config: tree.read('test/fixtures/config') });
        const run = (line) => home.run(`export KUBECONFIG=config ${variables}; ${line}`);
        expectRun(await run(`"${process.execPath}" "${tree.path('bin/kyedit.js')}" contexts use prod`), {});
        expectRun(await run('kyedit contexts use - >/dev/null && kyedit contexts current'), { stdout: 'lab\n' });
      },
    };
  }
}
