/** Turns an edited tree into splices on its text. */
import { spliceLineComment } from '../comments.js';
import { commentsAbove, entryTail } from '../extent.js';
import { lineEnd } from '../lines.js';
import { isBlockScalar, isCollection, isFresh, lastLeaf, sourceEntriesOf, type Entry, type Node } from '../nodes.js';
import { DetectedStyle } from '../print/detected-style.js';
import type { Document } from '../source.js';
import { spliceBlockEntries } from './block.js';
import { isBraceless, spliceFlowEntries } from './flow.js';
import { applySplices, insertion, orderSplices, type Splice } from './splice.js';
import { spliceKey, spliceValue, type SpliceContext } from './value.js';

function findRemovedLines(document: Document, node: Node, found: Map<number, number>): Map<number, number> {
  if (!isCollection(node) || !node.dirty || node.flow || isFresh(node)) return found;
  for (const entry of sourceEntriesOf(node)) {
    if (!entry.change?.removed) findRemovedLines(document, entry.value, found);
    else found.set(commentsAbove(document, entry).start, entryTail(document, entry));
  }
  return found;
}

/** Inner entries come first, so that at one offset their new lines precede the new lines of outer entries. */
function spliceEntry(context: SpliceContext, entry: Entry): void {
  const { change, value } = entry;
  if (change?.sourceKey) spliceKey(context, entry, change.sourceKey);
  if (change?.sourceValue) spliceValue(context, entry);
  else if (isCollection(value) && value.dirty) {
    if (value.sourceEntries && value.entries.length > 0 && isBraceless(value)) {
      context.splices.push(insertion(value.start, '{'));
    }
    for (const inner of value.entries) if (!isFresh(inner)) spliceEntry(context, inner);
    if (value.flow) spliceFlowEntries(context, value);
    else spliceBlockEntries(context, value);
  }
  if (change?.lineComment !== undefined) {
    context.splices.push(spliceLineComment(context.document, entry, change.lineComment));
  }
}

/** Takes back the line break that was added to a document that had no final one. */
function withoutPadding(document: Document, splices: Splice[]): Splice[] {
  const { text, padding } = document;
  const end = text.length - padding.length;
  if (!splices.some((splice) => splice.end > end)) return splices;
  let start = end;
  let first = splices.length;
  while (first > 0 && splices[first - 1]!.end >= start) {
    first--;
    const from = splices[first]!.start;
    start = Math.min(start, text[from - 1] === '\n' ? lineEnd(text, from - 1) : from);
  }
  const tail = applySplices(text, splices.slice(first), start);
  const leaf = lastLeaf(document.root);
  // At the end of a `|+` scalar the last break is data, and has to stay.
  const isText = leaf.kind === 'scalar' && (isBlockScalar(leaf) || leaf.style === 'auto') && leaf.text.endsWith('\n\n');
  return [...splices.slice(0, first), { start, end, text: isText ? tail : tail.replace(/\r?\n$/, '') }];
}

/** The splices for the changes within one entry. Undefined if they cannot be written together. */
export function renderEntry(document: Document, entry: Entry): Splice[] | undefined {
  const removedLines = findRemovedLines(document, entry.value, new Map());
  const context: SpliceContext = { document, detectedStyle: new DetectedStyle(document), splices: [], removedLines };
  spliceEntry(context, entry);
  return orderSplices(context.splices);
}

/** In order, and on the text as it was given. Undefined if the edits cannot be written together. */
export function render(document: Document): Splice[] | undefined {
  const splices = renderEntry(document, document.holder);
  return splices && document.padding ? withoutPadding(document, splices) : splices;
}
