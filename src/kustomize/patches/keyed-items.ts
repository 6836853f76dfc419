/** How kustomize tells the items of a merged list apart, where an item may lack a key. */
import { childOf, isEmpty, type BuiltValue } from '../tree/tree.js';

/** The text under each merge key; empty where an item lacks the key. */
type ItemIdentity = readonly string[];

function keyText(item: BuiltValue, key: string): string | undefined {
  const value = childOf(item, key);
  return value && (value.kind === 'scalar' ? value.text : '');
}

/** Port 80 with no protocol and port 80 with TCP count as one, which has the protocol. */
function completed(first: ItemIdentity, second: ItemIdentity): ItemIdentity | undefined {
  const isShared = first.some((text, at) => text === second[at]);
  const isCompatible = first.every((text, at) => text === second[at] || text === '' || second[at] === '');
  return isShared && isCompatible ? first.map((text, at) => text || second[at]!) : undefined;
}

/** The distinct identities in order, and the merge keys that any item has. */
export function identitiesIn(
  items: readonly BuiltValue[],
  allKeys: readonly string[],
): { keys: readonly string[]; identities: ItemIdentity[] } {
  const identityOf = (item: BuiltValue): ItemIdentity =>
    allKeys.map((key) => (isEmpty(childOf(item, key)) ? '' : keyText(item, key)!));
  const identities = [...new Map(items.map(identityOf).map((identity) => [identity.join('\0'), identity])).values()];
  if (allKeys.length === 1) return { keys: allKeys, identities };
  for (const [at, own] of identities.entries()) {
    for (const [other, second] of identities.entries()) {
      const both = completed(own, second);
      if (both) identities[at] = identities[other] = both;
    }
  }
  const isUsed = allKeys.map((_, at) => identities.some((identity) => identity[at] !== ''));
  const used = (parts: readonly string[]): string[] => parts.filter((_, at) => isUsed[at] || !isUsed.includes(true));
  return { keys: used(allKeys), identities: identities.map(used) };
}

export class KeyedItems {
  items: BuiltValue[];

  constructor(
    items: readonly BuiltValue[],
    private readonly keys: readonly string[],
  ) {
    this.items = [...items];
  }

  /** The first item with the keys that the identity states. */
  find(identity: ItemIdentity): BuiltValue | undefined {
    const isBlank = identity.every((text) => text === '');
    return this.items.find((item) =>
      this.keys.every((key, at) => (identity[at] === '' && !isBlank) || keyText(item, key) === identity[at]),
    );
  }

  replace(old: BuiltValue, item: BuiltValue): void {
    this.items[this.items.indexOf(old)] = item;
  }

  remove(identity: ItemIdentity): void {
    this.items = this.items.filter((item) => !isEmpty(item) && !this.has(item, identity));
  }

  /** Takes the place of the items with this identity, or else goes last. */
  put(item: BuiltValue, identity: ItemIdentity): void {
    const isKnown = this.items.some((other) => this.has(other, identity));
    if (isKnown) this.items = this.items.map((other) => (this.has(other, identity) ? item : other));
    else if (!isEmpty(item)) this.items.push(item);
  }

  /** Adds an old item by the keys that it has. An item with none pushes out all others. */
  append(item: BuiltValue): void {
    const identity = this.keys.flatMap((key) => keyText(item, key) ?? []);
    if (identity.length === 0) this.items = [item];
    else {
      if (this.keys.length > 1) this.remove(identity);
      this.put(item, identity);
    }
  }

  /** An empty part of the identity matches any item that has the key. */
  private has(item: BuiltValue, identity: ItemIdentity): boolean {
    return identity.every((text, at) => {
      const own = keyText(item, this.keys[at]!);
      return own !== undefined && (text === '' || own === text);
    });
  }
}
