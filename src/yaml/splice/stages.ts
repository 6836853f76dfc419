/** Writes changes that get in each other's way one after another. Each stage is read back and checked. */
import { sameData } from '../data.js';
import { entryTail, hasComments } from '../extent.js';
import { isCollection, isFresh, type Entry } from '../nodes.js';
import type { Document } from '../source.js';
import type { PortableStep, Step } from '../steps.js';
import { findDataMismatch } from './read-back.js';
import type { Splice } from './splice.js';
import { isCheckFailure, refusal, writeChecked, type Written } from './write-checked.js';

/** Does the steps on the tree of a document. */
type Redo = (document: Document, steps: PortableStep[]) => void;

/** Each stage costs a reading of the document. Beyond this many, only a failed check starts another. */
const MOST_STAGES = 32;

/** Whether an earlier step changed the entry or its neighbours, and so perhaps which comments are its own. */
export function isEditedNearComments(document: Document, entry: Entry, hasNewComments: boolean): boolean {
  if (document.comments.length === 0 && !hasNewComments) return false;
  const { change, parent, value } = entry;
  const isEdited = change?.sourceValue !== undefined || (isCollection(value) && value.dirty);
  if (!isEdited && !isFresh(entry) && !parent?.sourceEntries) return false;
  if (hasNewComments) return true;
  let outer = parent?.owner;
  while (outer?.parent && isFresh(outer)) outer = outer.parent.owner;
  return !outer?.parent || hasComments(document, { start: outer.start, end: entryTail(document, outer) });
}

/** Which comments a step rewrites or takes away depends on the lines as they are by then. */
export function needsNewReading(
  document: Document,
  step: Step,
  previous: Step | undefined,
  hasNewComments: boolean,
): boolean {
  if (!previous) return false;
  if ((step.kind === 'comment') !== (previous.kind === 'comment')) return true;
  const takesLines = step.kind === 'remove' || (step.kind === 'replace' && isCollection(step.entry.value));
  return takesLines && isEditedNearComments(document, step.entry, hasNewComments);
}

/** The index of the first step of each stage. */
export function stagesOf(steps: { startsStage: boolean }[], needsAll: boolean): number[] {
  const starts = [0];
  for (let at = 1; at < steps.length; at++) if (steps[at]!.startsStage) starts.push(at);
  return starts.length > MOST_STAGES && !needsAll ? [0] : starts;
}

/** One splice, from the first line that differs to the last. */
function difference(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  while (start > 0 && before[start - 1] !== '\n') start--;
  let tail = 0;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  while (tail > 0 && before.at(-1 - tail) !== '\n') tail--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/** `meant` holds the tree with all the steps done, which the last stage has to match. */
export function writeInStages(meant: Document, before: string, stages: PortableStep[][], redo: Redo): Written {
  const read = (text: string): Document => meant.reread(text);

  /** Steps that fail together are halved, so that one collision among many costs few readings. */
  function write(text: string, steps: PortableStep[]): string {
    try {
      const document = read(text);
      redo(document, steps);
      return writeChecked(document, text).text;
    } catch (error) {
      if (!isCheckFailure(error) || steps.length < 2) throw error;
      const half = steps.length >> 1;
      return write(write(text, steps.slice(0, half)), steps.slice(half));
    }
  }

  const text = stages.reduce(write, before);
  const result = read(text);
  const mismatch = findDataMismatch(meant, result);
  if (mismatch) throw refusal(meant, 'this value would not read back as meant', mismatch);
  return { splices: [difference(before, text)], text, result };
}

/** Goes on from a text that was laid out elsewhere. The tree lacks that text's anchors, so only the data is compared. */
export function writeAdopted(
  meant: Document,
  before: string,
  adopted: { text: string; steps: PortableStep[] },
  redo: Redo,
): Written {
  const text = adopted.steps.reduce((current, step) => {
    const document = meant.source.read(meant.index, current);
    redo(document, [step]);
    return writeChecked(document, current).text;
  }, adopted.text);
  const result = meant.source.read(meant.index, text);
  if (!sameData(meant.root, result.root)) throw refusal(meant, 'this value would not read back as meant', meant.root);
  return { splices: [difference(before, text)], text, result };
}
