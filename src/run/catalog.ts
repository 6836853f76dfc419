/** The schemas that a run works with. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requireUtf8 } from '../edit/recipe/stray-bytes.js';
import { displayName, readTextFile } from '../files/read.js';
import { findTargets } from '../files/targets.js';
import { Catalog } from '../schema/catalog.js';
import type { ChartFile } from '../schema/file-context.js';
import type { JsonSchema } from '../schema/json-schema/keywords.js';
import { loadJsonSchema } from '../schema/json-schema/load.js';
import { crdFinder, isPlainJsonSchema, schemaTables } from '../schema/sources.js';
import { KyeditError } from '../support/errors.js';
import { Source } from '../yaml/source.js';
import { findConfig, type Config } from './config.js';

export interface SchemaChoice {
  schema?: boolean;
  /** Files or folders of CRDs or OpenAPI documents, or files of JSON Schema. */
  schemas?: string[];
}

const packaged = new Catalog();

/** CRDs in the text count, as they do among a run's files. */
export function catalogOfText(text: string): Catalog {
  return text.includes('CustomResourceDefinition') ? new Catalog(crdFinder([text])) : packaged;
}

function jsonSchemaIn(name: string, text: string): JsonSchema {
  const readBeside = (path: string): ChartFile | undefined => {
    const other = join(dirname(name), path);
    return existsSync(other) ? { name: other, text: readTextFile(other).text } : undefined;
  };
  return loadJsonSchema({ name: displayName(name), text }, readBeside);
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
    const { valuesSchema } = catalog;
    const tables = (await findTargets([given])).flatMap(({ name, origin }) => {
      const { text } = readTextFile(name);
      return [...new Source(text, { file: displayName(name) }).documents()].flatMap((document) => {
        requireUtf8(document);
        // A JSON Schema does not say what it is for, so one that merely lies in a folder is for nothing.
        if (origin !== 'named' || !isPlainJsonSchema(document)) return schemaTables(document);
        catalog.valuesSchema = jsonSchemaIn(name, text);
        return [];
      });
    });
    if (tables.length === 0 && catalog.valuesSchema === valuesSchema) {
      const reason = 'there is no CRD and no OpenAPI document here, and it is no file of JSON Schema';
      throw new KyeditError('BAD_VALUE', reason, { file: given });
    }
    for (const table of tables) catalog.add(table);
  }
  return catalog;
}
