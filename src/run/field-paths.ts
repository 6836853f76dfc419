/** Writes into plain data at kustomize's paths. */
import { isDataMap, type Data } from '../yaml/data.js';

/** A field spec's `a/b[]/c`, where `\/` is a slash in a key. */
export const stepsOfFieldSpec = (path: string): string[] =>
  path
    .split(/(?<!\\)\//)
    .filter(Boolean)
    .flatMap((step) => (step.endsWith('[]') ? [step.slice(0, -2), '*'] : [step.replaceAll('\\/', '/')]));

/** A replacement's `a.[name=b].0.[c.d]`. */
export const stepsOfFieldPath = (path: string): string[] =>
  (path.match(/\[[^\]]*\]|(?:\\\.|[^.])+/g) ?? []).map((step) =>
    step.replace(/^\[([^=]*)\]$/, '$1').replaceAll('\\.', '.'),
  );

const ITEM_STEP = /^(\d+|\*|\[.*\])$/;

type Change = (old: Data | undefined) => Data;

function changeItems(items: Data[], steps: string[], creates: boolean, change: Change): Data[] {
  const [step = '', ...rest] = steps;
  // A field spec passes through a list as if it were not there.
  if (!ITEM_STEP.test(step)) return items.map((item) => changedAt(item, steps, creates, change) ?? item);
  const [, key, value = ''] = /^\[([^=]*)=(.*)\]$/.exec(step) ?? [];
  const isMeant = (item: Data, at: number): boolean =>
    key === undefined ? step === '*' || Number(step) === at : String(isDataMap(item) ? item[key] : item) === value;
  const isNew = creates && step !== '*' && !items.some(isMeant);
  const all = isNew ? [...items, key ? { [key]: value } : null] : items;
  return all.map((item, at) => (isMeant(item, at) ? (changedAt(item, rest, creates, change) ?? item) : item));
}

/** A copy of `data` with the change made. Unless it `creates`, only what is there changes. */
export function changedAt(data: Data | undefined, steps: string[], creates: boolean, change: Change): Data | undefined {
  const [step, ...rest] = steps;
  if (data === undefined && !creates) return undefined;
  if (step === undefined) return change(data);
  if ((data === undefined || data === null) && (!creates || step === '*')) return data;
  const parent = data ?? (ITEM_STEP.test(step) ? [] : {});
  if (Array.isArray(parent)) return changeItems(parent, steps, creates, change);
  if (!isDataMap(parent)) return parent;
  const inner = changedAt(Object.hasOwn(parent, step) ? parent[step] : undefined, rest, creates, change);
  return inner === undefined ? data : { ...parent, [step]: inner };
}
