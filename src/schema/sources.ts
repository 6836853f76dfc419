/** Schemas that users bring: CustomResourceDefinitions and OpenAPI documents. */
import { toData } from '../yaml/data.js';
import { valueAt } from '../yaml/lookup.js';
import type { Document } from '../yaml/source.js';
import type { Table } from './catalog.js';
import { tableOfCrd, tableOfOpenApi, type Crd, type OpenApiDocument } from './openapi.js';
import { groupOf, resourcesOf } from './resource.js';

function converted(document: Document, convert: () => Table): Table {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw document.error('BAD_VALUE', 'this schema is malformed', document.root);
  }
}

export function crdTables(document: Document): Table[] {
  return resourcesOf(document)
    .filter(
      ({ apiVersion, kind }) => kind === 'CustomResourceDefinition' && groupOf(apiVersion) === 'apiextensions.k8s.io',
    )
    .map(({ entry }) => converted(document, () => tableOfCrd(toData(entry.value) as Crd)));
}

export function schemaTables(document: Document): Table[] {
  const { root } = document;
  if (!valueAt(root, 'components', 'schemas') && !valueAt(root, 'definitions')) return crdTables(document);
  return [converted(document, () => tableOfOpenApi(toData(root) as OpenApiDocument))];
}
