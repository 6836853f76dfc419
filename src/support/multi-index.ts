/** Narrows items down by one trait after another, without a pass over all of them for each question. */

/** The keys that an item is found by. The same function has to be given each time, as it names the index. */
export type Trait<Item> = (item: Item) => readonly unknown[];

/** These are quicker to go through than to index. */
const FEW = 8;

export class Pool<Item> {
  private indexes: Map<Trait<Item>, Map<unknown, Pool<Item>>> | undefined;

  constructor(readonly items: Item[]) {}

  /** In the order that they have here. */
  having(trait: Trait<Item>, key: unknown): Pool<Item> {
    if (this.items.length <= FEW) return new Pool(this.items.filter((item) => trait(item).includes(key)));
    return this.indexBy(trait).get(key) ?? new Pool<Item>([]);
  }

  private indexBy(trait: Trait<Item>): Map<unknown, Pool<Item>> {
    const known = this.indexes?.get(trait);
    if (known) return known;
    const index = new Map<unknown, Pool<Item>>();
    for (const item of this.items) {
      for (const key of new Set(trait(item))) {
        const pool = index.get(key);
        if (pool) pool.items.push(item);
        else index.set(key, new Pool([item]));
      }
    }
    (this.indexes ??= new Map()).set(trait, index);
    return index;
  }
}
