/** Reads and writes the tables in `schemas/`. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileOfDefinition, type Table } from '../../src/schema/catalog.js';
import type { Compact } from '../../src/schema/schema.js';

const KINDS = 'schemas/kinds.json';

function definitionFiles(): string[] {
  return readdirSync('schemas')
    .map((name) => `schemas/${name}`)
    .filter((file) => file !== KINDS && !file.endsWith('.schema.json'));
}

export function readTables(): Table {
  const read = <T>(file: string): T => JSON.parse(readFileSync(file, 'utf8')) as T;
  const definitions = definitionFiles().flatMap((file) => Object.entries(read<Table['definitions']>(file)));
  return { kinds: read(KINDS), definitions: Object.fromEntries(definitions) };
}

function reach(table: Table, compact: Compact | undefined, used: Set<string>): void {
  if (typeof compact === 'object') {
    const inside = [compact.items, compact.values, ...Object.values(compact.fields ?? {})];
    for (const inner of inside) reach(table, inner, used);
  } else if (compact?.includes('.') && !used.has(compact)) {
    if (!table.definitions[compact]) throw new Error(`${compact} is not defined`);
    reach(table, table.definitions[compact], used.add(compact));
  }
}

/** An entry a line, so that a refresh makes a diff that can be read. */
function write(file: string, entries: [string, unknown][]): void {
  const lines = entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, value]) => `"${key}":${JSON.stringify(value)}`);
  writeFileSync(file, `{\n${lines.join(',\n')}\n}\n`);
}

/** Writes the kinds, and the definitions that they or `kindless` lead to. Returns the number of those. */
export function writeTables(table: Table, kindless: string[]): number {
  const used = new Set<string>();
  for (const root of [...Object.values(table.kinds).map(({ schema }) => schema), ...kindless]) reach(table, root, used);

  for (const file of definitionFiles()) rmSync(file);
  write(KINDS, Object.entries(table.kinds));
  for (const file of new Set([...used].map(fileOfDefinition))) {
    write(
      file,
      Object.entries(table.definitions).filter(([name]) => used.has(name) && fileOfDefinition(name) === file),
    );
  }
  return used.size;
}
