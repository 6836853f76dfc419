/** Distinguishes a key's own description from the other comment lines above it. */
import { directiveIn } from '../directives.js';
import { commentsAbove } from '../extent.js';
import { nextLine } from '../lines.js';
import { keyText } from '../lookup.js';
import { sourceEntriesOf, sourceValueOf, type Entry, type Span } from '../nodes.js';
import type { Document } from '../source.js';
import { endsInEmpty, HELM_DOCS, linesAbove, SCHEMA_FENCE, type Line } from './chart-comments.js';

const COMMENTED_KEY = /^#+\s*["']?([a-z][\w./-]*|[A-Z\d]+_\w+)["']?:(?:\s+(.*))?$/;
const COMMENTED_ITEM = /^#+\s*-(\s|$)/;
const INDENTED = /^#+\s{2,}\S/;
/** A value, and not the rest of a sentence or a link. */
const YAML_VALUE = /^(?!https?:)(\S*|["'[{].*)(\s+#.*)?$/;
const LICENCE = /^#+\s*(Copyright\b|SPDX-)/;

/** How many of the first lines are YAML that is commented out, as the example of the key before. */
function exampleLength(lines: Line[], entry: Entry, newText: string): number {
  const siblings = entry.parent ? sourceEntriesOf(entry.parent) : [];
  const previous = siblings[siblings.indexOf(entry) - 1];
  const followsEmpty = previous !== undefined && endsInEmpty(sourceValueOf(previous));
  const ownKeys = [keyText(entry), COMMENTED_KEY.exec(`# ${newText.split('\n')[0]}`)?.[1]];
  let length = 0;
  for (const [index, { text }] of lines.entries()) {
    const [, key, value = ''] = COMMENTED_KEY.exec(text) ?? [];
    if (directiveIn(text)) continue;
    const continues = length > 0 && length === index;
    const isKey = key !== undefined && (continues || (YAML_VALUE.test(value) && !ownKeys.includes(key)));
    const isMember = (previous !== undefined || continues) && COMMENTED_ITEM.test(text);
    if (isKey || isMember || (INDENTED.test(text) && (continues || (followsEmpty && index === 0)))) length = index + 1;
    // Only below an empty value does a sentence lead into an example.
    else if (!followsEmpty || length > 0) break;
  }
  return length;
}

/** The index of the first line that may be about this entry. */
function firstOwnIndex(document: Document, lines: Line[], entry: Entry, newText: string): number {
  const opening = lines.findLastIndex(({ text }) => HELM_DOCS.exec(text)?.[1] === undefined && HELM_DOCS.test(text));
  const lastAction = lines.findLastIndex(({ start, text }) =>
    document.template?.isActionLine(start + document.text.slice(start).indexOf(text)),
  );
  if (opening > lastAction) return opening;
  if (lines.some(({ text }) => LICENCE.test(text)) && !LICENCE.test(`# ${newText}`)) return lines.length;
  return Math.max(lastAction + 1, exampleLength(lines, entry, newText));
}

export interface Description {
  /** The whole lines that a new comment replaces. They need not touch. */
  lines: Span[];
  /** Where the new comment goes. */
  start: number;
}

/** A directive is replaced only by a directive of its kind in `newText`. */
export function ownDescription(document: Document, entry: Entry, newText: string): Description {
  const all = linesAbove(document, entry);
  const newLines = newText.split('\n');
  const given = new Set(newLines.map((line) => directiveIn(line)?.identity));
  // A comment that was read, added to and set again brings all its lines along.
  const bringsAll = all.every(({ text }) => newLines.includes(text.replace(/^# ?/, '').trimEnd()));
  const first = bringsAll ? 0 : firstOwnIndex(document, all, entry, newText);
  const lines: Span[] = [];
  let start = commentsAbove(document, entry).start;
  let isFenced = false;
  for (const [index, line] of all.entries()) {
    const end = nextLine(document.text, line.start);
    const directive = directiveIn(isFenced ? '@schema' : line.text);
    if (SCHEMA_FENCE.test(line.text)) isFenced = !isFenced;
    if (directive ? given.has(directive.identity) : index >= first) lines.push({ start: line.start, end });
    else if (!directive?.comesLast) start = end;
  }
  return { lines, start: lines[0]?.start ?? start };
}
