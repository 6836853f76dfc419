/** Schemas that users bring: CustomResourceDefinitions and OpenAPI documents. */
import { KyeditError } from '../errors.js';
import { toData } from '../yaml/data.js';
import { valueAt } from '../yaml/lookup.js';
import { Source, type Document } from '../yaml/source.js';
import { splitDocuments } from '../yaml/read/split.js';
import type { CrdFinder, Table } from './catalog.js';
import { tableOfCrd, tableOfOpenApi, type Crd, type OpenApiDocument } from './openapi.js';
import { groupOf, isCrd, resourcesOf } from './resource.js';

function converted(document: Document, convert: () => Table): Table {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw document.error('BAD_VALUE', 'this schema is malformed', document.root);
  }
}

function crdTables(document: Document): Table[] {
  return resourcesOf(document)
    .filter(isCrd)
    .map(({ entry }) => converted(document, () => tableOfCrd(toData(entry.value) as Crd)));
}

export function schemaTables(document: Document): Table[] {
  const { root } = document;
  if (!valueAt(root, 'components', 'schemas') && !valueAt(root, 'definitions')) return crdTables(document);
  return [converted(document, () => tableOfOpenApi(toData(root) as OpenApiDocument))];
}

const MAY_BE_CRD = /kind["']?\s*:\s*["']?CustomResourceDefinition/;

/** Finds CRDs in texts for a `Catalog`, reading each once, and only if it mentions the kind that is wanted. */
export function crdFinder(texts: readonly string[]): CrdFinder {
  let unread: Set<string> | undefined;
  return (wanted) => {
    unread ??= new Set(
      texts
        .filter((text) => text.includes('CustomResourceDefinition'))
        .flatMap((text) => splitDocuments(text).map(({ start, end }) => text.slice(start, end)))
        .filter((part) => MAY_BE_CRD.test(part)),
    );
    const tables: Table[] = [];
    for (const part of unread) {
      if (wanted && !(part.includes(groupOf(wanted.apiVersion)) && part.includes(wanted.kind))) continue;
      unread.delete(part);
      try {
        tables.push(...crdTables(new Source(part).read(0)));
      } catch (error) {
        // A broken document is reported later, and only if the command has to read it.
        if (!(error instanceof KyeditError)) throw error;
      }
      if (wanted && tables.some(({ kinds }) => `${wanted.apiVersion} ${wanted.kind}` in kinds)) break;
    }
    return tables;
  };
}
