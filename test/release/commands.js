// Every released command, alias and flag is still accepted, and the examples of each --help still run.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { checkLine, examplesInHelp } from '../support/examples.js';
import { filesIn } from '../support/shell.js';

function commandsOf(folder) {
  const words = ['--import', 'tsx', resolve('test/release/print-commands.js')];
  return JSON.parse(execFileSync(process.execPath, words, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity }));
}

function* brokenFlags(released, today) {
  const find = (command, spelling) => command.flags.find(({ spellings }) => spellings.includes(spelling));
  for (const { spellings, takes, choices = [] } of released.flags) {
    const [name, short] = spellings;
    const flag = find(today, name);
    if (!flag) {
      yield `${name} is gone`;
      continue;
    }
    if (short && !flag.spellings.includes(short)) yield `${short} no longer stands for ${name}`;
    if (flag.takes !== takes) yield `${name} took ${takes}, and now takes ${flag.takes}`;
    if (!flag.choices) continue;
    if (choices.length === 0) yield `${name} took any value, and now only ${flag.choices.join(', ')}`;
    for (const choice of choices) if (!flag.choices.includes(choice)) yield `${name} no longer takes ${choice}`;
  }
  for (const { spellings, isMandatory } of today.flags) {
    if (isMandatory && !find(released, spellings[0])?.isMandatory) yield `${spellings[0]} is now required`;
  }
}

let todays;

export function* commandChecks(tree) {
  const samples = filesIn(tree.path('manifests'));
  todays ??= commandsOf('.');
  for (const released of commandsOf(tree.folder)) {
    yield {
      name: `the flags of ${released.name}`,
      run() {
        const today = todays.find(({ name }) => name === released.name);
        assert.ok(today, `${released.name} is gone`);
        assert.deepEqual([...brokenFlags(released, today)], []);
      },
    };
    for (const line of examplesInHelp(released.help))
      yield { name: `${released.name} --help: ${line}`, inputs: [line, samples], run: () => checkLine(line, samples) };
  }
}
