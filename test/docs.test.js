// The examples in the docs and in every --help run in a copy of manifests/, so that a stale one fails.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { generatedPages } from '../scripts/docs/pages.ts';
import { PATH_SYNTAX } from '../src/cli/help.ts';
import { buildProgram } from '../src/cli/program.ts';
import { allFieldsOf, OPERATION_NAMES } from '../src/edit/operations/prepare.ts';
import * as library from '../src/index.ts';
import { parsePath } from '../src/path/parse.ts';
import { blocksIn, checkConsoleBlock, checkLine, examplesInHelp, linesIn } from './support/examples.js';
import { filesIn } from './support/shell.js';

const samples = filesIn('manifests');
const pages = Object.entries(filesIn('docs')).flatMap(([name, text]) =>
  name.endsWith('.md') ? [[`docs/${name}`, text]] : [],
);
for (const page of ['README.md', 'CHANGELOG.md']) pages.push([page, readFileSync(page, 'utf8')]);
const commandsOf = (command) => [
  command,
  ...command
    .createHelp()
    .visibleCommands(command)
    .filter((inner) => inner.name() !== 'help')
    .flatMap(commandsOf),
];
const commands = commandsOf(await buildProgram());

describe('examples', { concurrency: 4 }, () => {
  for (const [page, text] of pages) {
    const blockSamples = page.endsWith('cookbook.md') ? filesIn('examples/gitops') : samples;
    for (const block of blocksIn(text, 'console'))
      test(`${page}: ${block.split('\n')[0]}`, () => checkConsoleBlock(block, blockSamples));
    for (const line of linesIn(page, text)) test(`${page}: ${line}`, () => checkLine(line, samples));
  }

  for (const command of commands) {
    test(`the help of ${command.parent?.name() ?? ''} ${command.name()}`, async () => {
      let help = '';
      command.configureOutput({ writeOut: (part) => (help += part) }).outputHelp();
      assert.notDeepEqual(examplesInHelp(help), []);
      for (const line of examplesInHelp(help)) await checkLine(line, samples);
    });
  }

  test('kyedit help paths', async () => {
    const forms = PATH_SYNTAX.split('\nExamples:')[0]
      .match(/^ {2}.{27}/gm)
      .flatMap((cell) => cell.trim().split(/ +/));
    for (const form of forms) parsePath(form);
    for (const line of examplesInHelp(PATH_SYNTAX)) await checkLine(line, samples);
  });

  test("the library's", () => {
    const [, code] = /```js\n([^]*?)```/.exec(readFileSync('docs/reference/library.md', 'utf8'));
    assert.equal(execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' }), '3\n');
  });
});

test('the generated pages are current; npm run docs writes them', async () => {
  for (const [page, text] of Object.entries(await generatedPages())) assert.equal(readFileSync(page, 'utf8'), text);
});

test('every field of an operation is in the page on recipes', () => {
  const page = readFileSync('docs/guides/recipes.md', 'utf8');
  const fields = OPERATION_NAMES.flatMap((op) => [op, ...Object.keys(allFieldsOf(op))]);
  assert.deepEqual(
    [...new Set(fields)].filter((name) => !page.includes(`\`${name}`)),
    [],
  );
});

test('the README lists every page', () => {
  const readme = readFileSync('README.md', 'utf8');
  assert.deepEqual(
    pages.map(([page]) => page).filter((page) => page.startsWith('docs/') && !readme.includes(`](${page}) |`)),
    [],
  );
});

test("no user's page sends the reader into the source", () => {
  const userPages = pages.filter(([page]) => !page.startsWith('docs/internals/'));
  assert.deepEqual(
    userPages.filter(([, text]) => /\bsrc\//.test(text)).map(([page]) => page),
    [],
  );
});

test('every export of the library is in its page', () => {
  const page = readFileSync('docs/reference/library.md', 'utf8');
  assert.deepEqual(
    Object.keys(library).filter((name) => !new RegExp(`\`${name}\\b`).test(page)),
    [],
  );
});

/** As GitHub makes them from headings. */
const anchorsIn = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('links lead somewhere', () => {
  for (const [page, text] of pages) {
    for (const [, name, anchor] of text.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = name ? join(dirname(page), name) : page;
      assert.ok(existsSync(target), `${page}: ${name}`);
      if (anchor) assert.ok(anchorsIn(readFileSync(target, 'utf8')).includes(anchor), `${page}: ${name}#${anchor}`);
    }
  }
});

test("the README's picture is what kyedit prints; npm run picture draws it", () => {
  assert.equal(
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/draw-diff.ts'], { encoding: 'utf8' }),
    readFileSync('docs/diff.svg', 'utf8'),
  );
});
