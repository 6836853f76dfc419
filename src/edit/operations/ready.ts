import type { PreparedOperation } from './definition.js';

/** An operation that a command works out for itself, as `pull` does. No recipe or caller can spell one. */
export class ReadyOperation {
  constructor(readonly prepared: PreparedOperation) {}
}
