/** Refuses the edits of a template whose rendering cannot be predicted. Each does nothing for a plain document. */
import { noteFor } from '../../diagnostics/note.js';
import type { Chart } from '../../schema/file-context.js';
import { columnOf } from '../../yaml/lines.js';
import { keyText } from '../../yaml/lookup.js';
import { isFresh, sourceEntriesOf, type Collection, type Entry, type Value } from '../../yaml/nodes.js';
import { hasAction } from '../../yaml/template/actions.js';
import { planHoist } from '../../yaml/template/hoist.js';
import type { ActionLine } from '../../yaml/template/mask.js';
import type { Template } from '../../yaml/template/template.js';
import type { Outputs } from '../chart/outputs.js';
import type { Cursor, ExistingCursor } from '../cursor.js';
import { memberAt, outputsAt, refusal, hintForActions, writersAt } from './action-output.js';

const UNORDERED_LISTS = new Set([
  'volumes',
  'volumeMounts',
  'volumeDevices',
  'ports',
  'tolerations',
  'imagePullSecrets',
]);

/** Whether the collection's members are independent, so that a new member can be added beside any others. */
function isOpenEnded({ name, schema }: Cursor, kind: Collection['kind']): boolean {
  if (kind === 'seq') return schema === undefined || schema.type === 'list' || schema.isFreeForm;
  return /labels$|annotations$/i.test(name ?? '') || schema?.isMapOfScalars === true;
}

/** Whether it writes members of this kind, and never the `{}` that `toYaml` makes of an empty value. */
function writesOnlyMembers(outputs: Outputs, entry: Entry, line: ActionLine, kind: Collection['kind']): boolean {
  const output = outputs.ofLine(line);
  if (line.isEmptyValue || (kind === 'seq' ? output.hasKeys : output.hasItems)) return false;
  if (!output.isOpaque && !output.mayBeEmptyValue) return true;
  if (outputs.chart) return !output.mayBeEmptyValue;
  // With no chart to read, a condition around it or a named template is taken at its word.
  const { template } = outputs;
  const isGuarded = template.branchAt(line.actions.at(-1)?.start ?? line.start) !== template.branchAt(entry.start);
  return isGuarded || line.actions.length > 1 || line.actions.every(({ code }) => /^(include|template)\b/.test(code));
}

/** Finds out which of the actions below a key, in its own column, write its items. */
function markLevelItems(cursor: Cursor, entry: Entry): void {
  const outputs = outputsAt(cursor);
  const { value } = entry;
  if (!outputs || !entry.key || isFresh(entry)) return;
  const { template } = outputs;
  const column = columnOf(template.raw, entry.start);
  const producers = template.producersOf(entry);
  const isLevelList = value.kind === 'seq' && !isFresh(value) && columnOf(template.raw, value.start) === column;
  const isEmpty = value.kind === 'scalar' && value.start === value.end && producers[0]?.column === column;
  if (!isLevelList && !(isEmpty && isOpenEnded(cursor, 'seq'))) return;
  for (const line of producers) {
    const output = outputs.ofLine(line);
    if (line.column !== column) continue;
    if (output.hasKeys || (output.isOpaque && !isEmpty)) return;
    template.levelItems.add(line);
  }
}

/** Moves the key out of the branches that its parent is not in, if they render nothing else. */
function hoist(template: Template, entry: Entry, column: number): void {
  if (!entry.key || !entry.parent || isFresh(entry) || hasAction(keyText(entry) ?? '')) return;
  const plan = planHoist(template, entry, template.branchOf(entry.parent), column);
  if (plan) template.hoisted.set(entry, plan);
}

/**
 * For a cursor that is to get a child but holds a scalar. If actions write members there and new ones can stand beside
 * them, this marks the entry as joined and returns true.
 */
export function joinMembersFromActions(cursor: ExistingCursor, kind: Collection['kind']): boolean {
  const outputs = outputsAt(cursor);
  const { entry, value } = cursor;
  if (!outputs || value.kind !== 'scalar' || !hasAction(value.text)) return false;
  const { template } = outputs;
  const all = value.start === value.end ? template.producersOf(entry) : [];
  const column = all[0]?.column;
  // Actions with less indentation write the keys that follow.
  const producers = all.filter((line) => !((line.column ?? 0) < (column ?? 0)));
  const isSafe = isOpenEnded(cursor, kind) && producers.every((line) => writesOnlyMembers(outputs, entry, line, kind));
  markLevelItems(cursor, entry);
  if (isSafe && column !== undefined && column >= 0) hoist(template, entry, column);
  if (!isSafe || column === undefined || !template.placeUnder(entry, kind)) {
    const at = all[0]?.actions[0]?.start ?? Math.max(value.start, entry.start, 0);
    const hint = hintForActions(writersAt(cursor, undefined));
    throw refusal(cursor, at, `an action writes ${cursor}, so its content cannot be edited here; ${hint}`);
  }
  template.joined.add(entry);
  return true;
}

/** A list whose own items an `if` switches on is that feature's, and stays in it. */
function hoistSpelledOut(template: Template, holder: Cursor, container: Collection): void {
  const { owner } = container;
  if (!owner || container.flow || isFresh(container) || !isOpenEnded(holder, container.kind)) return;
  const branch = template.branchAt(owner.start);
  const hasOwnItem = sourceEntriesOf(container).some(({ start }) => template.branchAt(start) === branch);
  if (container.kind === 'seq' && hasOwnItem && branch?.opener.code.startsWith('if')) return;
  markLevelItems(holder, owner);
  hoist(template, owner, columnOf(template.raw, container.start));
}

function hasDependencies(chart: Chart): boolean {
  return ['Chart.yaml', 'requirements.yaml'].some((name) => /^dependencies:/m.test(chart.read(name)?.text ?? ''));
}

/** Refuses a new member that an action writes too, or may. */
export function requireNoDuplicate(cursor: Cursor, value: Value): void {
  const outputs = outputsAt(cursor);
  const { parent } = cursor;
  const member = outputs && memberAt(cursor, value);
  if (!outputs || !parent || !member) return;
  const writers = writersAt(parent, member);
  const duplicate = writers.find((writer) => writer.find(member));
  const name = 'key' in member ? String(cursor) : `${parent}[${member.field}=${member.value}]`;
  if (duplicate) {
    throw refusal(
      cursor,
      duplicate.start,
      `a template action writes ${name} already, so it would be there twice; ${hintForActions([duplicate], member)}`,
    );
  }
  const unknowns = writers.filter((writer) => writer.isOpaque || (!outputs.chart && writer.valuesPaths.length > 0));
  // Outside a chart, or in a dependency that is not fetched, nothing can be looked up.
  const { chart } = outputs;
  const readable = chart && unknowns.find(({ origin }) => origin.missing.length === 0 || !hasDependencies(chart));
  const unknown = readable ?? unknowns[0];
  if (!unknown) return;
  // A scalar or an item that comes last wipes nothing, so it is let through.
  const isPlaced =
    parent.value?.kind === 'scalar' || !parent.value || outputs.template.unplacedIn(parent.value).length === 0;
  const reason = `this action may write ${name} too, and the later value would override the earlier; ${hintForActions([unknown])}`;
  if (readable || !isPlaced || ('key' in member && value.kind !== 'scalar'))
    throw refusal(cursor, unknown.start, reason);
  const { notes, document } = cursor.scope.draft;
  const message = `${reason}; run helm dependency build to have it checked`;
  if (chart && !notes.some((note) => note.message === message))
    notes.push(noteFor('template-unknown', message, document.source.locationOf(document.offset + unknown.start)));
}

/** The index at which a new member can stand outside every `if`, `with` and `range` that its parent is not in. */
export function indexForNew(
  cursor: Cursor,
  container: Collection,
  value: Value,
  wanted: number | undefined,
): number | undefined {
  const outputs = outputsAt(cursor);
  if (!outputs) return wanted;
  const { template } = outputs;
  const producers = template.producersIn(container);
  const empty = producers.find(({ isEmptyValue }) => isEmptyValue);
  if (empty) throw refusal(cursor, empty.start, `${cursor} cannot be added beside this empty value`);
  requireNoDuplicate(cursor, value);
  const hasSureMember =
    isFresh(container) ||
    sourceEntriesOf(container).some(({ start }) => template.branchAt(start) === template.branchOf(container));
  const emptied =
    outputs.chart &&
    !hasSureMember &&
    producers.map((line) => outputs.ofLine(line)).find((output) => output.mayBeEmptyValue);
  if (emptied)
    throw refusal(
      cursor,
      emptied.start,
      `${cursor} cannot be added beside the empty value that this action may write; ${hintForActions([emptied])}`,
    );
  // A list that is level with its key ends where an action writes the next key.
  const ender = container.kind === 'seq' && producers.find((line) => outputs.ofLine(line).hasKeys);
  if (ender && wanted === undefined)
    throw refusal(cursor, ender.start, `this action ends the list, so ${cursor} cannot be added`);
  if (cursor.parent && (wanted ?? Infinity) >= container.entries.length)
    hoistSpelledOut(template, cursor.parent, container);
  if (container.flow || isFresh(container)) return wanted;
  const source = sourceEntriesOf(container);
  const disguised = source.find((entry) => cursor.name !== undefined && keyText(entry)?.endsWith(`}}${cursor.name}`));
  if (disguised) throw refusal(cursor, disguised.start, `${cursor} follows a template action on this line`);

  const { entries } = container;
  const isMatch = (index: number): boolean => {
    const previous =
      index === entries.length ? source.at(-1) : entries.slice(0, index).findLast((entry) => !isFresh(entry));
    return template.placeIn(container, previous) !== undefined;
  };
  // Where the order means nothing, an earlier position does as well.
  for (let index = wanted ?? entries.length; index >= 0; index--) {
    if (isMatch(index)) return index;
    if (container.kind === 'seq' && !UNORDERED_LISTS.has(cursor.parent?.name ?? '')) break;
  }
  throw refusal(cursor, source.at(-1)!.start, `there is no line for ${cursor} that is outside the actions around it`);
}

export function requireRemovable(cursor: Cursor, entry: Entry): void {
  const template = outputsAt(cursor)?.template;
  markLevelItems(cursor, entry);
  if (!template || isFresh(entry) || entry.parent!.flow || template.tailOf(entry) !== undefined) return;
  throw refusal(cursor, entry.start, `kyedit cannot tell where ${cursor} ends among the actions below it`);
}

/** A scalar that is spelled out ends where it ends; any other value may go on in the actions below. */
export function requireReplaceable(cursor: Cursor, entry: Entry): void {
  const template = outputsAt(cursor)?.template;
  const { value } = entry;
  const mayGoOn = value.kind === 'scalar' ? value.start === value.end : value.kind !== 'alias' && !value.flow;
  if (template && entry.parent && mayGoOn && !template.joined.has(entry)) requireRemovable(cursor, entry);
}

/** Whether actions write members beside the literal members, so that the collection is never empty. */
export function hasMembersFromActions(cursor: Cursor): boolean {
  const { value } = cursor;
  return (
    value !== undefined && value.kind !== 'scalar' && Boolean(outputsAt(cursor)?.template.producersIn(value).length)
  );
}
