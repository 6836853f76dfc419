/** Writes `schemas/` from a real API server's OpenAPI documents, Flux's CRDs and the two tables that are kept by hand. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getAll } from '../../src/index.js';
import { fileOfDefinition, type Table } from '../../src/schema/catalog.js';
import { tableOfCrd, tableOfOpenApi, type Crd, type OpenApiDocument } from '../../src/schema/openapi.js';
import type { Compact, Shape } from '../../src/schema/schema.js';
import { startCluster } from '../cluster/start.js';
import { tool } from '../cluster/tools.js';
import { FIXED_TABLE, NOT_REALLY_REQUIRED } from './fixed.js';

/** The older releases give the beta versions; where both have a version, the later one wins. */
const FLUX_MODULES = [
  ...['helm-controller/api@v1.3.0', 'source-controller/api@v1.6.2', 'kustomize-controller/api@v1.6.1'],
  ...['helm-controller/api@v1.6.5', 'source-controller/api@v1.9.6', 'kustomize-controller/api@v1.9.6'],
].map((module) => `github.com/fluxcd/${module}`);

interface Discovery {
  groupVersion: string;
  resources: { name: string; kind: string; namespaced: boolean; shortNames?: string[] }[];
}

const table: Table = structuredClone(FIXED_TABLE);

async function addBuiltIn(): Promise<void> {
  const cluster = await startCluster({ flags: { 'runtime-config': 'api/all=true', 'feature-gates': 'AllBeta=true' } });
  const fetchJson = async <T>(path: string): Promise<T> => JSON.parse((await cluster.send('GET', path)).text) as T;
  const { paths } = await fetchJson<{ paths: object }>('/openapi/v3');
  for (const path of Object.keys(paths).filter((name) => /^(api|apis\/[^/]+)\/v\w+$/.test(name))) {
    const found = tableOfOpenApi(await fetchJson<OpenApiDocument>(`/openapi/v3/${path}`));
    Object.assign(table.definitions, found.definitions);
    const { groupVersion, resources } = await fetchJson<Discovery>(`/${path}`);
    for (const { name, kind, namespaced, shortNames } of resources.filter((resource) => !resource.name.includes('/'))) {
      const id = `${groupVersion} ${kind}`;
      table.kinds[id] = { schema: found.kinds[id]!.schema, plural: name, shortNames, namespaced };
    }
  }
  cluster.stop();
  for (const [name, optional] of Object.entries(NOT_REALLY_REQUIRED)) {
    const shape = table.definitions[name] as Shape;
    const required = shape.required?.filter((field) => !optional.includes(field));
    shape.required = required?.length ? required : undefined;
  }
}

function addFlux(module: string): void {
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

function reach(compact: Compact | undefined, used: Set<string>): void {
  if (typeof compact === 'object') {
    for (const inner of [compact.items, compact.values, ...Object.values(compact.fields ?? {})]) reach(inner, used);
  } else if (compact?.includes('.') && !used.has(compact)) {
    if (!table.definitions[compact]) throw new Error(`${compact} is not defined`);
    reach(table.definitions[compact], used.add(compact));
  }
}

/** An entry a line, so that a refresh makes a diff that can be read. */
function write(file: string, entries: [string, unknown][]): void {
  const lines = entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, value]) => `"${key}":${JSON.stringify(value)}`);
  writeFileSync(file, `{\n${lines.join(',\n')}\n}\n`);
}

await addBuiltIn();
FLUX_MODULES.forEach(addFlux);
const used = new Set<string>();
for (const { schema } of Object.values(table.kinds)) reach(schema, used);

mkdirSync('schemas', { recursive: true });
for (const name of readdirSync('schemas')) if (!name.endsWith('.schema.json')) rmSync(join('schemas', name));
write('schemas/kinds.json', Object.entries(table.kinds));
for (const file of new Set([...used].map(fileOfDefinition))) {
  write(
    file,
    Object.entries(table.definitions).filter(([name]) => used.has(name) && fileOfDefinition(name) === file),
  );
}
console.log(`${Object.keys(table.kinds).length} kinds, ${used.size} definitions`);
