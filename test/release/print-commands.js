// Prints, as JSON, what the parser of the checkout in the working folder accepts. Hidden flags count.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findFiles } from '../support/rows.js';

// Each release may keep the parser in another folder.
const parser = findFiles('src', /\.ts$/).find((file) =>
  /^export .*function buildProgram\b/m.test(readFileSync(file, 'utf8')),
);
if (!parser) throw new Error('no file in src exports buildProgram');
const { buildProgram } = await import(pathToFileURL(resolve(parser)));

function outline(command, name) {
  let help = '';
  command.configureOutput({ writeOut: (part) => (help += part) }).outputHelp();
  const flags = command.options.map((option) => ({
    spellings: [option.long, option.short].filter(Boolean),
    takes: option.variadic
      ? 'values'
      : option.required
        ? 'a value'
        : option.optional
          ? 'an optional value'
          : 'no value',
    choices: option.argChoices,
    isMandatory: option.mandatory,
  }));
  const inner = command.commands.flatMap((sub) =>
    [sub.name(), ...sub.aliases()].flatMap((word) => outline(sub, `${name} ${word}`)),
  );
  return [{ name, help, flags }, ...inner];
}

console.log(JSON.stringify(outline(await buildProgram(), 'kyedit')));
