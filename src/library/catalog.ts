/** The schemas that a run works with. */
import { requireUtf8 } from '../edit/recipe/stray-bytes.js';
import { KyeditError } from '../errors.js';
import { displayName, readTextFile } from '../files/read.js';
import { findTargets } from '../files/targets.js';
import { Catalog } from '../schema/catalog.js';
import { crdFinder, schemaTables } from '../schema/sources.js';
import { Source } from '../yaml/source.js';
import { findConfig, type Config } from './config.js';

export interface SchemaChoice {
  schema?: boolean;
  /** Files or folders of CRDs or OpenAPI documents. */
  schemas?: string[];
}

const packaged = new Catalog();

/** CRDs in the text count, as they do among a run's files. */
export function catalogOfText(text: string): Catalog {
  return text.includes('CustomResourceDefinition') ? new Catalog(crdFinder([text])) : packaged;
}

/** The packaged schemas, then the CRDs among the run's own `texts`, those of `.kyedit.yaml` and `schemas`; the later wins. */
export async function catalogFor(
  { schema, schemas = [] }: SchemaChoice,
  texts: readonly string[] = [],
  config: Config | undefined = findConfig(),
): Promise<Catalog> {
  if (schema === false) return new Catalog();
  const catalog = new Catalog(crdFinder(texts));
  for (const given of [...(config?.schemas ?? []), ...schemas]) {
    const tables = (await findTargets([given])).flatMap(({ name }) =>
      [...new Source(readTextFile(name).text, { file: displayName(name) }).documents()].flatMap((document) =>
        schemaTables(requireUtf8(document)),
      ),
    );
    if (tables.length === 0) {
      throw new KyeditError('BAD_VALUE', 'there is no CRD and no OpenAPI document here', { file: given });
    }
    for (const table of tables) catalog.add(table);
  }
  return catalog;
}
