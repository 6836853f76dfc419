/** The `imports` list, as recipes and `merge --imports` share it. */
import { dirname, isAbsolute, join } from 'node:path';
import { isError } from '../../support/errors.js';
import { toData } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { Source, type Document } from '../../yaml/source.js';
import { fieldsOf, itemsOf } from './operations.js';
import { requireUtf8 } from './stray-bytes.js';

/** Reads a file for code that has no file system. `identity` is the same under each of a file's names. */
export type OpenFile = (name: string) => { text: string; identity: string };

export interface Opened {
  document: Document;
  name: string;
  identity: string;
  /** The files that led here, the outermost first. */
  importers: readonly Opened[];
}

const MAX_IMPORT_DEPTH = 100;

export function openDocument(name: string, open: OpenFile, importers: Opened['importers'] = []): Opened {
  const { text, identity } = open(name);
  return { document: requireUtf8(new Source(text, { file: name }).only()), name, identity, importers };
}

/** A name in a file is relative to that file. */
export function besideFile(document: Document, name: string): string {
  return isAbsolute(name) ? name : join(dirname(document.source.options.file ?? '.'), name);
}

/** Each item is a file's name, or `{resource: NAME, ignore_errors: true}` for one that may be missing or broken. */
export function importsOf(opened: Opened, list: Value | undefined, open: OpenFile): Opened[] {
  const { document } = opened;
  const chain = [...opened.importers, opened];
  return itemsOf(document, list, 'imports').flatMap((item) => {
    const fields =
      item.kind === 'scalar' ? undefined : fieldsOf(document, item, 'an import', ['resource', 'ignore_errors']);
    const resource = textAt(fields ? fields.get('resource') : item);
    if (resource === undefined) throw document.error('USAGE', 'an import needs a resource: the name of a file', item);
    let imported: Opened;
    try {
      imported = openDocument(besideFile(document, resource), open, chain);
    } catch (error) {
      const ignores = fields?.get('ignore_errors');
      if (ignores && toData(ignores) === true && isError(error, 'FILE', 'SYNTAX')) return [];
      throw isError(error, 'FILE') ? document.error('FILE', `cannot import ${error.message}`, item) : error;
    }
    const first = chain.findIndex(({ identity }) => identity === imported.identity);
    const names = [...chain.slice(first), imported].map(({ name }) => name);
    if (first >= 0) throw document.error('CONFLICT', `the imports form a cycle: ${names.join(' -> ')}`, item);
    if (chain.length > MAX_IMPORT_DEPTH)
      throw document.error('LIMIT', `imports are nested more than ${MAX_IMPORT_DEPTH} levels deep`, item);
    return imported;
  });
}
