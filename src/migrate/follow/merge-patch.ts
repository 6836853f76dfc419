/** A strategic merge patch moves only with the resources that it is for. */
import type { Cursor } from '../../cursor/cursor.js';
import type { PatchUse } from '../../schema/build.js';
import { fromData } from '../../yaml/data.js';
import { needsPerson } from '../manual-step.js';
import { whyLeft, whyRemote } from './forecast.js';
import { pickedAsWritten } from './selectors.js';
import { warnIfUnseen } from './targets.js';

export function requireResourceMoves(patch: Cursor, successor: string): void {
  const { scope } = patch;
  const { holder, outermost, file, resource } = scope;
  const field = patch.key('apiVersion');
  const build = outermost && file?.buildOf(outermost);
  const target = holder?.name === 'patch' ? holder.parent?.key('target').value : undefined;
  const uses: PatchUse[] = holder ? (build ? [{ build, target }] : []) : (file?.usesAsPatch() ?? []);
  if (holder && !target) warnIfUnseen(field, build, successor);
  const { apiVersion, kind, name } = resource;
  for (const use of uses) {
    const picked = pickedAsWritten(use.target ?? fromData({ apiVersion, kind, name }), use.build);
    const left = picked.map((built) => whyLeft(built, scope)).find(Boolean);
    if (left) throw needsPerson(field, left);
    if (picked.length === 0 && use.build.remotes.length > 0) throw needsPerson(field, whyRemote(use.build.remotes));
  }
}
