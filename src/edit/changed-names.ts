/** Tells from an edited tree whether the edit may have changed what an object is called. It errs towards yes. */
import { keyText } from '../yaml/lookup.js';
import { isCollection, isFresh, sourceEntriesOf, sourceValueOf, type Entry, type Node } from '../yaml/nodes.js';

/** Such as `namespace`, `namePrefix` and `secretName`, but no label. */
const NAMING_KEY = /^(kind|\w*name\w*)$/i;
/** Other lists, such as `env` and `containers`, name only their own items. */
const LIST_OF_OBJECTS = /^items$|Generator$/;

function mayHoldName(node: Node): boolean {
  return node.kind === 'alias' || (isCollection(node) && node.entries.some(isOrHoldsName));
}

function isOrHoldsName({ key, value }: Entry): boolean {
  const text = key?.kind === 'scalar' ? key.text : '';
  if (value.kind === 'seq') return LIST_OF_OBJECTS.test(text);
  return NAMING_KEY.test(text) || mayHoldName(value);
}

function entryChangesNames(entry: Entry, isInList: boolean): boolean {
  const { value, change } = entry;
  const old = sourceValueOf(entry);
  const isReplaced = isFresh(entry) || old !== value || Boolean(change?.removed ?? change?.sourceKey);
  if (!isReplaced && !(isCollection(value) && value.dirty)) return false;
  // An alias may make any value a name.
  const aliases = (value.props?.anchor ?? old.props?.anchor)?.aliases ?? [];
  if (aliases.some(({ owner }) => owner && NAMING_KEY.test(keyText(owner) ?? ''))) return true;
  if (!isReplaced)
    return changesNames(value, isInList || (value.kind === 'seq' && !LIST_OF_OBJECTS.test(keyText(entry) ?? '')));
  const oldKey = change?.sourceKey ?? entry.key;
  return !isInList && (isOrHoldsName(entry) || isOrHoldsName({ ...entry, key: oldKey, value: old }));
}

export function changesNames(node: Node, isInList: boolean = false): boolean {
  if (isFresh(node)) return true;
  if (!isCollection(node)) return false;
  const changes = (entry: Entry): boolean => entryChangesNames(entry, isInList);
  return node.entries.some(changes) || sourceEntriesOf(node).some((entry) => entry.change?.removed && changes(entry));
}
