/** How a migration stops where it would have to guess. */
import type { Cursor } from '../cursor/cursor.js';
import { noteForError } from '../diagnostics/note.js';
import { isError, type ErrorCode, type KyeditError } from '../support/errors.js';

/** Throw the result: the attempt is undone, and reported at the cursor's line. `decision` says what a person has to do. */
export function needsPerson(at: Cursor, decision: string): KyeditError {
  return at.error('NEEDS_PERSON', decision);
}

/** A refusal of the cursor or the writer needs a person too. */
const MANUAL_STEP_CODES: ErrorCode[] = [
  'NEEDS_PERSON',
  'TEMPLATE',
  'THROUGH_ALIAS',
  'ANCHOR_IN_USE',
  'DUPLICATE_KEY',
  'CONFLICT',
  'WRONG_SHAPE',
  'CHECK_FAILED',
];

/** Reports a decision and undoes nothing. The command then exits with 1. */
export function reportDecision(at: Cursor, subject: string, error: KyeditError): void {
  const note = noteForError('manual-migration', error, `${subject} needs a person`);
  at.scope.draft.notes.push({ ...note, code: 'NEEDS_PERSON' });
}

/** Does all of `work`, or undoes the work and reports why. `subject` names what stays unchanged. Returns whether it was done. */
export function attempt(at: Cursor, subject: string, work: () => void): boolean {
  const { draft, changeLog, closers = [] } = at.scope;
  const { revision, document } = draft;
  const noteCount = draft.notes.length;
  const closerCount = closers.length;
  const forgetChanges = changeLog?.checkpoint();
  try {
    work();
    for (const close of closers.splice(closerCount).reverse()) close();
    // Actions and anchors may make the write fail, which must not stop the other resources.
    if (draft.revision > revision && (document.template || document.anchors.length > 0)) draft.finish();
    return true;
  } catch (error) {
    if (!isError(error, ...MANUAL_STEP_CODES)) throw error;
    draft.rollBack(revision);
    draft.notes.length = noteCount;
    closers.length = Math.min(closers.length, closerCount);
    forgetChanges?.();
    reportDecision(at, subject, error);
    return false;
  }
}
