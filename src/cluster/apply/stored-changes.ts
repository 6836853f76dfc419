/** What an edit changes in an object, and whether the server's answer has it. */
import { isDeepStrictEqual } from 'node:util';
import { parseQuantity } from '../../schema/quantity.js';
import { isDataMap, type Data } from '../../yaml/data.js';
import { childOf, dataAt, indexIn, knownSteps, setsBelow, type FieldPath, type FieldSet } from './field-set.js';

export interface FieldChange {
  path: FieldPath;
  /** Undefined for a removal. */
  wanted: Data | undefined;
}

/** Others add their own members to these maps, so removing one means removing the members that it had. */
const SHARED_MAPS = ['metadata', 'labels', 'annotations', 'data', 'binaryData'].map((key) => `f:${key}`);

/** An object as the server keeps it: a Secret's `stringData` becomes `data`. */
export function asStored(object: Data): Data {
  if (!isDataMap(object) || object.kind !== 'Secret' || object.apiVersion !== 'v1') return object;
  const { stringData, data, ...rest } = object;
  const encoded = (map: Data | undefined, from: BufferEncoding): [string, Data][] =>
    Object.entries(isDataMap(map) ? map : {}).map(([key, value]) => [
      key,
      typeof value === 'string' ? Buffer.from(value, from).toString('base64') : value,
    ]);
  const members = [...encoded(data, 'base64'), ...encoded(stringData, 'utf8')];
  return members.length === 0 ? rest : { ...rest, data: Object.fromEntries(members) };
}

/** A step for each item of both lists. Undefined if the list is replaced as a whole. */
function itemSteps(lists: readonly Data[][], known: readonly string[]): string[] | undefined {
  const [sample] = known;
  if (sample === undefined || sample.startsWith('i:')) return undefined;
  const keys = sample.startsWith('k:') ? Object.keys(JSON.parse(sample.slice(2)) as object) : undefined;
  const stepOf = (item: Data): string =>
    keys && isDataMap(item)
      ? `k:${JSON.stringify(Object.fromEntries(keys.map((key) => [key, item[key] ?? (key === 'protocol' ? 'TCP' : undefined)])))}`
      : `v:${JSON.stringify(item)}`;
  const steps = lists.flatMap((list) => {
    const byIndex = new Map(known.map((step) => [indexIn(list, step), step]));
    return list.map((item, at) => byIndex.get(at) ?? stepOf(item));
  });
  return [...new Set(steps)];
}

/** The managers' `sets` show how the items of each list are told apart. */
export function changesBetween(
  old: Data | undefined,
  wanted: Data | undefined,
  sets: readonly FieldSet[],
  path: FieldPath = [],
): FieldChange[] {
  if (isDeepStrictEqual(old, wanted)) return [];
  const sides = [old, wanted].filter((side) => side !== undefined);
  const known = knownSteps(sets);
  let steps: string[] | undefined;
  if (sides.every((side) => Array.isArray(side))) steps = itemSteps(sides, known);
  else if (sides.every(isDataMap)) {
    const isWhole = known.length === 0 && sets.length > 0;
    const isOpened = SHARED_MAPS.includes(path.at(-1) ?? '') || (sides.length === 2 && !isWhole);
    if (isOpened) steps = [...new Set(sides.flatMap((side) => Object.keys(side)))].map((key) => `f:${key}`);
  }
  if (!steps) return [{ path, wanted }];
  return steps.flatMap((step) =>
    changesBetween(childOf(old, step), childOf(wanted, step), setsBelow(sets, step), [...path, step]),
  );
}

/** The server leaves out what is empty, false or zero. */
function isBlank(data: Data | undefined): boolean {
  if (isDataMap(data)) return Object.values(data).every(isBlank);
  return Array.isArray(data) ? data.length === 0 : !data;
}

/** The server spells quantities and times in its own way. */
function isSameScalar(wanted: Data, stored: Data): boolean {
  if (wanted === stored) return true;
  if (typeof stored !== 'string' || typeof wanted === 'object') return false;
  const [asked, kept] = [parseQuantity(String(wanted)), parseQuantity(stored)];
  // The server rounds a quantity up to a thousandth.
  if (asked !== undefined && kept !== undefined) return Math.abs(asked - kept) < 0.001;
  return /^\d{4}-\d\d-\d\dT/.test(stored) && Math.abs(Date.parse(String(wanted)) - Date.parse(stored)) < 1000;
}

/** Whether `stored` has all of `wanted`. It may have more: defaults, and what admission adds. */
function holds(wanted: Data, stored: Data | undefined): boolean {
  if (wanted === null) return true;
  if (stored === undefined) return isBlank(wanted);
  if (Array.isArray(wanted)) {
    return (
      Array.isArray(stored) &&
      wanted.every((item, at) => holds(item, stored[at]) || stored.some((other) => holds(item, other)))
    );
  }
  if (!isDataMap(wanted)) return isSameScalar(wanted, stored);
  return isDataMap(stored) && Object.entries(wanted).every(([key, value]) => holds(value, childOf(stored, `f:${key}`)));
}

export interface UnstoredChanges {
  /** Set by the edit, but left as they were. */
  ignored: FieldPath[];
  /** Stored with another value than the edit's. */
  altered: FieldPath[];
  /** Removed by the edit, but still there with the same value. */
  kept: FieldPath[];
}

export function unstoredChangesOf(
  changes: readonly FieldChange[],
  before: Data | undefined,
  after: Data,
): UnstoredChanges {
  const unstored: UnstoredChanges = { ignored: [], altered: [], kept: [] };
  for (const { path, wanted } of changes) {
    const stored = dataAt(after, path);
    const isAsBefore = isDeepStrictEqual(stored, dataAt(before, path));
    if (wanted === undefined) {
      if (isAsBefore && !isBlank(stored)) unstored.kept.push(path);
    } else if (!holds(wanted, stored)) {
      unstored[isAsBefore || stored === undefined ? 'ignored' : 'altered'].push(path);
    }
  }
  return unstored;
}
