/** Works out what a file has to take from the live object, and what is to be said of the rest. */
import { isDeepStrictEqual } from 'node:util';
import { hasPlaceholder } from '../../schema/placeholders.js';
import { isDataMap, type Data, type DataMap } from '../../yaml/data.js';
import { isDisplaced } from './alternatives.js';
import { isDefault } from './defaults.js';
import { isFilledIn, isSameValue, isSubstituted } from './equivalence.js';
import type { LiveField } from './live-field.js';
import { pairLists } from './pair-lists.js';
import { dataAt, isZero, itemsAt, pairsAt, type DataPath } from './plain-data.js';
import { isBookkeeping, isServerField } from './server-fields.js';
import { written } from './written.js';

/** Steps run in order, so an index refers to the list as the earlier steps left it. */
export type PullStep = { path: DataPath } & ({ op: 'set' | 'insert'; value: Data } | { op: 'remove' });

/** Something to say of a place in the file as it was. */
export interface SkippedField {
  path: DataPath;
  about: 'removed' | 'reordered' | 'controlled' | 'autoscaled' | 'secret' | 'filled-in' | 'placeholder' | 'overwritten';
  /** The manager or autoscaler that it names. */
  by?: string;
}

export interface PullPlan {
  steps: PullStep[];
  skippedFields: SkippedField[];
  /** The file's data after the steps, which shows what its aliases have to hold. A file with none can do without. */
  result?: Data;
}

export interface PullFacts {
  /** What applying the file would store, if the server said. It shows what the server merely respells or drops. */
  dryRun?: Data;
  /** What scales the object. */
  autoscaler?: string;
  /** Removes from the file what the cluster lacks. */
  prune?: boolean;
}

/** A field in the file. `stored` is what the dry run has there. */
interface FileField {
  path: DataPath;
  inFile: Data;
  stored: Data | undefined;
}

const SECRET_VALUES = ['data', 'stringData'];
const namesOf = (field: LiveField): string => [...new Set(field.owners.map(({ name }) => name))].join(', ');

/** Whether an apply set it, and no hot fix. Then it is more likely the file that has moved on. */
function isAsApplied({ owners }: LiveField): boolean {
  return (
    owners.length > 0 && owners.every((owner) => owner.isServerSideApply || owner.name === 'kubectl-client-side-apply')
  );
}

class Planner {
  readonly steps: PullStep[] = [];
  readonly skippedFields: SkippedField[] = [];

  constructor(private readonly facts: PullFacts) {}

  /** Returns what the file will hold at the place. */
  merge(place: FileField, live: LiveField): Data {
    const { inFile } = place;
    if (isDataMap(inFile) && isDataMap(live.data)) return this.mergeMap(place, inFile, live);
    if (Array.isArray(inFile) && Array.isArray(live.data)) return this.mergeList(place, inFile, live);
    return this.mergeValue(place, live);
  }

  private mergeValue({ path, inFile, stored }: FileField, live: LiveField): Data {
    if (isSameValue(inFile, live) || isDeepStrictEqual(stored, live.data)) return inFile;
    const isUnset = inFile === null || inFile === '';
    if (isUnset ? !this.isAddition(live) : live.data === null && isZero(inFile)) return inFile;
    const obstacle = this.obstacleTo(inFile, live);
    if (obstacle) {
      this.skippedFields.push({ path, ...obstacle });
      return inFile;
    }
    if (isAsApplied(live)) this.skippedFields.push({ path, about: 'overwritten', by: namesOf(live) });
    return this.take('set', path, live);
  }

  private obstacleTo(inFile: Data, live: LiveField): Omit<SkippedField, 'path'> | undefined {
    if (isSubstituted(inFile, live.data)) return { about: isFilledIn(inFile, live.data) ? 'filled-in' : 'placeholder' };
    if (this.isAutoscaled(live)) return { about: 'autoscaled', by: this.facts.autoscaler ?? namesOf(live) };
    return live.isControlled ? { about: 'controlled', by: namesOf(live) } : undefined;
  }

  private mergeMap({ path, stored }: FileField, inFile: DataMap, live: LiveField): Data {
    const isSecret = path.length === 0 && live.type.name === 'Secret';
    if (isSecret) this.compareSecret(inFile, live);
    const isLeftAlone = (key: string): boolean =>
      isBookkeeping(path.join('.'), key) || (isSecret && SECRET_VALUES.includes(key));
    const result = new Map(Object.entries(inFile));
    const unmatched = new Map(live.children.map((member) => [member.key ?? '', member]));
    const missing: [string, FileField][] = [];
    for (const [key, value] of Object.entries(inFile)) {
      const filledKey = (): string | undefined =>
        [...unmatched.keys()].find((other) => !Object.hasOwn(inFile, other) && isFilledIn(key, other));
      const liveKey = unmatched.has(key) ? key : (filledKey() ?? key);
      const member = unmatched.get(liveKey);
      unmatched.delete(liveKey);
      if (isLeftAlone(key)) continue;
      const inner = { path: [...path, key], inFile: value, stored: dataAt(stored, key) };
      if (member) result.set(key, this.merge(inner, member));
      else if (!this.isNeverStored(inner, stored)) missing.push([key, inner]);
    }
    // The server copies the old name of this field to the new name.
    if (live.type.name === 'PodSpec' && 'serviceAccount' in inFile) unmatched.delete('serviceAccountName');
    for (const [key, member] of unmatched) {
      if (!isLeftAlone(key) && this.isAddition(member)) result.set(key, this.take('set', [...path, key], member));
    }
    for (const [key, inner] of missing) {
      if (this.removes(inner, live.isAtomic || isDisplaced(key, inFile, live), live)) result.delete(key);
    }
    return Object.fromEntries(result);
  }

  private mergeList({ path, stored }: FileField, inFile: Data[], live: LiveField): Data {
    if (live.isAtomic && isDeepStrictEqual(stored, live.data)) return inFile;
    if (live.isAtomic && live.isControlled) {
      if (!isDeepStrictEqual(inFile, written(live)))
        this.skippedFields.push({ path, about: 'controlled', by: namesOf(live) });
      return inFile;
    }
    const counterparts = pairLists(inFile, live);
    const [listKey] = live.type.listKeys;
    let items = inFile.map((item, at) => {
      const storedItem = listKey
        ? itemsAt(stored).find((other) => dataAt(other, listKey) === dataAt(item, listKey))
        : dataAt(stored, at);
      const place = { path: [...path, at], inFile: item, stored: storedItem };
      const counterpart = counterparts[at];
      return { place, counterpart, value: counterpart ? this.merge(place, counterpart) : item };
    });
    items = items
      .toReversed()
      .filter(({ place, counterpart }) => counterpart || !this.removes(place, live.isAtomic, live))
      .reverse();

    const order = counterparts.flatMap((counterpart) => (counterpart ? live.children.indexOf(counterpart) : []));
    if (!live.type.isSet && order.some((index, at) => index < (order[at - 1] ?? 0))) {
      this.skippedFields.push({ path, about: 'reordered' });
    }
    // A new item goes after its predecessor in the cluster, or an apply would move the item.
    const result = items.map(({ counterpart, value }) => ({ counterpart, value }));
    let next = 0;
    for (const item of live.children) {
      const at = result.findIndex(({ counterpart }) => counterpart === item);
      if (at >= 0) next = at + 1;
      else if (this.isAddition(item)) {
        result.splice(next, 0, { counterpart: item, value: this.take('insert', [...path, next], item) });
        next++;
      }
    }
    return result.map(({ value }) => value);
  }

  /** Whether the cluster lacks it only because the server does not keep such a value, as with `readOnly: false`. */
  private isNeverStored({ inFile, stored }: FileField, storedParent: Data | undefined): boolean {
    // A placeholder may have been filled with nothing.
    if (isFilledIn(inFile, '')) return true;
    return isDataMap(storedParent) ? stored === undefined && isZero(inFile) : isZero(inFile) && !isDataMap(inFile);
  }

  /** What the cluster lacks may just not be applied yet, so it goes only if asked, or as a part of a change. */
  private removes({ path, inFile }: FileField, isPartOfChange: boolean, holder: LiveField): boolean {
    if (isPartOfChange && typeof inFile === 'string' && hasPlaceholder(inFile) && isSubstituted(inFile, holder.data)) {
      this.skippedFields.push({ path, about: 'placeholder' });
      if (!isDataMap(holder.data)) return false;
    }
    if (!isPartOfChange && !this.facts.prune) {
      this.skippedFields.push({ path, about: 'removed' });
      return false;
    }
    if (isPartOfChange && holder.isAtomic && isAsApplied(holder)) {
      this.skippedFields.push({ path, about: 'overwritten', by: namesOf(holder) });
    }
    this.steps.push({ op: 'remove', path });
    return true;
  }

  private compareSecret(inFile: DataMap, live: LiveField): void {
    const ours = new Map<string, { path: DataPath; text: string }>();
    const decoded = (value: Data): string => Buffer.from(String(value), 'base64').toString('latin1');
    for (const field of SECRET_VALUES) {
      for (const [key, value] of pairsAt(inFile, field)) {
        const text = field === 'data' ? decoded(value ?? '') : Buffer.from(String(value ?? '')).toString('latin1');
        ours.set(key, { path: [field, key], text: hasPlaceholder(String(value)) ? String(value) : text });
      }
    }
    for (const member of live.member('data')?.children ?? []) {
      const { key = '', data } = member;
      const own = ours.get(key);
      ours.delete(key);
      const isSame = own ? own.text === decoded(data) || isFilledIn(own.text, decoded(data)) : member.isControlled;
      if (!isSame) this.skippedFields.push({ path: own?.path ?? ['data', key], about: 'secret' });
    }
    for (const { path } of ours.values()) this.skippedFields.push({ path, about: 'secret' });
  }

  private isAutoscaled(field: LiveField): boolean {
    return field.keyPath === 'spec.replicas' && (this.facts.autoscaler !== undefined || field.isControlled);
  }

  /** Whether a person put it there, and it says something. */
  private isAddition(field: LiveField): boolean {
    if (isDefault(field) || isServerField(field) || !this.isByPerson(field)) return false;
    // A map that the file lacks may hold nothing but what stays out.
    const isHolder = field.key !== undefined && !field.isAtomic && field.children.length > 0;
    return !isHolder || field.children.some((child) => this.isAddition(child) || isDefault(child));
  }

  private isByPerson(field: LiveField): boolean {
    return !field.isUnowned && !field.isControlled && !this.isAutoscaled(field);
  }

  private take(op: 'set' | 'insert', path: DataPath, live: LiveField): Data {
    const value = written(live, (inner) => this.isByPerson(inner));
    this.steps.push({ op, path, value });
    return value;
  }
}

export function planPull(inFile: Data, live: LiveField, facts: PullFacts = {}): PullPlan {
  const planner = new Planner(facts);
  const result = planner.merge({ path: [], inFile, stored: facts.dryRun }, live);
  return { steps: planner.steps, skippedFields: planner.skippedFields, result };
}
