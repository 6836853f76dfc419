import type { Command } from 'commander';
import { KyeditError } from '../errors.js';
import { readTextFile } from '../files/read.js';
import { findTargets } from '../files/targets.js';
import { Catalog } from '../schema/catalog.js';
import { crdFinder, schemaTables } from '../schema/sources.js';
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

/** The packaged schemas, then the CRDs among the run's own `texts`, then `--schema`; the later wins. */
export async function catalogFor(flags: Pick<TargetFlags, 'schema'>, texts: readonly string[] = []): Promise<Catalog> {
  if (flags.schema === false) return new Catalog();
  const catalog = new Catalog(crdFinder(texts));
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
