/** The comments that charts tie to a key: a description above it, and an example below. */
import { commentsAbove, entryTail, tailEnd } from '../extent.js';
import { columnOf, isCommentFrom, lineEnd, lineStart, nextLine, skipSpace } from '../lines.js';
import { keyText } from '../lookup.js';
import { isCollection, isFresh, sourceEntriesOf, sourceValueOf, type Entry, type Node } from '../nodes.js';
import type { Document } from '../source.js';

/** helm-docs: `# -- Text`, or `# image.tag -- Text` in its older form. */
export const HELM_DOCS = /^#\s*(?:([^\s@#]\S*)\s+)?--(?:\s|$)/;
const HELM_DOCS_TAG = /^#\s*@(default|ignored?|raw|notationType|section\s+--|schema\s+\S)/;
export const SCHEMA_FENCE = /^#\s*@schema\s*$/;
/** Bitnami's readme generator. */
const PARAM = /^##?\s*@(?:param|skip|extra)\s+(\S+)/;
const LOOKS_LIKE_YAML = /^#+\s*(- |-$|["']?[\w./-]+["']?:(\s|$)|(e\.g\.|(for )?example)\b)/i;

export interface Line {
  start: number;
  /** From its `#`. */
  text: string;
}

function lineAt(text: string, start: number): Line {
  return { start, text: text.slice(skipSpace(text, start), lineEnd(text, start)) };
}

export function linesAbove(document: Document, entry: Entry): Line[] {
  const { start, end } = commentsAbove(document, entry);
  const lines: Line[] = [];
  for (let at = start; at < end; at = nextLine(document.text, at)) lines.push(lineAt(document.text, at));
  return lines;
}

function dottedPathOf(entry: Entry | undefined): string {
  const outer = entry?.parent?.owner?.parent ? `${dottedPathOf(entry.parent.owner)}.` : '';
  return outer + ((entry && keyText(entry)) ?? '');
}

/** A path may start above the document, as for values in a HelmRelease, or leave out the parents. */
function namesKey(name: string, path: string): boolean {
  const dotted = name.replace(/\[\d+\]/g, '.').replaceAll('"', '');
  return `.${path}`.endsWith(`.${dotted}`) || dotted.endsWith(`.${path}`);
}

const namesMember = (name: string, path: string): boolean => name.startsWith(`${path}.`) || name.startsWith(`${path}[`);

/** The index of the first line of the `@param` lines that end the comment and are all about this key. */
function paramStart(lines: Line[], path: string): number | undefined {
  let start: number | undefined;
  let isHeading = false;
  for (const [index, { text }] of [...lines.entries()].reverse()) {
    const name = PARAM.exec(text)?.[1];
    if (name === undefined) {
      if (/^##?\s*@section/.test(text)) return start;
      continue;
    }
    if (!namesKey(name, path) && !namesMember(name, path)) return start;
    start = index;
    isHeading = namesMember(name, path);
  }
  // Above the list of a map's members stands the text about the map.
  while (start && isHeading && lines[start - 1]?.text.startsWith('##')) start--;
  return start;
}

function helmDocsStart(lines: Line[], path: string): number | undefined {
  const opening = lines.findLastIndex(({ text }) => {
    const match = HELM_DOCS.exec(text);
    // `# -- Heading --` is a rule.
    return match !== null && !/\s--+\s*$/.test(text.slice(match[0].length)) && (!match[1] || namesKey(match[1], path));
  });
  let start = opening < 0 ? lines.length : opening;
  for (let above = lines[start - 1]; above; above = lines[start - 1]) {
    const fence = lines.slice(0, start - 1).findLastIndex(({ text }) => SCHEMA_FENCE.test(text));
    if (HELM_DOCS_TAG.test(above.text)) start--;
    else if (SCHEMA_FENCE.test(above.text) && fence >= 0) start = fence;
    else break;
  }
  return start < lines.length ? start : undefined;
}

/** Where the description of a key starts; the start of its own line if it has none. */
export function descriptionStart(document: Document, entry: Entry): number {
  const end = lineStart(document.text, entry.start);
  const lines = entry.key && !document.template ? linesAbove(document, entry) : [];
  if (lines.length === 0) return end;
  const path = dottedPathOf(entry);
  const hasParams = lines.some(({ text }) => PARAM.test(text));
  return lines[(hasParams ? paramStart(lines, path) : helmDocsStart(lines, path)) ?? lines.length]?.start ?? end;
}

/** An `@param` line for the key that stands apart from it, as in a list above its map, and so does not go with it. */
export function distantDescription(document: Document, entry: Entry): number | undefined {
  const outer = entry.parent?.owner;
  if (!entry.key || !outer || isFresh(entry) || document.comments.length === 0 || document.template) return undefined;
  const path = dottedPathOf(entry);
  const [first = entry] = entry.parent ? sourceEntriesOf(entry.parent) : [];
  for (const holder of [first, outer].filter((other) => other !== entry && other.parent)) {
    const line = linesAbove(document, holder).find(({ text }) => PARAM.exec(text)?.[1] === path);
    if (line) return line.start;
  }
  return undefined;
}

export function endsInEmpty(node: Node): boolean {
  if (!isCollection(node)) return node.kind === 'scalar' && ['', '~', 'null'].includes(node.text);
  const last = sourceEntriesOf(node).at(-1);
  return !last || (!node.flow && endsInEmpty(sourceValueOf(last)));
}

/** Past the last key of a map and the commented example directly below it, if any. */
export function exampleEnd(document: Document, entry: Entry): number {
  const { text } = document;
  const tail = entryTail(document, entry);
  const column = columnOf(text, entry.start);
  const lines: Line[] = [];
  for (let at = tail; at < text.length && isCommentFrom(text, at); at = nextLine(text, at)) {
    const line = lineAt(text, at);
    const indent = skipSpace(text, at) - at;
    // A comment further left is about an outer key, unless only its `#` is there.
    const isOuter = indent < column && indent + line.text.search(/[^#\s]|$/) <= Math.max(column, indent + 2);
    if (isOuter || HELM_DOCS.test(line.text) || HELM_DOCS_TAG.test(line.text) || /^##?\s*@/.test(line.text)) break;
    lines.push(line);
  }
  const isEmpty = endsInEmpty(sourceValueOf(entry));
  const continuesKey = (line: string): boolean =>
    /^#+(\s*- |\s{2})/.test(line) || line.replace(/^#+\s*/, '').startsWith(`${keyText(entry)}:`);
  const isExample = lines.some((line) => LOOKS_LIKE_YAML.test(line.text) && (isEmpty || continuesKey(line.text)));
  const last = lines.at(-1);
  return isExample && last ? tailEnd(text, last.start, column) : tail;
}
