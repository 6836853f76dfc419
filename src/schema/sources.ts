/** Schemas that users bring: CustomResourceDefinitions and OpenAPI documents. */
import { KyeditError } from '../support/errors.js';
import { escapeInRegExp } from '../support/messages.js';
import { toData } from '../yaml/data.js';
import { fastPathsToReadAll } from '../yaml/fast-paths.js';
import { entriesAt, valueAt } from '../yaml/lookup.js';
import { splitDocuments } from '../yaml/read/split.js';
import { Source, type Document } from '../yaml/source.js';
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

const OF_JSON_SCHEMA = [
  '$schema',
  '$ref',
  'type',
  'properties',
  'patternProperties',
  'additionalProperties',
  'required',
  'allOf',
  'anyOf',
  'oneOf',
];

/** A JSON Schema may have `definitions` as OpenAPI 2 does, but it also says something of a document. */
export function isPlainJsonSchema({ root }: Document): boolean {
  const has = (key: string): boolean => valueAt(root, key) !== undefined;
  const definesKinds = entriesAt(root, 'definitions').some(({ value }) =>
    valueAt(value, 'x-kubernetes-group-version-kind'),
  );
  const isBundle = definesKinds && !has('properties');
  return OF_JSON_SCHEMA.some(has) && !isBundle && !['kind', 'swagger', 'openapi'].some(has);
}

export function schemaTables(document: Document): Table[] {
  const { root } = document;
  if (!valueAt(root, 'components', 'schemas') && !valueAt(root, 'definitions')) return crdTables(document);
  return [converted(document, () => tableOfOpenApi(toData(root) as OpenApiDocument))];
}

const MAY_BE_CRD = /kind["']?\s*:\s*["']?CustomResourceDefinition/;

const KIND_VALUE = /kind["']?\s*:\s*["']?(\w+|[&*!|>#])/g;

/** The values of the keys `kind` in a text. Undefined if an anchor, an alias or the like hides a value. */
function kindsIn(text: string): Set<string> | undefined {
  const kinds = new Set(Array.from(text.matchAll(KIND_VALUE), ([, kind]) => kind!));
  return [...kinds].every((kind) => /\w/.test(kind)) ? kinds : undefined;
}

/** A large CRD mentions many kinds, but inside sentences and longer names. */
function mayHaveAsValue(text: string, word: string): boolean {
  return new RegExp(`(?<!\\w)${escapeInRegExp(word)}["']?[ \\t]*(?:[,}#\\r\\n]|$)`).test(text);
}

/** Finds CRDs in texts for a `Catalog`, reading each once, and only if it mentions the kind that is wanted. */
export function crdFinder(texts: readonly string[]): CrdFinder {
  let unread: Map<string, { kinds: Set<string> | undefined; text: string; index: number }> | undefined;
  return (wanted, parsedDocumentsOf) => {
    unread ??= new Map(
      texts
        .filter((text) => text.includes('CustomResourceDefinition'))
        .flatMap((text) =>
          splitDocuments(text).map(({ start, end }, index) => ({ part: text.slice(start, end), text, index })),
        )
        .filter(({ part }) => MAY_BE_CRD.test(part))
        .map(({ part, text, index }) => [part, { kinds: kindsIn(part), text, index }]),
    );
    const tables: Table[] = [];
    for (const [part, { kinds, text, index }] of unread) {
      if (
        wanted &&
        !((kinds?.has(wanted.kind) ?? mayHaveAsValue(part, wanted.kind)) && part.includes(groupOf(wanted.apiVersion)))
      )
        continue;
      unread.delete(part);
      try {
        const source = new Source(part, { fastPaths: fastPathsToReadAll(part) });
        const parsed = source.template ? undefined : parsedDocumentsOf(text)[index];
        tables.push(...crdTables(parsed ?? source.read(0)));
      } catch (error) {
        // A broken document is reported later, and only if the command has to read it.
        if (!(error instanceof KyeditError)) throw error;
      }
      if (wanted && tables.some(({ kinds }) => `${wanted.apiVersion} ${wanted.kind}` in kinds)) break;
    }
    return tables;
  };
}
