/** Carries out a plan on the resource in its file. */
import { isDeepStrictEqual } from 'node:util';
import type { Cursor } from '../../cursor/cursor.js';
import { isNotApplicable } from '../../cursor/not-applicable.js';
import { KyeditError } from '../../support/errors.js';
import { fromData, isDataMap, toData, type Data } from '../../yaml/data.js';
import { dataAt, type DataPath } from './plain-data.js';
import type { PullPlan, PullStep } from './pull-plan.js';
import { reportSkippedFields } from './skipped-fields.js';

const dataOf = ({ value }: Cursor): Data | undefined => value && toData(value);
const stepInto = (cursor: Cursor, step: string | number): Cursor =>
  typeof step === 'number' ? cursor.index(step) : cursor.key(step);

/** An alias gets a change with its anchor, and must not get it twice. */
function isDoneByAnchor(root: Cursor, path: DataPath, result: Data): boolean {
  let cursor = root;
  return path.slice(0, -1).some((step, at) => {
    cursor = stepInto(cursor, step);
    const isAlias = cursor.entry?.value.kind === 'alias';
    return isAlias && isDeepStrictEqual(dataOf(cursor), dataAt(result, ...path.slice(0, at + 1)));
  });
}

function carryOut(root: Cursor, step: PullStep): void {
  const cursor = step.path.reduce(stepInto, root);
  if (step.op === 'remove') cursor.remove();
  else if (step.op === 'set') cursor.set(fromData(step.value));
  else cursor.parent?.append().set(fromData(step.value), { at: Number(step.path.at(-1)) });
}

/** A change to an anchor reaches its aliases, where the cluster may still have the old value. */
function fixAliases(cursor: Cursor, wanted: Data | undefined): void {
  const held = dataOf(cursor);
  if (isDeepStrictEqual(held, wanted)) return;
  if (cursor.entry?.value.kind !== 'alias') {
    if (isDataMap(held) && isDataMap(wanted)) {
      for (const key of Object.keys({ ...held, ...wanted })) fixAliases(cursor.key(key), dataAt(wanted, key));
      return;
    }
    if (Array.isArray(held) && Array.isArray(wanted) && held.length === wanted.length) {
      return wanted.forEach((item, at) => fixAliases(cursor.index(at), item));
    }
  }
  const { aliases, wording } = cursor.scope;
  if (aliases !== 'detach') {
    const hint = `pass ${wording.option('aliases', 'detach')} to replace the alias with a copy`;
    throw cursor.error('ANCHOR_IN_USE', `${cursor} shares an anchor with a value that differs in the cluster; ${hint}`);
  }
  if (wanted === undefined) cursor.remove();
  else cursor.set(fromData(wanted));
}

export function pullInto(root: Cursor, { steps, skippedFields, result }: PullPlan): void {
  reportSkippedFields(root, skippedFields);
  try {
    for (const step of steps)
      if (result === undefined || !isDoneByAnchor(root, step.path, result)) carryOut(root, step);
    if (result !== undefined) fixAliases(root, result);
  } catch (error) {
    // The editor would skip this resource, and go on with the others.
    throw isNotApplicable(error) ? new KyeditError('CONFLICT', error.reason, error) : error;
  }
}
