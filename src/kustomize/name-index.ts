/** Finds items by a name that kustomize reads as a regular expression, where each dot stands for any character. */

/** The names whose only special character is the dot. */
export const isDottedName = (pattern: string): boolean => /^[\w.:/@ -]+$/.test(pattern);

/** The name with a dot wherever `shape` has one. */
const masked = (name: string, shape: string): string =>
  name.replace(/./gs, (char, at) => (shape[at] === '.' ? '.' : char));

export class NameIndex<Item> {
  private readonly entries: [name: string, item: Item][] = [];
  /** For each length and placing of dots that was asked for: the items by masked name, and how many entries are in. */
  private readonly byShape = new Map<string, { items: Map<string, Set<Item>>; count: number }>();

  add(name: string, item: Item): void {
    this.entries.push([name, item]);
  }

  /** `pattern` is a dotted name. */
  matching(pattern: string): Item[] {
    const shape = pattern.replace(/[^.]/g, 'x');
    const index = this.byShape.get(shape) ?? { items: new Map<string, Set<Item>>(), count: 0 };
    this.byShape.set(shape, index);
    for (; index.count < this.entries.length; index.count++) {
      const [name, item] = this.entries[index.count]!;
      if (name.length !== shape.length) continue;
      const key = masked(name, shape);
      index.items.set(key, (index.items.get(key) ?? new Set<Item>()).add(item));
    }
    return [...(index.items.get(pattern) ?? [])];
  }
}
