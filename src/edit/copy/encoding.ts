/** Values whose text means something else in their new place. */
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { isEncrypted } from '../../schema/resource.js';
import { printJson } from '../../yaml/print/flow.js';

const holdsBase64 = ({ schema }: Cursor): boolean => schema?.name === 'bytes' || schema?.field('key')?.name === 'bytes';

/** As from a Secret's `data` to its `stringData`, or back. */
export function warnOfEncoding(from: ExistingCursor, to: Cursor): void {
  if (!from.schema || !to.schema || to.schema.isFreeForm || holdsBase64(from) === holdsBase64(to)) return;
  const [encoded, plain] = holdsBase64(from) ? [from, to] : [to, from];
  to.report('doubtful-value', `${encoded} holds base64 and ${plain} does not, but the text is taken over as it is`);
}

/** SOPS ties an encrypted value to its path and to the key of its file. */
export function requireDecrypted(from: ExistingCursor): void {
  if (!isEncrypted(from.scope.draft.document.root) || !printJson(from.value, 0).includes('ENC[')) return;
  const problem = `${String(from) || 'this'} is encrypted with SOPS, and could not be decrypted in another place`;
  throw from.error('ENCRYPTED', `${problem}; copy from the output of sops decrypt`);
}
