import type { Targets } from '../../run/inputs.js';
import { checkOptions } from '../../run/options.js';
import { QUERY_OPTIONS, queryFiles } from '../../run/query.js';
import type { ListOptions } from './list.js';

export interface ListedResource {
  file: string | undefined;
  line: number | undefined;
  /** The position of its document in the file, from 0. */
  doc: number;
  apiVersion: string | undefined;
  kind: string;
  name: string | undefined;
  namespace: string | undefined;
}

export async function listResources(targets: Targets, options: ListOptions = {}): Promise<ListedResource[]> {
  return queryFiles(targets, checkOptions('listResources', QUERY_OPTIONS, options), ({ scope }) => {
    const { document, entry, apiVersion, kind, name, namespace } = scope.resource;
    const { file, line } = document.locationOf(entry);
    return kind === undefined ? [] : [{ file, line, doc: document.index, apiVersion, kind, name, namespace }];
  });
}
