/** The schemas that a run works with. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requireUtf8 } from '../edit/recipe/stray-bytes.js';
import { displayName, readTextFile } from '../files/read.js';
import { findTargets } from '../files/targets.js';
import { Catalog, type KindRecord } from '../schema/catalog.js';
import type { ChartFile } from '../schema/file-context.js';
import type { JsonSchema } from '../schema/json-schema/keywords.js';
import { loadJsonSchema } from '../schema/json-schema/load.js';
import { kubeconformKeyOf, kubeconformNamesOf, recordOfKubeconform } from '../schema/kubeconform.js';
import { crdFinder, isPlainJsonSchema, schemaTables } from '../schema/sources.js';
import { KyeditError } from '../support/errors.js';
import { Source } from '../yaml/source.js';
import { findConfig, type Config } from './config.js';

export interface SchemaChoice {
  schema?: boolean;
  /** Files or folders of CRDs or OpenAPI documents, files of JSON Schema, or folders that are laid out for kubeconform. */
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

const OF_CRD_OR_OPENAPI = /"(openapi|swagger)"\s*:\s*"|"kind"\s*:\s*"CustomResourceDefinition"/;

/** A catalogue may have thousands of files, so the files in a group's folder stay unread until their kind is met. */
function kubeconformNameOf(file: string): string | undefined {
  const key = kubeconformKeyOf(file);
  if (key?.group) return `${key.group}/${key.name}`;
  return key && !OF_CRD_OR_OPENAPI.test(readTextFile(file).text) ? key.name : undefined;
}

function readKubeconformSchema(file: string): KindRecord {
  try {
    return recordOfKubeconform(readTextFile(file).text);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
    throw new KyeditError('BAD_VALUE', 'this schema is malformed', { file });
  }
}

/**
 * The packaged schemas, then the CRDs among the run's own `texts`, the CRDs of `.kyedit.yaml` and `schemas`; the later
 * wins.
 */
export async function catalogFor(
  { schema, schemas = [] }: SchemaChoice,
  texts: readonly string[] = [],
  config: Config | undefined = findConfig(),
): Promise<Catalog> {
  if (schema === false) return new Catalog();
  const catalog = new Catalog(crdFinder(texts));
  const kubeconformFiles = new Map<string, string>();
  catalog.findByName = (apiVersion, kind) => {
    const name = kubeconformNamesOf(apiVersion, kind).find((name) => kubeconformFiles.has(name));
    return name === undefined ? undefined : readKubeconformSchema(kubeconformFiles.get(name)!);
  };
  for (const given of [...(config?.schemas ?? []), ...schemas]) {
    const { valuesSchema } = catalog;
    let isForKubeconform = false;
    const tables = (await findTargets([given])).flatMap(({ name, origin }) => {
      const kubeconformName = origin === 'named' ? undefined : kubeconformNameOf(name);
      if (kubeconformName !== undefined) {
        kubeconformFiles.set(kubeconformName, name);
        isForKubeconform = true;
        return [];
      }
      const { text } = readTextFile(name);
      return [...new Source(text, { file: displayName(name) }).documents()].flatMap((document) => {
        requireUtf8(document);
        // A JSON Schema does not say what it is for, so one that merely lies in a folder is for nothing.
        if (origin !== 'named' || !isPlainJsonSchema(document)) return schemaTables(document);
        catalog.valuesSchema = jsonSchemaIn(name, text);
        return [];
      });
    });
    if (tables.length === 0 && !isForKubeconform && catalog.valuesSchema === valuesSchema) {
      const reason = 'there is no CRD, OpenAPI document or JSON Schema here';
      throw new KyeditError('BAD_VALUE', reason, { file: given });
    }
    for (const table of tables) catalog.add(table);
  }
  return catalog;
}
