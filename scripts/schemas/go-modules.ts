/** Gets CRDs out of Go modules, each given as `path@version`. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getAll } from '../../src/index.js';
import type { Crd } from '../../src/schema/openapi.js';
import { tool } from '../cluster/tools.js';

function run(cwd: string, program: string, ...words: string[]): string {
  return execFileSync(program, words, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** The CRDs that controller-gen makes of the module's API types. */
export function generatedCrds(module: string): Crd[] {
  const cwd = mkdtempSync(join(tmpdir(), 'kyedit-crds-'));
  const [path, version] = module.split('@');
  try {
    run(cwd, 'go', 'mod', 'init', 'crds');
    run(cwd, 'go', 'get', `${path}/...@${version}`);
    return getAll(run(cwd, tool('controller-gen'), 'crd', `paths=${path}/...`, 'output:stdout'), '.') as Crd[];
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The CRDs that the module's authors generated into `folder`, which needs nothing built. */
export function shippedCrds(module: string, folder: string): Crd[] {
  const { Dir: root } = JSON.parse(run(tmpdir(), 'go', 'mod', 'download', '-json', module)) as { Dir: string };
  return readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.yaml'))
    .sort()
    .flatMap((name) => getAll(readFileSync(join(root, folder, name), 'utf8'), '.') as Crd[]);
}
