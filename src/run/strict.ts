import type { Note } from '../support/errors.js';
import type { Reporter } from './options.js';
import { declareFields } from '../options/field.js';

export const STRICT_OPTION = declareFields({
  strict: { type: 'boolean', help: 'refuse an edit that would get a warning' },
});

export function refuseIfStrict(options: Reporter, pending: readonly Note[]): void {
  options.sink.refuseIfStrict(pending);
}
