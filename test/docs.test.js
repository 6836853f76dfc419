// The examples in the docs and in every --help run in a copy of manifests/, so that a stale one fails.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { buildProgram } from '../src/cli/program.ts';
import { allFieldsOf, OPERATION_NAMES } from '../src/edit/operations/prepare.ts';
import * as library from '../src/index.ts';
import { blocksIn, checkConsoleBlock, checkLine, examplesInHelp, linesIn } from './support/examples.js';
import { filesIn } from './support/shell.js';

const samples = filesIn('manifests');
const pages = Object.entries(filesIn('docs')).flatMap(([name, text]) =>
  name.endsWith('.md') ? [[`docs/${name}`, text]] : [],
);
pages.push(['README.md', readFileSync('README.md', 'utf8')]);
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
    for (const block of blocksIn(text, 'console'))
      test(`${page}: ${block.split('\n')[0]}`, () => checkConsoleBlock(block, samples));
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

  test("the library's", () => {
    const [, code] = /```js\n([^]*?)```/.exec(readFileSync('docs/reference/library.md', 'utf8'));
    assert.equal(execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' }), '3\n');
  });
});

test('every flag and every field of an operation is in the docs', () => {
  const text = pages.map(([, page]) => page).join('\n');
  const flags = commands
    .flatMap((command) => command.options.map(({ long }) => long))
    .filter((flag) => flag !== '--version');
  const fields = OPERATION_NAMES.flatMap((op) => [op, ...Object.keys(allFieldsOf(op))]).map((name) => `\`${name}`);
  assert.deepEqual(
    [...new Set([...flags, ...fields])].filter((word) => !text.includes(word)),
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

test('links lead somewhere', () => {
  for (const [page, text] of pages) {
    for (const [, name, anchor] of text.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = name ? join(dirname(page), name) : page;
      assert.ok(existsSync(target), `${page}: ${name}`);
      if (anchor)
        assert.match(
          readFileSync(target, 'utf8'),
          new RegExp(`^#+ ${anchor.replaceAll('-', '[- ]')}$`, 'im'),
          `${page}: ${anchor}`,
        );
    }
  }
});

test("the README's picture is what kyedit prints; npm run picture draws it", () => {
  assert.equal(
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/draw-diff.ts'], { encoding: 'utf8' }),
    readFileSync('docs/diff.svg', 'utf8'),
  );
});
