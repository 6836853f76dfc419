/** Refuses the edits of a template whose rendering cannot be foreseen. Each does nothing for a plain document. */
import type { KyeditError } from '../../errors.js';
import { keyText } from '../../yaml/lookup.js';
import { isFresh, sourceEntriesOf, type Collection, type Entry, type Value } from '../../yaml/nodes.js';
import { hasAction } from '../../yaml/template/actions.js';
import type { ActionLine } from '../../yaml/template/mask.js';
import type { Template } from '../../yaml/template/template.js';
import type { Cursor, ExistingCursor } from './cursor.js';

function refusal(cursor: Cursor, at: number, reason: string): KyeditError {
  const { document } = cursor.scope.draft;
  return document.errorAt('TEMPLATE', reason, at);
}

const holdsLabels = ({ name, schema }: Cursor): boolean =>
  /labels$|annotations$/i.test(name ?? '') || schema?.isMapOfScalars === true;

/** `toYaml` of an empty map is `{}`, beside which no key can stand, unless an `if` or `with` keeps it out. */
function writesOnlyKeys(template: Template, entry: Entry, line: ActionLine): boolean {
  const isGuarded =
    template.branchAt(line.actions.at(-1)!.start) !== template.branchAt(entry.start) || line.actions.length > 1;
  return isGuarded || line.actions.every(({ code }) => /^(include|template)\b/.test(code));
}

/**
 * For a cursor that is to get a child but holds a scalar. If actions write keys there and new ones can stand beside
 * them, this marks the entry as joined and returns true.
 */
export function joinProducedKeys(cursor: ExistingCursor, kind: 'map' | 'seq'): boolean {
  const { template } = cursor.scope.draft.document;
  const { entry, value } = cursor;
  if (!template || value.kind !== 'scalar' || !hasAction(value.text)) return false;
  const producers = value.start === value.end ? template.producersOf(entry) : [];
  const isSafe = producers.length > 0 && producers.every((line) => writesOnlyKeys(template, entry, line));
  if (kind !== 'map' || !holdsLabels(cursor) || !isSafe || !template.placeUnder(entry)) {
    const at = producers[0]?.actions[0]?.start ?? Math.max(value.start, entry.start, 0);
    const reason = `an action writes ${cursor}, so what is in it cannot be edited here; change the chart's values instead`;
    throw refusal(cursor, at, reason);
  }
  template.joined.add(entry);
  return true;
}

/** The index at which a new member can stand outside every `if`, `with` and `range` that its parent is not in. */
export function indexForNew(
  cursor: Cursor,
  container: Collection,
  value: Value,
  wanted: number | undefined,
): number | undefined {
  const { template } = cursor.scope.draft.document;
  if (!template) return wanted;
  const producers = template.producersIn(container);
  const [producer] = producers;
  const empty = producers.find(({ isEmptyValue }) => isEmptyValue);
  if (empty) throw refusal(cursor, empty.start, `${cursor} cannot stand beside this empty value`);
  if (producer && container.kind === 'map' && value.kind !== 'scalar') {
    throw refusal(
      cursor,
      producer.actions[0]!.start,
      `this action may write ${cursor} too, and one would hide the other`,
    );
  }
  if (container.flow || isFresh(container)) return wanted;
  const source = sourceEntriesOf(container);
  const disguised = source.find((entry) => cursor.name !== undefined && keyText(entry)?.endsWith(`}}${cursor.name}`));
  if (disguised) throw refusal(cursor, disguised.start, `${cursor} stands behind an action here`);

  const { entries } = container;
  const fits = (index: number): boolean => {
    const previous =
      index === entries.length ? source.at(-1) : entries.slice(0, index).findLast((entry) => !isFresh(entry));
    return template.placeIn(container, previous) !== undefined;
  };
  // The order of keys means nothing, so an earlier position does as well.
  for (let index = wanted ?? entries.length; index >= 0; index--) {
    if (fits(index)) return index;
    if (container.kind === 'seq') break;
  }
  throw refusal(cursor, source.at(-1)!.start, `there is no line for ${cursor} that is outside the actions around it`);
}

export function requireRemovable(cursor: Cursor, entry: Entry): void {
  const { template } = cursor.scope.draft.document;
  if (!template || isFresh(entry) || entry.parent!.flow || template.tailOf(entry) !== undefined) return;
  throw refusal(cursor, entry.start, `it cannot be told where ${cursor} ends among the actions below it`);
}

/** A scalar that is spelled out ends where it ends; any other value may go on in the actions below. */
export function requireReplaceable(cursor: Cursor, entry: Entry): void {
  const { template } = cursor.scope.draft.document;
  const { value } = entry;
  const isOpenEnded = value.kind === 'scalar' ? value.start === value.end : value.kind !== 'alias' && !value.flow;
  if (template && entry.parent && isOpenEnded && !template.joined.has(entry)) requireRemovable(cursor, entry);
}

/** Whether actions write members beside those that are spelled out, so that the collection is never empty. */
export function isAlsoProduced(cursor: Cursor): boolean {
  const { value } = cursor;
  return (
    value !== undefined &&
    value.kind !== 'scalar' &&
    Boolean(cursor.scope.draft.document.template?.producersIn(value).length)
  );
}

/** Says so if a new key will be rendered only on a condition that the resource itself does not have. */
export function noteCondition(cursor: Cursor, container: Collection): void {
  const { template } = cursor.scope.draft.document;
  const owner = container.owner!;
  const top = cursor.top.value;
  if (!template || !owner.parent || isFresh(owner) || top?.kind !== 'map' || isFresh(top)) return;
  if (template.branchAt(owner.start) === template.branchOf(top)) return;
  cursor.parent?.note(
    'note',
    `${cursor.parent} is inside an if, with or range, so ${cursor} is rendered only when it is`,
  );
}
