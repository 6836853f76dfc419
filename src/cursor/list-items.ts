/** Selects the list items that a bracket matches, and decides whether a missing item may be added. */
import { printPath, type FieldTest, type Step } from '../path/path.js';
import { matchesWildcard } from '../path/wildcard.js';
import { choicesFor, typoCorrectionFor, suggestionFor } from '../support/messages.js';
import { textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import type { ChildCursor, Cursor } from './cursor.js';
import { requireNotActionOutput } from './guards/action-output.js';
import { requireKnown } from './guards/schema-guard.js';
import { isSecretAt } from './is-secret.js';
import { leadsThroughList, passes, passesAsPattern } from './item-tests.js';
import { warnOfStarredItem } from './patterns.js';

const CONTAINER_LISTS = new Set(['containers', 'initContainers', 'ephemeralContainers']);
/** In a longer list, comparing a new name with every other name costs too much, and finds little. */
const LONGEST_COMPARED = 200;

type NameStep = Extract<Step, { kind: 'name' }>;
type MatchStep = Extract<Step, { kind: 'match' }>;

function requireSingle<Items extends Cursor[]>(list: Cursor, items: Items, asked: string): Items {
  const [, second] = items;
  if (!second || list.scope.isQuery) return items;
  const lines = items
    .flatMap(({ entry }) => (entry ? list.scope.draft.document.locationOf(entry).line : []))
    .join(', ');
  throw second.error('AMBIGUOUS', `${asked} matches the items on lines ${lines}; select an item by its index`);
}

/** As `list[FIELD=VALUE]` in a list of maps: for an edit, exactly one item. */
export function byField(list: Cursor, field: string, value: string): [Cursor, ...Cursor[]] {
  const items = list.matching(field, value);
  return items.length === 1 ? items : requireSingle(list, items, String(items[0]));
}

/** Undefined if neither the items nor the schema show the item type. */
function holdsScalars(list: Cursor): boolean | undefined {
  const first = list.index(0).value;
  if (first) return first.kind === 'scalar';
  const type = list.schema?.items?.type;
  return type === undefined || type === 'any' ? undefined : type !== 'map' && type !== 'list';
}

const spell = (list: Cursor, name: string): string => printPath([...list.path, { kind: 'name', name }]);

const hasKey = (text: string | undefined, key: string): boolean => text?.startsWith(`${key}=`) === true;

/** The items with exactly this text; else the items that match the text as a pattern, or the item `TEXT=...`. */
function byText(list: Cursor, text: string, isPattern: boolean = false): Cursor[] {
  const items = list.children();
  const same = items.filter((item) => item.text === text);
  if (same.length > 0) return same;
  if (isPattern) {
    const matches = items.filter((item) => item.text !== undefined && matchesWildcard(text, item.text));
    warnOfStarredItem(list, [text], matches);
    return matches;
  }
  const keyed = items.filter((item) => hasKey(item.text, text)).map((item) => item.matchedBy(text));
  return keyed.length > 0 ? requireSingle(list, keyed, spell(list, text)) : [list.append().matchedBy(text)];
}

function isListField(list: Cursor, field: string): boolean {
  const sample = list.value?.kind === 'seq' ? list.value.entries.slice(0, LONGEST_COMPARED) : [];
  let schema = list.schema?.items;
  for (const key of schema?.field(field) ? [field] : field.split('.')) {
    schema = schema?.field(key);
    if (schema?.type === 'list') return true;
  }
  return sample.some(({ value }) => leadsThroughList(value, field));
}

/** For several tests, a pattern or a field that is a list or lies below one. Only plain values for plain fields can add an item. */
function byTests(list: Cursor, first: FieldTest, more: FieldTest[]): Cursor[] {
  const tests = [first, ...more];
  const items = list.value?.kind === 'seq' ? list.children() : [];
  const same = items.filter(({ value }) => tests.every((test) => passes(value, test)));
  if (same.length > 0) return requireSingle(list, same, printPath([...list.path, { ...first, kind: 'match', more }]));
  if (tests.some(({ isPattern }) => isPattern)) {
    const matches = items.filter(({ value }) => tests.every((test) => passesAsPattern(value, test)));
    const patterns = tests.filter(({ isPattern }) => isPattern).map(({ value }) => value);
    warnOfStarredItem(list, patterns, matches);
    return matches;
  }
  return tests.some(({ field }) => isListField(list, field)) ? [] : [list.itemPassing(first, more)];
}

/** `list[FIELD=VALUE,...]`. In a list of scalars, all of it is the item's text: `args[--heat=low]`. */
export function byMatch(list: Cursor, step: MatchStep): Cursor[] {
  const { field, isDoubled, more = [] } = step;
  const value = [step.value, ...more.map((test) => `${test.field}=${test.value}`)].join(',');
  const isPattern = [step, ...more].some((test) => test.isPattern);
  if (holdsScalars(list) ?? field.startsWith('-')) {
    const doubled = `${field}==${value}`;
    const isReallyDoubled = isDoubled && list.children().some(({ text }) => text === doubled);
    return byText(list, isReallyDoubled ? doubled : `${field}=${value}`, isPattern);
  }
  const items = byField(list, field, value);
  const isPlain = more.length === 0 && !isPattern;
  return items[0].exists() || (isPlain && !isListField(list, field)) ? items : byTests(list, step, more);
}

/** `list[NAME]` */
export function byName(list: Cursor, { name, isPattern }: NameStep): Cursor[] {
  if (holdsScalars(list)) return byText(list, name, isPattern);
  const field = list.schema?.listKey ?? 'name';
  const items = byField(list, field, name);
  if (isPattern && !items[0].exists()) return byTests(list, { field, value: name, isPattern }, []);
  if (items[0].exists() || list.scope.isQuery || !CONTAINER_LISTS.has(list.name ?? '')) return items;
  requireKnown(list);
  requireNotActionOutput(items[0]);
  const names = list.children().flatMap((item) => item.key('name').text ?? []);
  const reason = `${list} has no container ${name}${choicesFor(name, names)} ([name=${name}] adds one)`;
  throw list.error('NOT_FOUND', reason, suggestionFor(name, names));
}

/** The path as it was asked for: a missing item of a list of scalars is otherwise just `[+]`. */
export function spellAsAsked(cursor: Cursor): string {
  const { parent, matchedText } = cursor;
  if (!parent || matchedText === undefined) return String(cursor);
  return spell(parent, isSecretAt(cursor) ? matchedText.replace(/=.*/s, '=...') : matchedText);
}

/** The items on the way to the cursor that a bracket asked for, and that a write there would add. */
export function itemsToAdd(cursor: Cursor): ChildCursor[] {
  const items: ChildCursor[] = [];
  for (let at = cursor; at.isChild() && !at.exists(); at = at.parent) {
    if (at.link.kind === 'match' || at.matchedText !== undefined) items.push(at);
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
  const wanted = link.kind === 'match' ? link.value : (item.matchedText ?? '');
  const name = nameOf(item, item);
  const passesAll =
    link.kind === 'match'
      ? name === wanted && (link.more ?? []).every((test) => passes(item.value, test))
      : name === wanted || hasKey(name, wanted);
  if (!passesAll) {
    const reason = `${spellAsAsked(item)} does not exist, and is not added, as the new item would not match it; [+] appends`;
    throw list.error('NOT_FOUND', reason);
  }
  if (list.value?.kind !== 'seq' || list.value.entries.length > LONGEST_COMPARED || isSecretAt(item)) return;
  const others = list.children().flatMap((other) => (other.entry === item.entry ? [] : (nameOf(other, item) ?? [])));
  const near = typoCorrectionFor(
    wanted,
    link.kind === 'match' || name === wanted ? others : others.map((text) => text.split('=')[0] ?? ''),
  );
  if (near) list.report('possible-typo', `${spellAsAsked(item)} is added as a new item; did you mean ${near}?`);
}

/** `literals[HEAT]=high` would put `high` where `HEAT=low` was, which nobody means. */
export function requireWholeItem(item: Cursor, value: Value): void {
  const key = item.matchedText;
  if (key === undefined || !item.exists() || value.kind !== 'scalar' || /^-|=/.test(value.text)) return;
  throw item.error('BAD_VALUE', `${spellAsAsked(item)} is the whole item, so give it as ${key}=VALUE`);
}
