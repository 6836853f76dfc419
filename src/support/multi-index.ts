/** Filters items by one indexed key after another, without scanning all items for each lookup. */

/** The keys that an item is found by. The same function has to be given each time, as it names the index. */
export type IndexKey<Item> = (item: Item) => readonly unknown[];

/** These are quicker to go through than to index. */
const FEW = 8;

export class MultiIndex<Item> {
  private indexes: Map<IndexKey<Item>, Map<unknown, MultiIndex<Item>>> | undefined;

  constructor(readonly items: Item[]) {}

  /** In the order that they have here. */
  having(indexKey: IndexKey<Item>, key: unknown): MultiIndex<Item> {
    if (this.items.length <= FEW) return new MultiIndex(this.items.filter((item) => indexKey(item).includes(key)));
    return this.indexBy(indexKey).get(key) ?? new MultiIndex<Item>([]);
  }

  private indexBy(indexKey: IndexKey<Item>): Map<unknown, MultiIndex<Item>> {
    const known = this.indexes?.get(indexKey);
    if (known) return known;
    const index = new Map<unknown, MultiIndex<Item>>();
    for (const item of this.items) {
      for (const key of new Set(indexKey(item))) {
        const group = index.get(key);
        if (group) group.items.push(item);
        else index.set(key, new MultiIndex([item]));
      }
    }
    (this.indexes ??= new Map()).set(indexKey, index);
    return index;
  }
}
