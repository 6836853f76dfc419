/** `Map.groupBy`, which Node 20 lacks. */
export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Items that are in one group if any chain of links joins them. */
export class LinkedGroups<Item> {
  private readonly groupOf: Map<Item, Item[]>;

  constructor(private readonly items: readonly Item[]) {
    this.groupOf = new Map(items.map((item) => [item, [item]]));
  }

  link(items: readonly Item[]): void {
    const groups = new Set(items.map((item) => this.groupOf.get(item) ?? []));
    // The smaller groups join the largest, so that no item moves often.
    const [largest = [], ...others] = [...groups].sort((a, b) => b.length - a.length);
    for (const item of others.flat()) {
      largest.push(item);
      this.groupOf.set(item, largest);
    }
  }

  /** In the order of the items. */
  all(): Item[][] {
    return [...groupedBy(this.items, (item) => this.groupOf.get(item)).values()];
  }
}
