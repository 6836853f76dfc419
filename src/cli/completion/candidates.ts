/** What can come next on a command line. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { containersOf, podOf } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { RULE_NAMES } from '../../diagnostics/catalogue.js';
import { Kubeconfig, type Section } from '../../kubeconfig/load.js';
import { DRY_RUN_MODES } from '../../options/check.js';
import type { Completion } from '../../options/field.js';
import { checkOptions } from '../../run/options.js';
import { QUERY_OPTIONS, queryFiles } from '../../run/query.js';
import { Catalog } from '../../schema/catalog.js';
import { describeResource } from '../../schema/resource.js';
import { podSpecKeys } from '../../schema/workloads.js';
import type { CommandDefinition } from '../command.js';
import { flagsOf, type Flag } from '../flags.js';
import { completeNeighbour, completePath } from './paths.js';

export const FILES = ':files';
const FLAG_WITH_VALUE = /^(--[^=]+)=(.*)$/s;

/** Splits as a shell would, but for expansions. The last word is being typed, and may be empty. */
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

/** The words before the word being typed. */
class Line {
  readonly operands: string[] = [];
  /** The first word, which names the command. */
  readonly verb: string;
  /** The flag whose value is being typed. */
  awaiting: Flag | undefined;
  private readonly values = new Map<string, string[]>();

  constructor(
    public command: CommandDefinition,
    words: string[],
  ) {
    this.verb = words[0] ?? '';
    for (const word of words) this.read(word.replace(/^~(?=\/)/, homedir()));
  }

  get flags(): Flag[] {
    return flagsOf(this.command.flags);
  }

  get targets(): string[] {
    return [...this.operands, ...(this.values.get('filename') ?? [])].filter((name) => existsSync(name));
  }

  get kustomize(): string | undefined {
    return this.values.get('kustomize')?.at(-1);
  }

  /** Whether files or a build have been named. */
  get hasInput(): boolean {
    return this.kustomize !== undefined || this.targets.length > 0;
  }

  flagSpelled(spelling: string | undefined): Flag | undefined {
    if (spelling === undefined) return undefined;
    // A subcommand's flag may come before its name.
    const inner = Object.values(this.command.subcommands ?? {}).flatMap(({ flags }) => flagsOf(flags));
    return [...this.flags, ...inner].find(({ option }) => [option.long, option.short].includes(spelling));
  }

  inResources(ask: (root: Cursor) => string[], isSelected: boolean = true): Promise<string[]> {
    const options = checkOptions('completion', QUERY_OPTIONS, {
      select: isSelected ? this.values.get('select') : undefined,
      container: this.values.get('container')?.at(-1),
      schemas: this.values.get('schemas'),
      skipInvalid: true,
      kustomize: this.kustomize,
    });
    if (this.kustomize !== undefined) return queryFiles([], options, ask);
    return queryFiles(this.targets.length > 0 ? this.targets : ['.'], options, ask);
  }

  kubeconfigNames(section: Section): string[] {
    return Kubeconfig.load(this.values.get('kubeconfig')?.at(-1))
      .visible(section)
      .map(({ name }) => name);
  }

  private read(word: string): void {
    const [, spelling, value = ''] = FLAG_WITH_VALUE.exec(word) ?? [];
    const subcommands = this.operands.length === 0 ? Object.entries(this.command.subcommands ?? {}) : [];
    const inner = subcommands.find(([name, { aliases = [] }]) => name === word || aliases.includes(word));
    if (this.awaiting) this.give(this.awaiting, word);
    else if (spelling !== undefined) this.give(this.flagSpelled(spelling), value);
    else if (/^-./.test(word)) this.awaiting = [this.flagSpelled(word)].find((flag) => flag?.option.required);
    else if (inner) this.command = inner[1];
    else this.operands.push(word);
  }

  private give(flag: Flag | undefined, value: string): void {
    if (flag) this.values.set(flag.name, [...(this.values.get(flag.name) ?? []), value]);
    this.awaiting = undefined;
  }
}

async function resourceNames(line: Line, typed: string): Promise<string[]> {
  const names = await line.inResources(
    ({ scope: { resource } }) => (resource.kind ? [describeResource(resource)] : []),
    false,
  );
  // Kinds match in any case, but a shell keeps only what starts with the very letters typed.
  return names.map((name) =>
    name.toLowerCase().startsWith(typed.toLowerCase()) ? typed + name.slice(typed.length) : name,
  );
}

/** From the packaged schemas, as completion never waits for a server. */
function kindNames(): string[] {
  return new Catalog()
    .kinds()
    .flatMap(([id, { shortNames = [] }]) => [id.replace(/.* /, '').toLowerCase(), ...shortNames]);
}

function containerNames(root: Cursor): string[] {
  return podSpecKeys(root.scope.resource)
    ? containersOf(podOf(root)).flatMap((container) => container.key('name').text ?? [])
    : [];
}

const COMPLETERS: Record<Completion, (line: Line, typed: string) => string[] | Promise<string[]>> = {
  nothing: () => [],
  rules: () => RULE_NAMES,
  files: () => [FILES],
  paths: (line, typed) => line.inResources((root) => completePath(root, typed, false)),
  assignments: (line, typed) => line.inResources((root) => completePath(root, typed, true)),
  neighbours(line) {
    const operands = line.operands.filter((operand) => !line.targets.includes(operand));
    return line.verb === 'add' ? [] : line.inResources((root) => completeNeighbour(root, line.verb, operands));
  },
  resources: resourceNames,
  kinds: kindNames,
  'resources-of-targets': async (line, typed) => {
    const names = line.targets.length > 0 ? await resourceNames(line, typed) : [];
    return names.some((name) => name.startsWith(typed)) ? names : [FILES];
  },
  containers: (line) => line.inResources(containerNames),
  contexts: (line) => line.kubeconfigNames('context'),
  clusters: (line) => line.kubeconfigNames('cluster'),
  users: (line) => line.kubeconfigNames('user'),
};

async function valuesOfFlag({ field }: Flag, line: Line, typed: string): Promise<string[]> {
  if (field.type === 'dry-run') return DRY_RUN_MODES;
  return typeof field.type === 'string' ? COMPLETERS[field.completes ?? 'nothing'](line, typed) : [...field.type];
}

async function operandsOf(line: Line, typed: string): Promise<string[]> {
  const { subcommands, run, completes = 'files' } = line.command;
  if (subcommands) {
    const names = line.operands.length === 0 ? Object.keys(subcommands) : [];
    return run ? [...names, FILES] : names;
  }
  if (typeof completes !== 'string') return [...completes];
  if (completes !== 'paths' && completes !== 'assignments') return COMPLETERS[completes](line, typed);
  // Paths are completed from a file. Until a file is named, or if no path matches, the word is a file name.
  const paths = line.hasInput ? await COMPLETERS[completes](line, typed) : [];
  return paths.some((path) => path.startsWith(typed)) ? paths : [FILES];
}

async function allCandidates(line: Line, typed: string): Promise<string[]> {
  if (line.awaiting) return valuesOfFlag(line.awaiting, line, typed);
  const [, spelling, value = ''] = FLAG_WITH_VALUE.exec(typed) ?? [];
  const joined = line.flagSpelled(spelling);
  if (joined)
    return (await valuesOfFlag(joined, line, value)).map((text) => (text === FILES ? text : `${spelling}=${text}`));
  if (!typed.startsWith('-')) return operandsOf(line, typed);
  return [...line.flags.flatMap(({ option }) => (option.hidden ? [] : (option.long ?? []))), '--help'];
}

/** `words` are the arguments after the program's name. */
export async function candidatesFor(program: CommandDefinition, words: string[]): Promise<string[]> {
  const typed = words.at(-1) ?? '';
  const all = await allCandidates(new Line(program, words.slice(0, -1)), typed);
  // A file's keys are not to be run: bash would put them on the line unquoted.
  return [...new Set(all)].filter(
    (text) =>
      text === FILES || (text.startsWith(typed) && !/[^\p{L}\p{N}_@.:=/[\]+,-]/u.test(text.slice(typed.length))),
  );
}
