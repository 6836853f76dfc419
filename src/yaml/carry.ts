/** Copies a value together with its text, so that it can be put elsewhere with its comments, spelling and actions. */
import { copyOf, listNode, mapNode } from './data.js';
import { commentAfter, commentsAbove, commentOffset, entryTail, isCompact } from './extent.js';
import { columnOf, lineEnd } from './lines.js';
import { effectiveEntries } from './lookup.js';
import {
  deref,
  isBlockScalar,
  isCollection,
  isFresh,
  makeScalar,
  sourceValueOf,
  type CarriedText,
  type Entry,
  type Node,
  type Value,
} from './nodes.js';
import type { Document } from './source.js';
import { renderEntry } from './splice/render.js';
import { applySplices } from './splice/splice.js';
import { refusal } from './splice/write-checked.js';
import { hasAction } from './template/actions.js';

const rawOf = ({ template, text }: Document): string => template?.raw ?? text;

/** As `copyOf`, but each scalar keeps its quotes, and an action stays an action. Comments stay behind. */
export function copyAsSpelled(document: Document, node: Node): Value {
  const value = deref(node);
  if (value.kind !== 'scalar') {
    const copy = (inner: Node): Value => copyAsSpelled(document, inner);
    const entries = effectiveEntries(value);
    const members =
      value.kind === 'seq'
        ? listNode(entries.map((entry) => copy(entry.value)))
        : mapNode(entries.flatMap(({ key, value: inner }) => (key ? [[copy(key), copy(inner)] as [Node, Node]] : [])));
    return Object.assign(members, { flow: value.flow && entries.length > 0, carried: value.carried });
  }
  if (isFresh(value)) return { ...value, owner: undefined, props: undefined };
  const spelling = rawOf(document).slice(value.start, value.end);
  const mayNeedQuotes = value.style === 'plain' && /[,[\]{}]/.test(spelling) && !hasAction(spelling);
  if (value.props?.tag || isBlockScalar(value) || mayNeedQuotes || !/^.+$/.test(spelling)) return copyOf(value);
  return Object.assign(makeScalar(value.text, value.style), { spelling });
}

/** The comments that open a document are about all of it, and so belong to no entry. */
export function opensDocument({ parent, start }: Entry): boolean {
  return !parent?.owner?.parent && parent?.start === start;
}

/** The comment lines directly above an entry, each from its `#`. */
export function commentLinesAbove(document: Document, entry: Entry): string[] {
  if (isFresh(entry)) return entry.value.carried?.above ?? [];
  if (opensDocument(entry)) return [];
  const { start, end } = commentsAbove(document, entry);
  return rawOf(document).slice(start, end).match(/#.*/g) ?? [];
}

/** The text from `start` to `end`, with the changes that have been made within the entry. */
function editedText(document: Document, entry: Entry, start: number, end: number): string {
  const splices = renderEntry(document, entry)?.filter((splice) => splice.start >= start);
  if (!splices) throw refusal(document, 'two changes overlap', entry.value);
  return applySplices(rawOf(document), splices, start, Math.max(end, splices.at(-1)?.end ?? end));
}

function carriedTextOf(document: Document, entry: Entry): CarriedText {
  const { text, template } = document;
  const source = sourceValueOf(entry);
  const column = columnOf(text, entry.start);
  const common = { above: commentLinesAbove(document, entry), column, hasActions: template !== undefined };
  if (entry.parent?.flow) {
    const comment = commentAfter(text, commentOffset(text, entry));
    const value = editedText(document, entry, source.props?.start ?? source.start, source.end);
    const [head = '', ...body] = ` ${value}${comment ? ` ${text.slice(comment.start, comment.end)}` : ''}`.split(
      /\r?\n/,
    );
    return { ...common, head, body };
  }
  const tail = entryTail(document, entry);
  const written = editedText(document, entry, entry.indicator + 1, tail).replace(/\r?\n$/, '');
  const [head = '', ...body] = written.split(/\r?\n/);
  if (!isCollection(source) || source.flow) return { ...common, head, body };
  const membersColumn = columnOf(text, source.start);
  if (!isCompact(text, source)) return { ...common, head, body, membersColumn };
  return { ...common, head: '', body: [' '.repeat(column + 1) + head, ...body], membersColumn };
}

/** A new value that is printed as the entry's value is written. Change what is within it first, and then carry it. */
export function carry(document: Document, entry: Entry): Value {
  const copy = copyAsSpelled(document, entry.value);
  return isFresh(entry) ? copy : Object.assign(copy, { carried: carriedTextOf(document, entry) });
}

/** Every comment above, beside and within an entry, each from its `#`. */
export function commentsOf(document: Document, entry: Entry): string[] {
  if (isFresh(entry)) return commentLinesAbove(document, entry);
  const { text, comments } = document;
  const beside = commentAfter(text, commentOffset(text, entry));
  const end = entry.parent?.flow ? Math.max(entry.end, beside?.end ?? 0) : entryTail(document, entry);
  const within = comments.filter((at) => at >= entry.start && at < end);
  return [...commentLinesAbove(document, entry), ...within.map((at) => rawOf(document).slice(at, lineEnd(text, at)))];
}
