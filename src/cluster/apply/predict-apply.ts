/**
 * What an apply makes of an object after a handover. One dry run cannot build on another, so these two steps are taken
 * here, and the server then checks the result and fills in its defaults.
 */
import { isDataMap, type Data } from '../../yaml/data.js';
import { childOf, indexIn, isKeyStep, isMember, knownSteps, setsBelow, stepsOf, type FieldSet } from './field-set.js';

/** `stated` on top of `live`. The managers' `sets` show which lists have keys, and which values are replaced whole. */
export function merged(live: Data | undefined, stated: Data, sets: readonly FieldSet[]): Data {
  const steps = knownSteps(sets);
  if (isDataMap(live) && isDataMap(stated) && (steps.length > 0 || sets.length === 0)) {
    const members = Object.entries(stated).map(([key, value]): [string, Data] => [
      key,
      merged(childOf(live, `f:${key}`), value, setsBelow(sets, `f:${key}`)),
    ]);
    return { ...live, ...Object.fromEntries(members) };
  }
  if (!Array.isArray(live) || !Array.isArray(stated) || steps.length === 0) return stated;
  const unstated = new Set(live.keys());
  const items = stated.map((item, at) => {
    const step = steps.find((known) => indexIn(stated, known) === at);
    if (step === undefined) return item;
    unstated.delete(indexIn(live, step));
    return merged(childOf(live, step), item, setsBelow(sets, step));
  });
  return [...items, ...live.filter((_, at) => unstated.has(at))];
}

/** `data` without what is `ours`, is not `stated`, and is not kept by `others`. */
export function pruned(data: Data, stated: Data | undefined, ours: FieldSet, others: readonly FieldSet[]): Data {
  const outcomes = new Map<string | number, Data | undefined>();
  for (const [step, inner] of stepsOf(ours)) {
    const value = childOf(data, step);
    if (value === undefined) continue;
    const theirs = setsBelow(others, step);
    const wanted = childOf(stated, step);
    const isOnlyOurs = isKeyStep(step) ? theirs.length === 0 : isMember(inner) && !theirs.some(isMember);
    const outcome = wanted === undefined && isOnlyOurs ? undefined : pruned(value, wanted, inner, theirs);
    outcomes.set(Array.isArray(data) ? indexIn(data, step) : step.slice(2), outcome);
  }
  const remaining = <Key extends string | number>(members: Iterable<[Key, Data]>): [Key, Data][] =>
    [...members].flatMap(([key, value]): [Key, Data][] => {
      const outcome = outcomes.has(key) ? outcomes.get(key) : value;
      return outcome === undefined ? [] : [[key, outcome]];
    });
  if (Array.isArray(data)) return remaining(data.entries()).map(([, item]) => item);
  return isDataMap(data) ? Object.fromEntries(remaining(Object.entries(data))) : data;
}
