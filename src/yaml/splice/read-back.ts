/** Compares a document that was read back with the edited tree, which knows nothing of the splices. */
import { readComment } from '../comments.js';
import { sameData } from '../data.js';
import { commentAfter, commentsAbove, commentOffset, entryTail } from '../extent.js';
import { lineEnd, nextLine } from '../lines.js';
import {
  isCollection,
  isFresh,
  sourceEntriesOf,
  type Anchor,
  type Collection,
  type Entry,
  type EntryChange,
  type Node,
  type Span,
} from '../nodes.js';
import { printJson } from '../print/flow.js';
import { sameScalar } from '../scalars.js';
import type { Document } from '../source.js';
import { ownDescription } from './own-description.js';

/** The text brings its own anchors and aliases, and its actions may indent by another amount. */
function isCarriedWhole(meant: Node, found: Node): boolean {
  const unindented = (node: Node): string => printJson(node, 0).replace(/indent +\d+| /g, '');
  return (
    sameData(meant, found) || (meant.carried?.text?.hasActions === true && unindented(meant) === unindented(found))
  );
}

class Comparison {
  private readonly anchors = new Map<Anchor, Anchor>();

  constructor(
    private readonly meant: Document,
    private readonly result: Document,
    private readonly comparesComments: boolean = true,
  ) {}

  /** The first node that did not come back as it was meant. */
  difference(meant: Node, found: Node): Node | undefined {
    if (meant.carried?.text) return isCarriedWhole(meant, found) ? undefined : meant;
    if (meant.props || found.props) {
      const anchor = meant.props?.anchor;
      const other = found.props?.anchor;
      if (anchor?.name !== other?.name || meant.props?.tag !== found.props?.tag) return meant;
      if (anchor && other) this.anchors.set(anchor, other);
    }
    if (meant.kind === 'scalar') {
      if (found.kind !== 'scalar') return meant;
      return (meant.text === found.text && meant.style === found.style) || sameScalar(meant, found) ? undefined : meant;
    }
    if (meant.kind === 'alias') {
      if (found.kind !== 'alias') return meant;
      const target = this.anchors.get(meant.target);
      // An anchor that was carried elsewhere is known by its name and data.
      const isSame = target
        ? target === found.target
        : meant.target.name === found.target.name && sameData(meant, found);
      return isSame ? undefined : meant;
    }
    // A collection whose remaining members are all written by actions reads back as an empty value.
    if (this.meant.template && meant.entries.length === 0 && this.meant.template.producersIn(meant).length)
      return undefined;
    return found.kind === meant.kind ? this.inEntries(meant, found) : meant;
  }

  private inEntries(meant: Collection, found: Collection): Node | undefined {
    if (meant.source !== undefined && meant.source === found.source) return undefined;
    if (meant.entries.length !== found.entries.length) return meant;
    for (let at = 0; at < meant.entries.length; at++) {
      const entry = meant.entries[at]!;
      const other = found.entries[at]!;
      const node = (entry.key && this.difference(entry.key, other.key!)) ?? this.difference(entry.value, other.value);
      if (node) return node;
      if (this.comparesComments && entry.change && !this.hasComments(entry.change, other)) return entry.value;
    }
    found.release?.();
    return undefined;
  }

  private hasComments(change: EntryChange, found: Entry): boolean {
    return (['lineComment', 'aboveComment'] as const).every(
      // Directives and examples may stand around a description.
      (side) => !change[side] || `\n${readComment(this.result, found, side)}\n`.includes(`\n${change[side]}\n`),
    );
  }
}

/** The spans in which an edit may remove comments: the removed and replaced nodes. */
function editedSpans(document: Document, entry: Entry, spans: Span[] = []): Span[] {
  const { text } = document;
  const { change, value } = entry;
  if (change?.removed) {
    spans.push({ start: commentsAbove(document, entry).start, end: entryTail(document, entry) });
    return spans;
  }
  if (change?.aboveComment !== undefined)
    spans.push(...ownDescription(document, entry, change.aboveComment ?? '').lines);
  const beside = change?.lineComment === undefined ? undefined : commentAfter(text, commentOffset(text, entry));
  if (beside) spans.push(beside);
  const old = change?.sourceValue;
  if (old && document.template && entry.parent)
    spans.push({ start: nextLine(text, entry.start), end: entryTail(document, entry) });
  if (isCollection(old)) {
    spans.push({ start: old.start, end: old.flow ? old.end : entryTail(document, entry) });
  } else if (isCollection(value) && value.dirty && !isFresh(value)) {
    for (const inner of sourceEntriesOf(value)) editedSpans(document, inner, spans);
  }
  return spans;
}

/** The offset of the first comment outside the edits that the result lacks. */
function lostComment(meant: Document, result: Document): number | undefined {
  if (meant.comments.length === 0) return undefined;
  const textOf = ({ text }: Document, at: number): string => text.slice(at, lineEnd(text, at));
  const edited = editedSpans(meant, meant.holder).sort((a, b) => a.start - b.start);
  let span = 0;
  let found = 0;
  for (const at of meant.comments) {
    while (span < edited.length && edited[span]!.end <= at) span++;
    if (span < edited.length && edited[span]!.start <= at) continue;
    const comment = textOf(meant, at);
    while (found < result.comments.length && textOf(result, result.comments[found]!) !== comment) found++;
    if (found >= result.comments.length) return at;
    found++;
  }
  return undefined;
}

export interface Mismatch {
  what: string;
  part: Node | number;
}

export function findMismatch(meant: Document, result: Document): Mismatch | undefined {
  const node = new Comparison(meant, result).difference(meant.root, result.root);
  if (node) return { what: 'this value would not read back as meant', part: node };
  const comment = lostComment(meant, result);
  return comment === undefined ? undefined : { what: 'this comment would be lost', part: comment };
}

/** For a result that was written in stages, each of which has had its comments checked. */
export function findDataMismatch(meant: Document, result: Document): Node | undefined {
  return new Comparison(meant, result, false).difference(meant.root, result.root);
}
