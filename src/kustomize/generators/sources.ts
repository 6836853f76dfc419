/** The keys and values of a generator: from its env files, its literals and its files. */
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { KyeditError } from '../../support/errors.js';
import { BuildFailure } from '../failure.js';
import type { Generator } from '../settings/kustomization.js';
import { originInFile, writtenBy, type Origin } from '../tree/origin.js';
import type { BuiltScalar } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';

export interface GeneratedPair {
  readonly key: string;
  readonly bytes: Buffer;
  readonly origin: Origin;
}

/** An item of `files` is `PATH` or `KEY=PATH`. */
export function splitFileSource(text: string): { key: string; path: string } {
  const at = text.indexOf('=');
  return { key: at < 0 ? posix.basename(text) : text.slice(0, at), path: text.slice(at + 1) };
}

function bytesOf(path: string, entry: BuiltScalar, { files }: Workspace): Buffer {
  try {
    return files.loader.bytes(path);
  } catch (error) {
    throw error instanceof KyeditError && error.code !== 'LIMIT' ? new BuildFailure(error.reason, entry.origin) : error;
  }
}

function originAtLine(path: string, line: number, { files }: Workspace): Origin {
  return originInFile(path, 'generator', { file: files.loader.displayName(path), line, column: 1 });
}

/** Quotes, trailing spaces and `# text` after a value are all part of the value. */
function pairsOfEnvFile(entry: BuiltScalar, folder: string, workspace: Workspace): GeneratedPair[] {
  const path = workspace.locateFile(folder, entry);
  if (path === undefined) return [];
  const bytes = bytesOf(path, entry, workspace);
  if (!isUtf8(bytes)) throw new BuildFailure(`${entry.text} is not UTF-8`, entry.origin);
  return bytes
    .toString()
    .split('\n')
    .flatMap((written, at) => {
      const [, key, value = ''] = /^([^#=][^=]*)(?:=(.*))?$/s.exec(written.trimStart().replace(/\r$/, '')) ?? [];
      return key ? { key, bytes: Buffer.from(value), origin: originAtLine(path, at + 1, workspace) } : [];
    });
}

function pairOfLiteral({ text, origin }: BuiltScalar): GeneratedPair {
  const at = text.indexOf('=');
  if (at < 1) throw new BuildFailure('a literal has to be KEY=VALUE', origin);
  const value = text.slice(at + 1).replace(/^(["'])(.*)\1$/s, '$2');
  return { key: text.slice(0, at), bytes: Buffer.from(value), origin: writtenBy('generator', origin) };
}

function pairsOfFile(entry: BuiltScalar, folder: string, workspace: Workspace): GeneratedPair[] {
  const { key, path: name } = splitFileSource(entry.text);
  if (!key || !name || name.includes('=')) throw new BuildFailure('a file has to be PATH or KEY=PATH', entry.origin);
  const path = workspace.locateFile(folder, entry, name);
  if (path === undefined) return [];
  return [
    {
      key,
      bytes: bytesOf(path, entry, workspace),
      origin: { ...originAtLine(path, 1, workspace), holder: entry.origin },
    },
  ];
}

export function pairsOf({ envs, literals, files }: Generator, folder: string, workspace: Workspace): GeneratedPair[] {
  const pairs = [
    ...envs.flatMap((entry) => pairsOfEnvFile(entry, folder, workspace)),
    ...literals.map(pairOfLiteral),
    ...files.flatMap((entry) => pairsOfFile(entry, folder, workspace)),
  ];
  const keys = new Set<string>();
  for (const { key, origin } of pairs) {
    // A line of an env file that lacks `=` is all key, and may be a part of a secret.
    if (keys.has(key)) throw new BuildFailure('the generator has this key already', origin);
    keys.add(key);
  }
  return pairs;
}
