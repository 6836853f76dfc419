import type { Command } from 'commander';
import { KyeditError } from '../errors.js';
import { readTextFile } from '../files/read.js';
import { findTargets } from '../files/targets.js';
import { Catalog, type Table } from '../schema/catalog.js';
import { crdTables, schemaTables } from '../schema/sources.js';
import { Source } from '../yaml/source.js';
import type { TargetFlags } from './arguments.js';

export function addSchemaOption(command: Command): Command {
  return command.option(
    '--schema <file|dir>',
    'more schemas, as CRDs or OpenAPI; may repeat',
    (name, earlier: unknown) => [...(Array.isArray(earlier) ? (earlier as string[]) : []), name],
  );
}

export function addSchemaOptions(command: Command): Command {
  return addSchemaOption(command).option('--no-schema', 'take no types and no checks from schemas');
}

const MAY_BE_CRD = /kind["']?\s*:\s*["']?CustomResourceDefinition/;

/** A broken one is passed over here; the command itself meets it later. */
function* crdsAmong(texts: readonly string[]): Generator<Table> {
  for (const text of texts.filter((candidate) => candidate.includes('CustomResourceDefinition'))) {
    const source = new Source(text);
    const seen = new Set<string>();
    for (let index = 0; index < source.spans.length; index++) {
      const part = source.textOf(index);
      if (!MAY_BE_CRD.test(part) || seen.has(part)) continue;
      seen.add(part);
      try {
        yield* crdTables(source.read(index));
      } catch (error) {
        if (!(error instanceof KyeditError)) throw error;
      }
    }
  }
}

/** The packaged schemas, then the CRDs among the run's own `texts`, then `--schema`; the later wins. */
export async function catalogFor(flags: Pick<TargetFlags, 'schema'>, texts: readonly string[] = []): Promise<Catalog> {
  const catalog = new Catalog();
  if (flags.schema === false) return catalog;
  for (const table of crdsAmong(texts)) catalog.add(table);
  for (const given of flags.schema ?? []) {
    const tables = (await findTargets([given])).flatMap(({ name }) =>
      [...new Source(readTextFile(name).text, { file: name }).documents()].flatMap(schemaTables),
    );
    if (tables.length === 0)
      throw new KyeditError('BAD_VALUE', 'there is no CRD and no OpenAPI document here', { file: given });
    for (const table of tables) catalog.add(table);
  }
  return catalog;
}
