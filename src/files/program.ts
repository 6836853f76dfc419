/** Finds and starts a program as Go does. Node knows no PATHEXT, and refuses to start a batch file. */
import { accessSync, constants, statSync } from 'node:fs';
import { posix, win32 } from 'node:path';
import { KyeditError } from '../support/errors.js';
import { IS_WINDOWS } from './windows.js';

export interface System {
  isWindows: boolean;
  env: NodeJS.ProcessEnv;
  canRun(path: string): boolean;
}

export interface CommandLine {
  file: string;
  args: string[];
  windowsVerbatimArguments?: boolean;
}

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const THIS_SYSTEM: System = { isWindows: IS_WINDOWS, env: process.env, canRun };

/** A bare name is never taken from the current folder, whose files may be anybody's. */
export function findProgram(command: string, { isWindows, env, canRun }: System = THIS_SYSTEM): string | undefined {
  const { delimiter, extname, isAbsolute, join, normalize } = isWindows ? win32 : posix;
  const folders = (env.PATH ?? '').split(delimiter).map((folder) => (isWindows ? folder.replaceAll('"', '') : folder));
  const isPath = (isWindows ? /[\\/:]/ : /\//).test(command);
  const places = isPath ? [normalize(command)] : folders.filter(isAbsolute).map((folder) => join(folder, command));
  if (!isWindows) return places.find(canRun);
  const listed = (env.PATHEXT || '.com;.exe;.bat;.cmd').toLowerCase().split(';').filter(Boolean);
  const endings = [...(extname(command) ? [''] : []), ...listed.map((ending) => ending.replace(/^\.?/, '.'))];
  return places.flatMap((place) => endings.map((ending) => place + ending)).find(canRun);
}

/** cmd expands `%NAME%` even in quotes. An empty slice of `%cd%` after each `%` keeps it from seeing a name. */
const withoutExpansion = (word: string): string => word.replaceAll('%', '%%cd:~,%');

/** A quote is doubled, so that cmd stays inside the quotes, where `&`, `|`, `<`, `>` and `^` are plain text. */
function batchWord(word: string): string {
  if (/^[\w#$*+\-./:?@]+$/.test(word)) return word;
  return `"${withoutExpansion(word.replace(/(\\*)("|$)/g, '$1$1$2$2'))}"`;
}

export function commandLine(program: string, args: string[], { isWindows, env }: System = THIS_SYSTEM): CommandLine {
  // Windows ignores dots and spaces at the end of a name.
  if (!isWindows || !/\.(bat|cmd)[. ]*$/i.test(program)) return { file: program, args };
  if (args.some((word) => /[\r\n\0]/.test(word))) {
    throw new KyeditError('CLUSTER', `${program} is a batch file, which cannot take an argument with a line break`);
  }
  const line = [`"${withoutExpansion(program)}"`, ...args.map(batchWord)].join(' ');
  return {
    file: win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'cmd.exe'),
    args: ['/d', '/e:on', '/v:off', '/s', '/c', `"${line}"`],
    windowsVerbatimArguments: true,
  };
}
