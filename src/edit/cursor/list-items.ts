/** Picks the items of a list by what a bracket says, and decides whether one that is missing may be added. */
import { choicesFor, slipFor, suggestionFor } from '../../messages.js';
import { printPath, type Step } from '../../path/path.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import type { ChildCursor, Cursor } from './cursor.js';
import { isSecretAt } from './is-secret.js';
import { requireNotProduced } from './produced.js';
import { requireKnown } from './schema-guard.js';

const CONTAINER_LISTS = new Set(['containers', 'initContainers', 'ephemeralContainers']);
/** In a longer list, comparing a new name with every other one costs too much, and tells little. */
const LONGEST_COMPARED = 200;

type MatchStep = Extract<Step, { kind: 'match' }>;

function requireSingle<Items extends Cursor[]>(list: Cursor, items: Items, asked: string): Items {
  const [, second] = items;
  if (!second || list.scope.isQuery) return items;
  const lines = items
    .flatMap(({ entry }) => (entry ? list.scope.draft.document.locationOf(entry).line : []))
    .join(', ');
  throw second.error('AMBIGUOUS', `${asked} matches the items on lines ${lines}; pick one by its index`);
}

/** As `list[FIELD=VALUE]` in a list of maps: for an edit, exactly one item. */
export function byField(list: Cursor, field: string, value: string): [Cursor, ...Cursor[]] {
  const items = list.matching(field, value);
  return items.length === 1 ? items : requireSingle(list, items, String(items[0]));
}

/** Undefined if neither the items nor the schema tell. */
function holdsScalars(list: Cursor): boolean | undefined {
  const first = list.index(0).value;
  if (first) return first.kind === 'scalar';
  const type = list.schema?.items?.type;
  return type === undefined || type === 'any' ? undefined : type !== 'map' && type !== 'list';
}

const spell = (list: Cursor, name: string): string => printPath([...list.path, { kind: 'name', name }]);

const hasKey = (text: string | undefined, key: string): boolean => text?.startsWith(`${key}=`) === true;

/** The items with this very text or, failing those, the one that is `TEXT=...`. */
function byText(list: Cursor, text: string): Cursor[] {
  const items = list.children();
  const same = items.filter((item) => item.text === text);
  if (same.length > 0) return same;
  const keyed = items.filter((item) => hasKey(item.text, text)).map((item) => item.pickedBy(text));
  return keyed.length > 0 ? requireSingle(list, keyed, spell(list, text)) : [list.append().pickedBy(text)];
}

/** `list[FIELD=VALUE]`. In a list of scalars, all of it is the item's text: `args[--heat=low]`. */
export function byMatch(list: Cursor, { field, value, isDoubled }: MatchStep): Cursor[] {
  if (!(holdsScalars(list) ?? field.startsWith('-'))) return byField(list, field, value);
  const doubled = `${field}==${value}`;
  return byText(
    list,
    isDoubled && list.children().some(({ text }) => text === doubled) ? doubled : `${field}=${value}`,
  );
}

/** `list[NAME]` */
export function byName(list: Cursor, name: string): Cursor[] {
  if (holdsScalars(list)) return byText(list, name);
  const items = byField(list, list.schema?.listKey ?? 'name', name);
  if (items[0].exists() || list.scope.isQuery || !CONTAINER_LISTS.has(list.name ?? '')) return items;
  requireKnown(list);
  requireNotProduced(items[0]);
  const names = list.children().flatMap((item) => item.key('name').text ?? []);
  const reason = `${list} has no container ${name}${choicesFor(name, names)} ([name=${name}] adds one)`;
  throw list.error('NOT_FOUND', reason, suggestionFor(name, names));
}

/** The path as it was asked for: a missing item of a list of scalars is otherwise just `[+]`. */
export function spellAsAsked(cursor: Cursor): string {
  const { parent, pickedText } = cursor;
  if (!parent || pickedText === undefined) return String(cursor);
  return spell(parent, isSecretAt(cursor) ? pickedText.replace(/=.*/s, '=...') : pickedText);
}

/** The items on the way to the cursor that a bracket asked for, and that a write there would add. */
export function itemsToAdd(cursor: Cursor): ChildCursor[] {
  const items: ChildCursor[] = [];
  for (let at = cursor; at.isChild() && !at.exists(); at = at.parent) {
    if (at.link.kind === 'match' || at.pickedText !== undefined) items.push(at);
  }
  return items;
}

function nameOf(item: Cursor, { link }: ChildCursor): string | undefined {
  if (link.kind !== 'match') return item.text;
  return textAt(item.value, link.field) ?? textAt(item.value, ...link.field.split('.'));
}

/** Call it once the item is there. An item that its own bracket would not find is refused, as each run would add another. */
export function checkAddedItem(item: ChildCursor): void {
  const { link, parent: list } = item;
  const wanted = link.kind === 'match' ? link.value : (item.pickedText ?? '');
  const name = nameOf(item, item);
  if (name !== wanted && !(link.kind !== 'match' && hasKey(name, wanted))) {
    const reason = `${spellAsAsked(item)} does not exist, and is not added, as the new item would not match it; [+] appends`;
    throw list.error('NOT_FOUND', reason);
  }
  if (list.value?.kind !== 'seq' || list.value.entries.length > LONGEST_COMPARED || isSecretAt(item)) return;
  const others = list.children().flatMap((other) => (other.entry === item.entry ? [] : (nameOf(other, item) ?? [])));
  const near = slipFor(
    wanted,
    link.kind === 'match' || name === wanted ? others : others.map((text) => text.split('=')[0] ?? ''),
  );
  if (near) list.note('warning', `${spellAsAsked(item)} is added as a new item; did you mean ${near}?`);
}

/** `literals[HEAT]=high` would put `high` where `HEAT=low` was, which nobody means. */
export function requireWholeItem(item: Cursor, value: Value): void {
  const key = item.pickedText;
  if (key === undefined || !item.exists() || value.kind !== 'scalar' || /^-|=/.test(value.text)) return;
  throw item.error('BAD_VALUE', `${spellAsAsked(item)} is the whole item, so give it as ${key}=VALUE`);
}
