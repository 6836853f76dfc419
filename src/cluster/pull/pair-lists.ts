/** Finds which live item each item of a file's list has become. */
import { isDataMap, type Data } from '../../yaml/data.js';
import { isDefault } from './defaults.js';
import { isFilledIn, isSameValue } from './equivalence.js';
import type { LiveField } from './live-field.js';
import { dataAt, isZero, pairsAt } from './plain-data.js';
import { isServerField } from './server-fields.js';

type Match = (inFile: Data, live: LiveField) => boolean;

/** Whether the live value has all that the file says. */
const agrees: Match = (inFile, live) => {
  if (Array.isArray(inFile)) {
    const items = live.children;
    return inFile.length === items.length && items.every((item, at) => agrees(inFile[at] ?? null, item));
  }
  if (!isDataMap(inFile)) return isSameValue(inFile, live) || isFilledIn(inFile, live.data);
  return isDataMap(live.data) && Object.keys(inFile).every((key) => agreesOn(key, inFile, live));
};

function agreesOn(key: string, inFile: Data, live: LiveField): boolean {
  const ours = dataAt(inFile, key) ?? undefined;
  const theirs = live.member(key);
  if (ours === undefined) return !theirs || isDefault(theirs);
  return theirs ? agrees(ours, theirs) : isZero(ours);
}

const isUnchanged: Match = (inFile, live) =>
  agrees(inFile, live) && live.children.every(({ key }) => key === undefined || agreesOn(key, inFile, live));

const sharing =
  (key: string): Match =>
  (inFile, live) =>
    dataAt(inFile, key) !== undefined && agreesOn(key, inFile, live);

/** From the surest to the least sure. The later matchers find an item whose key was changed. */
function matchesFor(list: LiveField): Match[] {
  const { listKeys, items } = list.type;
  const isLiteral: Match = (inFile, live) => !isDataMap(inFile) && isSameValue(inFile, live);
  if (listKeys.length === 0) {
    const sharesSome: Match = (inFile, live) => pairsAt(inFile).some(([key]) => agreesOn(key, inFile, live));
    return list.type.isSet ? [isLiteral, agrees] : [isLiteral, isUnchanged, sharing('name'), agrees, sharesSome];
  }
  const hasSameKeys: Match = (inFile, live) => listKeys.every((key) => agreesOn(key, inFile, live));
  const hasLiteralKeys: Match = (inFile, live) =>
    listKeys.every((key) => dataAt(inFile, key) === dataAt(live.data, key));
  const isUnnamedPort: Match = (inFile, live) =>
    /Port$/.test(items.name ?? '') && (dataAt(inFile, 'name') === undefined || !live.member('name'));
  const isRenamedContainer: Match = (inFile, live) => items.name === 'Container' && sharing('image')(inFile, live);
  return [hasLiteralKeys, hasSameKeys, sharing('name'), isUnnamedPort, isRenamedContainer];
}

/** For each item in the file, the matching live item, if any. */
export function pairLists(inFile: readonly Data[], list: LiveField): (LiveField | undefined)[] {
  const counterparts: (LiveField | undefined)[] = inFile.map(() => undefined);
  const free = new Set(list.children);
  const { isAtomic } = list;
  /** In an atomic list, order counts: an item's match has to lie between the matches of its neighbours. */
  const candidatesFor = (at: number): LiveField[] => {
    if (!isAtomic) return [...free];
    const before = counterparts.slice(0, at).findLast(Boolean);
    const after = counterparts.slice(at + 1).find(Boolean);
    const { children } = list;
    return children.slice(before ? children.indexOf(before) + 1 : 0, after ? children.indexOf(after) : undefined);
  };
  const inItsPlace: Match = (_, live) => !isServerField(live);
  for (const matches of [...matchesFor(list), ...(isAtomic ? [inItsPlace] : [])]) {
    inFile.forEach((item, at) => {
      const counterpart = counterparts[at] ?? candidatesFor(at).find((live) => matches(item, live));
      counterparts[at] = counterpart;
      if (counterpart) free.delete(counterpart);
    });
  }
  return counterparts;
}
