/** Runs the build model on files in memory. */
import { createHash } from 'node:crypto';
import { basename, dirname, relative, resolve } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { Builder } from '../../../src/kustomize/builder.ts';
import { locationOfOrigin } from '../../../src/kustomize/tree/origin.ts';
import { builtData } from '../../../src/kustomize/tree/scalars.ts';

export const pathOf = (name) => resolve('/tree', name);

/** `files` has texts or buffers by relative path. */
export function builderOf(files) {
  const contents = new Map(Object.entries(files).map(([name, content]) => [pathOf(name), content]));
  const folders = new Map();
  for (let path of contents.keys()) {
    for (; path !== dirname(path); path = dirname(path)) {
      folders.set(dirname(path), (folders.get(dirname(path)) ?? new Set()).add(basename(path)));
    }
  }
  return Builder.of({
    typeOf: (path) => (contents.has(path) ? 'file' : folders.has(path) ? 'folder' : undefined),
    realPath: (path) => path,
    namesIn: (folder) => [...(folders.get(folder) ?? [])],
    text: (path) => contents.get(path).toString(),
    bytes: (path) => Buffer.from(contents.get(path)),
    displayName: (path) => relative(pathOf('.'), path),
  });
}

export const buildOf = (files, top = '.') => builderOf(files).build(pathOf(top));
export const dataOf = (build) => build.resources.map(({ root }) => builtData(root));

/** `file:line`. */
export function lineOf({ origin }) {
  const { file, line } = locationOfOrigin(origin);
  return `${file}:${line}`;
}

/** What stops `kustomize build` with no flags. */
export function refusalsOf({ trace }) {
  const outside = trace.all('outsideFiles').map((origin) => ({ origin, message: 'the file is outside the folder' }));
  return [...trace.all('failures'), ...outside];
}

/** The real output, read by another parser than the model's. kustomize quotes each string that YAML 1.2 would mistake. */
export const documentsIn = (output) => parseAllDocuments(output).map((document) => document.toJS());

export const FAILS = 'fails';

/** The order of the documents counts, and that of keys does not. */
export function digestOf(documents) {
  const canonical = (_, value) => {
    const isMap = value !== null && typeof value === 'object' && !Array.isArray(value);
    return isMap ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  };
  return createHash('sha256').update(JSON.stringify(documents, canonical)).digest('hex').slice(0, 8);
}
