/** The sets of fields in `metadata.managedFields`, and the values that their members stand for. */
import { isDeepStrictEqual } from 'node:util';
import { printPath, type Step } from '../../path/path.js';
import { isDataMap, type Data, type DataMap } from '../../yaml/data.js';

/** Each step is `f:KEY` in a map; in a list, `k:` with an item's keys, `v:` with its value or `i:` with its index. */
export type FieldPath = readonly string[];

/** A tree of steps. A node is a member if it has no steps, or has the step `.`. */
export interface FieldSet {
  [step: string]: FieldSet;
}

export const stepsOf = (set: FieldSet): [string, FieldSet][] => Object.entries(set).filter(([step]) => step !== '.');
export const isMember = (set: FieldSet): boolean => '.' in set || Object.keys(set).length === 0;
export const isKeyStep = (step: string): boolean => step.startsWith('f:');
export const isWithin = (outer: FieldPath, path: FieldPath): boolean => outer.every((step, at) => step === path[at]);

/** What each of the sets has below `step`. */
export const setsBelow = (sets: readonly FieldSet[], step: string): FieldSet[] =>
  sets.flatMap((set) => set[step] ?? []);

export function setAt(set: FieldSet, path: FieldPath): FieldSet | undefined {
  return path.reduce<FieldSet | undefined>((inner, step) => inner?.[step], set);
}

export function hasMember(set: FieldSet, path: FieldPath): boolean {
  const inner = setAt(set, path);
  return inner !== undefined && isMember(inner);
}

export function membersOf(set: FieldSet, path: FieldPath = []): FieldPath[] {
  const below = stepsOf(set).flatMap(([step, inner]) => membersOf(inner, [...path, step]));
  return path.length > 0 && isMember(set) ? [path, ...below] : below;
}

export function setOf(members: readonly FieldPath[]): FieldSet {
  const root: FieldSet = {};
  for (const path of members) path.reduce((set, step) => (set[step] ??= {}), root)['.'] = {};
  const shortened = (set: FieldSet): FieldSet =>
    stepsOf(set).length === 0
      ? {}
      : Object.fromEntries(Object.entries(set).map(([step, inner]) => [step, shortened(inner)]));
  return shortened(root);
}

const operandOf = (step: string): Data => JSON.parse(step.slice(2)) as Data;

/** The index of the item that a step means, or -1. A manifest may leave a key to its default, as a port does `protocol`. */
export function indexIn(list: readonly Data[], step: string): number {
  if (isKeyStep(step)) return -1;
  const operand = operandOf(step);
  if (step.startsWith('i:')) return Number(operand) < list.length ? Number(operand) : -1;
  if (!isDataMap(operand) || step.startsWith('v:')) return list.findIndex((item) => isDeepStrictEqual(item, operand));
  const keys = Object.entries(operand);
  const exact = list.findIndex((item) => isDataMap(item) && keys.every(([key, value]) => item[key] === value));
  if (exact >= 0) return exact;
  const isMatch = (item: DataMap, key: string, value: Data): boolean =>
    item[key] === undefined ? key !== 'protocol' || value === 'TCP' : item[key] === value;
  return list.findIndex(
    (item) =>
      isDataMap(item) && keys.some(([key]) => key in item) && keys.every(([key, value]) => isMatch(item, key, value)),
  );
}

/** A null counts as missing, as it does for the server. */
export function childOf(data: Data | undefined, step: string): Data | undefined {
  if (Array.isArray(data)) return data[indexIn(data, step)] ?? undefined;
  const key = step.slice(2);
  return isDataMap(data) && isKeyStep(step) && Object.hasOwn(data, key) ? (data[key] ?? undefined) : undefined;
}

export function dataAt(data: Data | undefined, path: FieldPath): Data | undefined {
  return path.reduce(childOf, data);
}

/** The steps below a value that the sets know. With none, the value is only ever owned and replaced as a whole. */
export function knownSteps(sets: readonly FieldSet[]): string[] {
  return [...new Set(sets.flatMap((set) => stepsOf(set).map(([step]) => step)))];
}

/** As a user would write it: `spec.containers[web].image`. */
export function describeField(path: FieldPath): string {
  return printPath(
    path.map((step): Step => {
      if (isKeyStep(step)) return { kind: 'key', key: step.slice(2) };
      const operand = operandOf(step);
      if (step.startsWith('i:')) return { kind: 'index', index: Number(operand) };
      if (!isDataMap(operand)) return { kind: 'name', name: String(operand) };
      if (typeof operand.name === 'string') return { kind: 'name', name: operand.name };
      const [field = '', value] = Object.entries(operand)[0] ?? [];
      return { kind: 'match', field, value: String(value) };
    }),
  );
}
