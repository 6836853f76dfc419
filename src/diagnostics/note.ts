import type { Location, Note } from '../support/errors.js';
import { RULES, type RuleName } from './catalogue.js';

/** The catalogue gives the level. A note never stops a run, so a rule whose level is `error` gives a warning. */
export function noteFor(rule: RuleName, message: string, location: Location = {}): Note {
  const level = RULES[rule].level === 'note' ? 'note' : 'warning';
  return { level, rule, message, ...location };
}
