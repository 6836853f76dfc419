/** Finds the action that writes, or may write, something that a template does not spell out. */
import type { KyeditError } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { isCollection, isFresh, type Collection, type Value } from '../../yaml/nodes.js';
import { hasAction } from '../../yaml/template/actions.js';
import type { Member, Output } from '../chart/output.js';
import { outputsOf, type Outputs } from '../chart/outputs.js';
import type { Cursor } from '../cursor.js';

export function outputsAt({ scope }: Cursor): Outputs | undefined {
  return scope.draft.document.template && outputsOf(scope.draft.document, () => scope.file?.chart());
}

export function refusal(cursor: Cursor, at: number, reason: string): KyeditError {
  return cursor.scope.draft.document.errorAt('TEMPLATE', reason, at);
}

/** Whether actions write all of the value, which may well be a map or a list. */
export function isActionOutput({ scope, value }: Cursor): boolean {
  if (!scope.draft.document.template || value?.kind !== 'scalar' || isFresh(value)) return false;
  return hasAction(value.text) && value.text.startsWith('{{') && (value.style === 'plain' || value.start === value.end);
}

/** The member that the cursor stands for. An appended item is known by the key field of its `value`. */
export function memberAt({ link, parent }: Cursor, value?: Value): Member {
  if (link?.kind === 'key') return { key: link.key };
  if (link?.kind === 'match') return { field: link.field, value: link.value };
  const field = parent?.schema?.listKey ?? 'name';
  const text = textAt(value, field);
  return text === undefined ? undefined : { field, value: text };
}

/** Spelled-out members whose key, or key field, has an action in it, as in a `range`. */
function namedByActions(outputs: Outputs, container: Collection, member: Member): Output[] {
  if (isFresh(container) || !member) return [];
  return container.entries
    .filter((entry) => !isFresh(entry))
    .flatMap((entry) => {
      if ('key' in member)
        return entry.key && !isFresh(entry.key) && hasAction(keyText(entry) ?? '')
          ? outputs.ofScalar(entry.key, '', ':')
          : [];
      const name = valueAt(entry.value, member.field);
      const isWritten = name?.kind === 'scalar' && !isFresh(name) && hasAction(name.text);
      return isWritten ? outputs.ofScalar(name, `- ${member.field}: `, '') : [];
    });
}

/** The outputs that may give members to the value at the cursor. */
export function writersAt(cursor: Cursor, member: Member): Output[] {
  const outputs = outputsAt(cursor);
  const { value, entry } = cursor;
  if (!outputs || !value || !entry) return [];
  const { template } = outputs;
  if (isCollection(value)) {
    const lines = [...template.producersIn(value), ...template.unplacedIn(value)];
    return [...lines.map((line) => outputs.ofLine(line)), ...namedByActions(outputs, value, member)];
  }
  if (!isActionOutput(cursor)) return [];
  if (value.start < value.end) return [outputs.ofScalar(value, '', '')];
  return template.producersOf(entry).map((line) => outputs.ofLine(line));
}

const spellValuesPath = (path: string): string => `.Values.${path.replace(/\.\*.*/, '')}`.replace(/\.$/, '');

function spellChoices(paths: string[]): string | undefined {
  return paths.length > 0 ? [...new Set(paths.map(spellValuesPath))].slice(0, 3).join(' or ') : undefined;
}

export const valuesPathsOf = (writers: readonly Output[]): string | undefined =>
  spellChoices(writers.flatMap((writer) => writer.valuesPaths));

/** Where to make the change instead. */
export function hintForActions(writers: readonly Output[], member?: Member): string {
  const found = member ? writers.flatMap((writer) => writer.find(member) ?? []) : [];
  const holders = spellChoices(found.flatMap(({ valuesPath }) => valuesPath ?? []));
  if (holders) return `set ${holders} instead`;
  const paths = valuesPathsOf(writers);
  const [helper] = writers.flatMap(({ origin }) => origin.helper ?? []);
  const missing = [...new Set(writers.flatMap(({ origin }) => origin.missing))].map((name) => `"${name}"`);
  if (helper?.file && (found.length > 0 || (!paths && missing.length === 0))) {
    return `change the template "${helper.name}" in ${helper.file} instead${paths ? `, or set ${paths}` : ''}`;
  }
  if (paths) return `set ${paths} instead`;
  if (missing.length === 0) return "change the chart's values instead";
  return `no define of ${listed(missing)} was found in its chart or under charts/`;
}

/** Why something that is not spelled out may be rendered all the same. */
interface WritingAction {
  at: number;
  reason: string;
}

/** Undefined if the cursor exists, or if no action writes it with the chart's default values. */
function writingActionOf(cursor: Cursor): WritingAction | undefined {
  const outputs = outputsAt(cursor);
  if (!outputs || cursor.exists()) return undefined;
  let missing = cursor;
  while (missing.parent && !missing.parent.exists()) missing = missing.parent;
  const { parent } = missing;
  if (!parent || (parent.schema?.isClosed && !missing.schema)) return undefined;
  const member = memberAt(missing);
  const writers = writersAt(parent, member);
  const certain = writers.find((writer) => writer.find(member));
  const writer = certain ?? writers.find((one) => one.isOpaque || (!outputs.chart && one.valuesPaths.length > 0));
  if (!writer) return undefined;
  const what = certain ? `a template action writes ${missing}` : `a template action may write ${missing}`;
  const unreached = missing === cursor ? 'it' : String(cursor);
  return {
    at: writer.start,
    reason: `${what}, so ${unreached} cannot be reached here; ${hintForActions([writer], member)}`,
  };
}

/** For a cursor that was not found: the error to give instead of "does not exist", if that would be untrue. */
export function actionOutputError(cursor: Cursor): KyeditError | undefined {
  const writingAction = writingActionOf(cursor);
  const { draft, isQuery } = cursor.scope;
  return (
    writingAction && draft.document.errorAt(isQuery ? 'NOT_FOUND' : 'TEMPLATE', writingAction.reason, writingAction.at)
  );
}

export function requireNotActionOutput(cursor: Cursor): void {
  const error = actionOutputError(cursor);
  if (error) throw error;
}

/** For an edit of every member: refuses if actions write them all, and warns if they write some. */
export function requireMembersInReach(cursor: Cursor): void {
  if (!cursor.scope.draft.document.template || cursor.scope.isQuery) return;
  const writingAction = writingActionOf(cursor.index(0)) ?? writingActionOf(cursor);
  if (writingAction && cursor.children().length === 0) throw refusal(cursor, writingAction.at, writingAction.reason);
  warnOfMembersLeft(cursor);
}

export function warnOfMembersLeft(cursor: Cursor): void {
  if (!cursor.scope.draft.document.template || cursor.scope.isQuery) return;
  const writers = writersAt(cursor, undefined).filter((writer) => writer.find(undefined));
  if (writers.length > 0)
    cursor.report('action-left', `what template actions write in ${cursor} is unchanged; ${hintForActions(writers)}`);
}

/** Call it after a removal. */
export function warnIfActionStillWrites(cursor: Cursor): void {
  if (!cursor.scope.draft.document.template || cursor.link?.kind !== 'key' || !cursor.parent) return;
  const member = memberAt(cursor);
  const writers = writersAt(cursor.parent, member).filter((writer) => writer.find(member));
  if (writers.length > 0)
    cursor.report('action-left', `a template action still writes ${cursor}; ${hintForActions(writers, member)}`);
}

/** For a listing of the items at the cursor. */
export function noteUnlisted(list: Cursor): void {
  if (list.scope.draft.document.template && writingActionOf(list.append()))
    list.report('action-not-listed', `what template actions write in ${list} is not listed`);
}
