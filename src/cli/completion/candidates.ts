/** What can come next on a command line. */
import type { Command, Option } from 'commander';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import type { Cursor } from '../../edit/cursor/cursor.js';
import { containersOf, podOf } from '../../edit/cursor/at-paths.js';
import { Kubeconfig, type Section } from '../../kubeconfig/load.js';
import { describeResource } from '../../schema/resource.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { queryFiles } from '../querying.js';
import { completePath } from './paths.js';

export const FILES = ':files';
const TAKE_PATHS = ['get', 'set', 'unset', 'inc', 'dec', 'rename', 'comment'];
const TAKE_CONTEXTS = ['use', 'rename', 'delete', 'export'];

/** Splits as a shell would, but for expansions. The last word is the one that is being typed, and may be empty. */
export function splitLine(line: string): string[] {
  const words = line.match(/(?:'[^']*'?|"(?:[^"\\]|\\.)*"?|\\.|[^\s'"\\])+/gs) ?? [];
  const isBetweenWords = !line.endsWith(words.at(-1) ?? '\0');
  const unquoted = words.map((word) =>
    word.replace(
      /'([^']*)'?|"((?:[^"\\]|\\.)*)"?|\\(.)/gs,
      (_, single, double, escaped) => single ?? escaped ?? double.replace(/\\(["\\$`])/g, '$1'),
    ),
  );
  return isBetweenWords ? [...unquoted, ''] : unquoted;
}

class Line {
  command: Command;
  readonly operands: string[] = [];
  /** The option whose value is being typed. */
  awaiting: Option | undefined;
  private readonly values = new Map<string | undefined, string[]>();

  constructor(program: Command, words: string[]) {
    this.command = program;
    for (const word of words.map((typed) => typed.replace(/^~(?=\/)/, homedir()))) {
      const inner =
        this.operands.length === 0 &&
        this.command.commands.find((command) => [command.name(), ...command.aliases()].includes(word));
      if (this.awaiting) this.give(this.awaiting, word);
      else if (/^--.*=/.test(word)) this.give(this.optionNamed(word.split('=')[0]!), word.slice(word.indexOf('=') + 1));
      else if (/^-./.test(word)) this.awaiting = [this.optionNamed(word)].find((option) => option?.required);
      else if (inner) this.command = inner;
      else this.operands.push(word);
    }
  }

  optionNamed(flag: string): Option | undefined {
    return this.command.options.find(({ long, short }) => long === flag || short === flag);
  }

  get targets(): string[] {
    return [...this.operands, ...(this.values.get('--filename') ?? [])].filter((name) => existsSync(name));
  }

  inResources(ask: (root: Cursor) => string[], isSelected: boolean = true): Promise<string[]> {
    const select = isSelected ? this.values.get('--select') : undefined;
    const flags = {
      select,
      container: this.values.get('--container')?.at(-1),
      schema: this.values.get('--schema'),
      skipInvalid: true,
    };
    return queryFiles(this.targets.length > 0 ? this.targets : ['.'], flags, ask);
  }

  names(section: Section): string[] {
    return Kubeconfig.load(this.values.get('--kubeconfig')?.at(-1))
      .visible(section)
      .map(({ name }) => name);
  }

  private give(option: Option | undefined, value: string): void {
    this.values.set(option?.long, [...(this.values.get(option?.long) ?? []), value]);
    this.awaiting = undefined;
  }
}

async function valuesOf(option: Option, line: Line, typed: string): Promise<string[]> {
  switch (option.long) {
    case '--context':
    case '--cluster':
    case '--user':
      return line.names(option.name() as Section);
    case '--select': {
      const labels = await line.inResources(
        ({ scope: { resource } }) => (resource.kind ? [describeResource(resource)] : []),
        false,
      );
      // Kinds match in any case, but a shell keeps only what starts with the very letters typed.
      return labels.map((label) =>
        label.toLowerCase().startsWith(typed.toLowerCase()) ? typed + label.slice(typed.length) : label,
      );
    }
    case '--container':
      return line.inResources((root) =>
        podSpecKeys(root.scope.resource)
          ? containersOf(podOf(root)).flatMap((container) => container.key('name').text ?? [])
          : [],
      );
    case '--if':
      return line.inResources((root) => completePath(root, typed, true));
    default:
      return option.argChoices ?? (/<(file|target|glob)/.test(option.flags) ? [FILES] : []);
  }
}

async function operandsOf(line: Line, typed: string): Promise<string[]> {
  const { command, operands } = line;
  const name = command.name();
  const inner =
    operands.length === 0
      ? command
          .createHelp()
          .visibleCommands(command)
          .map((sub) => sub.name())
      : [];
  if (command.commands.length > 0) return name === 'contexts' ? [...inner, FILES] : inner;
  if (command.parent?.name() === 'contexts')
    return TAKE_CONTEXTS.includes(name) ? line.names('context') : name === 'import' ? [FILES] : [];
  if (!TAKE_PATHS.includes(name) || line.targets.length === 0)
    return command.registeredArguments[0]?.argChoices ?? [FILES];
  const paths = (await line.inResources((root) => completePath(root, typed, name === 'set'))).filter((path) =>
    path.startsWith(typed),
  );
  return paths.length > 0 ? paths : [FILES];
}

/** `words` are those after the program's name. */
export async function candidatesFor(program: Command, words: string[]): Promise<string[]> {
  const line = new Line(program, words.slice(0, -1));
  const typed = words.at(-1) ?? '';
  const [, flag, value = ''] = /^(--[^=]+)=(.*)$/s.exec(typed) ?? [];
  const joined = flag === undefined ? undefined : line.optionNamed(flag);
  let all: string[];
  if (line.awaiting) all = await valuesOf(line.awaiting, line, typed);
  else if (joined)
    all = (await valuesOf(joined, line, value)).map((text) => (text === FILES ? text : `${flag}=${text}`));
  else if (typed.startsWith('-'))
    all = line.command
      .createHelp()
      .visibleOptions(line.command)
      .flatMap(({ long }) => long ?? []);
  else all = await operandsOf(line, typed);
  // A file's keys are not to be run: bash would put them on the line unquoted.
  return [...new Set(all)].filter(
    (text) =>
      text === FILES || (text.startsWith(typed) && !/[^\p{L}\p{N}_@.:=/[\]+,-]/u.test(text.slice(typed.length))),
  );
}
