import type { Cursor } from './cursor.js';

/** Whether no message may quote the value at the cursor. */
export function isSecretAt({ scope }: Cursor): boolean {
  return (scope.outermost ?? scope.resource).kind === 'Secret';
}
