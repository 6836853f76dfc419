// Prints, as JSON, what the parser of the checkout in the working folder accepts. Hidden flags count.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const { buildProgram } = await import(pathToFileURL(resolve('src/cli/program.ts')));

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
