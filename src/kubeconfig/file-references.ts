/** The fields of a kubeconfig that name files. A relative name is relative to the kubeconfig that holds it. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { isPastedKey, mayBePassword } from '../schema/secrets.js';
import { KyeditError } from '../support/errors.js';
import { copyOf, mapNode } from '../yaml/data.js';
import { isAbsent, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import type { NamedEntry, Section } from './load.js';

export interface FileReference {
  keys: string[];
  /** The field that can hold the file's content instead. */
  dataKey?: string;
}

const embeddable = (key: string): FileReference => ({ keys: [key], dataKey: `${key}-data` });

export const FILE_REFERENCES: Record<Section, FileReference[]> = {
  cluster: [embeddable('certificate-authority')],
  user: [
    embeddable('client-certificate'),
    embeddable('client-key'),
    { keys: ['tokenFile'] },
    { keys: ['exec', 'command'] },
  ],
  context: [],
};

/** Undefined if the text names no file: a command with no slash is looked for on `PATH`. */
export function referencedFile(
  configName: string,
  { keys }: FileReference,
  text: string | undefined,
): string | undefined {
  if (!text || (keys[0] === 'exec' && !/[\\/]/.test(text))) return undefined;
  return resolve(dirname(configName), text);
}

/** What to say of a field that holds a key or token in place of a file's name, which no message may then quote. */
export function pastedKeyProblem({ keys, dataKey }: FileReference, path: string): string | undefined {
  if (keys[0] === 'exec' || !isPastedKey(path) || existsSync(path)) return undefined;
  return `names no file, and looks like the content of a file; content belongs under ${dataKey ?? 'token'}`;
}

/** What to say of a file that does not exist. A `tokenFile` is not quoted if it may be a password. */
export function missingFileProblem({ keys }: FileReference, path: string): string {
  if (keys[0] !== 'tokenFile' || !mayBePassword(path)) return `names ${path}, which does not exist`;
  return 'names no file; correct the path, or put the token itself under token';
}

/** Call it before the files of an entry are read, as the error for a missing file quotes its name. */
export function refusePastedKeys(section: Section, pathAt: (key: string) => unknown): void {
  for (const reference of FILE_REFERENCES[section]) {
    const key = reference.keys.join('.');
    const path = pathAt(key);
    const problem = typeof path === 'string' ? pastedKeyProblem(reference, path) : undefined;
    if (problem) throw new KyeditError('FILE', `the ${section}'s ${key} ${problem}`);
  }
}

/** A copy of an entry's body with each file name rewritten. `rewrite` gets the absolute path and the name as written. */
function relocated({ section, body, file }: NamedEntry, rewrite: (path: string, written: string) => string): Value {
  const copy = !body || isAbsent(body) ? mapNode() : copyOf(body);
  for (const reference of FILE_REFERENCES[section]) {
    const scalar = valueAt(copy, ...reference.keys);
    const path = referencedFile(file.name, reference, textAt(scalar));
    if (path === undefined || scalar?.kind !== 'scalar') continue;
    const name = rewrite(path, scalar.text);
    scalar.text = referencedFile(file.name, reference, name) === undefined ? `./${name}` : name;
  }
  return copy;
}

export const withAbsolutePaths = (entry: NamedEntry): Value => relocated(entry, (path) => path);

/** As kubectl stores paths in `configName`: relative if under its folder. One that was absolute stays so. */
export function withPathsFor(configName: string, entry: NamedEntry): Value {
  return relocated(entry, (path, written) => {
    const near = relative(dirname(configName), path);
    return isAbsolute(written) || near.startsWith('..') || isAbsolute(near) ? path : near;
  });
}
