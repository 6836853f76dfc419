/** Lets flags come before a command's name, or between its words, as kubectl does: `-n shop job run`. */
import type { Option } from 'commander';
import type { CommandDefinition } from './command.js';
import { flagsOf } from './flags.js';

type FindCommand = (name: string) => Promise<CommandDefinition> | CommandDefinition | undefined;

/** These belong to the program itself. */
const VERSION_FLAGS = ['-V', '--version'];

const isFlag = (word: string | undefined): boolean => word !== undefined && word !== '--' && /^-./.test(word);

function optionsWithin({ flags, subcommands = {} }: CommandDefinition): Option[] {
  return [...flagsOf(flags).map(({ option }) => option), ...Object.values(subcommands).flatMap(optionsWithin)];
}

function subcommandOf({ subcommands = {} }: CommandDefinition, word: string): CommandDefinition | undefined {
  return Object.entries(subcommands).find(([name, { aliases = [] }]) => [name, ...aliases].includes(word))?.[1];
}

/** Whether the word after this flag is its value. */
function takesNextWord(word: string, options: readonly Option[]): 'yes' | 'no' | 'perhaps' | 'unknown' {
  if (word.includes('=')) return 'no';
  // In `-qn`, the first letter that takes a value ends the group.
  const spellings = word.startsWith('--') ? [word] : [...word.slice(1)].map((letter) => `-${letter}`);
  for (const [at, spelling] of spellings.entries()) {
    const option = options.find(({ long, short }) => spelling === long || spelling === short);
    if (option && !option.required && !option.optional) continue;
    if (at < spellings.length - 1) return 'no';
    return !option ? 'unknown' : option.required ? 'yes' : 'perhaps';
  }
  return 'no';
}

/** Undefined if, by that command's own flags, the word at `nameAt` is not the first that is neither flag nor value. */
function reordered(words: readonly string[], nameAt: number, outermost: CommandDefinition): string[] | undefined {
  const options = optionsWithin(outermost);
  const names: string[] = [];
  const flags: string[] = [];
  /** Flags that would take an operand for their value, if one followed. */
  const open: string[] = [];
  let command: CommandDefinition | undefined;
  const commandAt = (at: number): CommandDefinition | undefined =>
    command ? subcommandOf(command, words[at] ?? '') : at === nameAt ? outermost : undefined;
  let ordered: string[] | undefined;
  for (let at = 0; at < words.length && (!command || command.subcommands); at++) {
    const [word = '', next] = words.slice(at, at + 2);
    if (isFlag(word)) {
      const takes = takesNextWord(word, options);
      const hasValue = takes === 'yes' || (takes !== 'no' && !isFlag(next) && next !== '--' && !commandAt(at + 1));
      const given = hasValue ? words.slice(at, ++at + 1) : [word];
      // A command reads its own flags where they stand, even flags that its subcommand lacks.
      const isOwn = flagsOf(command?.flags).some(({ option }) => [option.long, option.short].includes(word));
      (isOwn ? names : hasValue || takes === 'no' ? flags : open).push(...given);
      continue;
    }
    command = commandAt(at);
    if (!command) break;
    names.push(word);
    const rest = words.slice(at + 1);
    const dashesAt = rest.includes('--') ? rest.indexOf('--') : rest.length;
    ordered = [...names, ...flags, ...rest.toSpliced(dashesAt, 0, ...open)];
  }
  return ordered;
}

/** The same words with the command's names first. Words that name no command stay as they are, for the parser to judge. */
export async function withCommandFirst(words: readonly string[], find: FindCommand): Promise<string[]> {
  if (!words.slice(0, 2).some(isFlag)) return [...words];
  let doubtful: string[] | undefined;
  for (const [at, word] of words.entries()) {
    if (word === '--' || VERSION_FLAGS.includes(word)) break;
    const command = await find(word);
    const ordered = command && reordered(words, at, command);
    if (!ordered) continue;
    // In `-n test get`, the command `test` has no `-n`, so the word is more likely that flag's value.
    const before = words[at - 1] ?? '';
    if (!isFlag(before) || takesNextWord(before, optionsWithin(command)) !== 'unknown') return ordered;
    doubtful ??= ordered;
  }
  return doubtful ?? [...words];
}
