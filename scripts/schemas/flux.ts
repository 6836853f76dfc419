/** Flux's kinds, from its Go API types. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getAll } from '../../src/index.js';
import type { Table } from '../../src/schema/catalog.js';
import { tableOfCrd, type Crd } from '../../src/schema/openapi.js';
import { tool } from '../cluster/tools.js';

/** The older releases give the beta versions; where both have a version, the later one wins. */
const FLUX_MODULES = [
  ...['helm-controller/api@v1.3.0', 'source-controller/api@v1.6.2', 'kustomize-controller/api@v1.6.1'],
  ...['helm-controller/api@v1.6.5', 'source-controller/api@v1.9.6', 'kustomize-controller/api@v1.9.6'],
].map((module) => `github.com/fluxcd/${module}`);

function addFlux(table: Table, module: string): void {
  const cwd = mkdtempSync(join(tmpdir(), 'kyedit-flux-'));
  const [path, version] = module.split('@');
  const run = (program: string, ...words: string[]): string =>
    execFileSync(program, words, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  run('go', 'mod', 'init', 'crds');
  run('go', 'get', `${path}/...@${version}`);
  for (const crd of getAll(run(tool('controller-gen'), 'crd', `paths=${path}/...`, 'output:stdout'), '.')) {
    for (const [id, record] of Object.entries(tableOfCrd(crd as Crd).kinds)) {
      const name = id.replace(/^(\w+)\.toolkit\.fluxcd\.io\/(\w+) /, 'flux-$1.$2.');
      table.definitions[name] = record.schema;
      table.kinds[id] = { ...record, schema: name };
    }
  }
  rmSync(cwd, { recursive: true });
}

export function fluxTable(): Table {
  const table: Table = { kinds: {}, definitions: {} };
  for (const module of FLUX_MODULES) addFlux(table, module);
  return table;
}
