/** Finds items by a name that kustomize reads as a regular expression, where each dot stands for any character. */

/** The names whose only special character is the dot. */
export const isDottedName = (pattern: string): boolean => /^[\w.:/@ -]+$/.test(pattern);

const ANY_END = '.*';

/** A dotted name, which may end in `.*`. */
export const isIndexable = (pattern: string): boolean =>
  isDottedName(pattern.endsWith(ANY_END) ? pattern.slice(0, -ANY_END.length) : pattern);

/** The name with a dot wherever `shape` has one. */
const masked = (name: string, shape: string): string =>
  shape.includes('.') ? name.replace(/./gs, (char, at) => (shape[at] === '.' ? '.' : char)) : name;

export class NameIndex<Item> {
  private readonly entries: [name: string, item: Item][] = [];
  /** For each length and placing of dots that was asked for: the items by masked name, and how many entries are in. */
  private readonly byShape = new Map<string, { items: Map<string, Set<Item>>; count: number }>();

  add(name: string, item: Item): void {
    this.entries.push([name, item]);
  }

  /** `pattern` is indexable. */
  matching(pattern: string): Item[] {
    const hasAnyEnd = pattern.endsWith(ANY_END);
    const start = hasAnyEnd ? pattern.slice(0, -ANY_END.length) : pattern;
    const shape = start.replace(/[^.]/g, 'x') + (hasAnyEnd ? '*' : '');
    const index = this.byShape.get(shape) ?? { items: new Map<string, Set<Item>>(), count: 0 };
    this.byShape.set(shape, index);
    for (; index.count < this.entries.length; index.count++) {
      const [name, item] = this.entries[index.count]!;
      if (hasAnyEnd ? name.length < start.length : name.length !== start.length) continue;
      const key = masked(name.slice(0, start.length), shape);
      index.items.set(key, (index.items.get(key) ?? new Set<Item>()).add(item));
    }
    return [...(index.items.get(start) ?? [])];
  }
}
