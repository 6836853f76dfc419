import type { KyeditError, Location, Note } from '../support/errors.js';
import { RULES, type RuleName } from './catalogue.js';

/** The catalogue gives the level. A note never stops a run, so a rule whose level is `error` gives a warning. */
export function noteFor(rule: RuleName, message: string, location: Location = {}): Note {
  const level = RULES[rule].level === 'note' ? 'note' : 'warning';
  return { level, rule, message, ...location };
}

/** For an error that turned out not to stop the run. `outcome` says what happened instead. */
export function noteForError(rule: RuleName, error: KyeditError, outcome: string): Note {
  const { code, reason, file, line, column } = error;
  return { ...noteFor(rule, `${outcome}: ${reason}`, { file, line, column }), code };
}

/** For code that has no place in a file to name. */
export type ReportNote = (rule: RuleName, message: string) => void;
