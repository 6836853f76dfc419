import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import YAML from 'yaml';

/** The files at any depth of a folder whose path matches. */
export function findFiles(folder, pattern) {
  return readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((name) => pattern.test(name))
    .sort();
}

/** The items of a YAML list, each with the line where it starts. */
export function readRows(file) {
  const lineCounter = new YAML.LineCounter();
  const document = YAML.parseDocument(readFileSync(file, 'utf8'), { lineCounter });
  if (document.errors.length > 0) throw new Error(`${file}: ${document.errors[0].message}`);
  return document
    .toJS()
    .map((row, at) => ({ row, line: lineCounter.linePos(document.contents.items[at].range[0]).line }));
}
