/** The context that `use -` goes back to. It is kept outside the kubeconfig, in one small file per kubeconfig. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stateFolder } from '../files/state-folder.js';
import { caseless } from '../files/windows.js';

function stateFile(configName: string): string {
  const id = createHash('sha256')
    .update(caseless(resolve(configName)))
    .digest('hex')
    .slice(0, 16);
  return join(stateFolder(), `previous-context-${id}`);
}

export function readPrevious(configName: string): string | undefined {
  const file = stateFile(configName);
  return (existsSync(file) && readFileSync(file, 'utf8')) || undefined;
}

/** Returns whether the name was saved. A read-only home folder is not an error. */
export function writePrevious(configName: string, context: string): boolean {
  try {
    const file = stateFile(configName);
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(file, context, { mode: 0o600 });
    return true;
  } catch {
    return false;
  }
}
