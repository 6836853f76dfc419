/** Guesses the words that were meant by a command line that cannot run, for its error message. */
import { existsSync } from 'node:fs';
import { STDIN } from '../files/read.js';
import { IS_WINDOWS, withSlashes } from '../files/windows.js';
import { mayNameSecret } from '../path/path.js';

export function forShell(word: string, isWindows: boolean = IS_WINDOWS): string {
  if (!isWindows) return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  // cmd and PowerShell share only double quotes. To PowerShell, a leading `@` and a comma are syntax.
  return /^(?!@)[\w@+=:./\\-]+$/.test(word) ? word : `"${word.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`;
}

function withoutSecret(word: string): string {
  const [name = '', value] = word.split('=');
  return value !== undefined && mayNameSecret(name) ? `${name}=VALUE` : word;
}

/**
 * `typed` are all arguments, and `replaced` the arguments that `words` stand in for. The others are flags, which
 * follow.
 */
export function printMeant(words: string[], typed: readonly string[], replaced: readonly string[]): string {
  const flags = [...typed];
  for (const word of replaced) if (flags.includes(word)) flags.splice(flags.indexOf(word), 1);
  const shownFlags = flags.map((word, at) => (flags[at - 1] === '--token' ? 'VALUE' : word));
  return [...words, ...shownFlags]
    .map(withoutSecret)
    .map((word) => forShell(word))
    .join(' ');
}

/** For `spec.replicas=3 job.yaml`, as yq and sed take them. Undefined if the first word can be a target. */
export function withTargetsFirst(words: string[]): string[] | undefined {
  const [first] = words;
  const isTarget = (word: string): boolean => word === STDIN || existsSync(word);
  const mayBeMistyped = (word: string): boolean => /^[^=]*(\.ya?ml|\.json|\/)$|^[^=]*\/[^=]*[*?[{][^=]*$/i.test(word);
  if (first === undefined || isTarget(first) || mayBeMistyped(withSlashes(first))) return undefined;
  const isGlob = /^[^=]*[*?[{][^=]*$/.test(first);
  const targets = isGlob ? [] : words.filter(isTarget);
  return targets.length > 0 ? [...targets, ...words.filter((word) => !isTarget(word))] : undefined;
}

/** For `spec.replicas 3` or `spec.replicas = 3`. Undefined unless the operands pair up so. */
export function asAssignments(operands: string[]): string[] | undefined {
  const parts = operands.filter((operand) => operand !== '=');
  if (parts.length % 2 !== 0 || parts.some((part, at) => at % 2 === 0 && /=(?![^[]*\])/.test(part))) return undefined;
  return parts.flatMap((path, at) => (at % 2 === 0 ? `${path}=${parts[at + 1]}` : []));
}
