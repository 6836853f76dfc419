/** A place in a built resource, with all that was ever written there and below. */
import { writesAt, type Write } from './history.js';
import type { Origin } from './origin.js';
import { builtTextAt, type BuiltList, type BuiltPath, type BuiltValue } from './tree.js';

export interface LineageChild {
  /** A key or an index. Undefined for an item that its list has lost. */
  readonly step: string | number | undefined;
  readonly lineage: Lineage;
}

export class Lineage {
  /** The first write first. */
  readonly writes: readonly Write[];
  /** What is there now or, after a removal, what was there last. */
  readonly lastValue: BuiltValue;
  private knownChildren: LineageChild[] | undefined;

  /** `path` is or was in `root`. `removal` took `root` out of a list. */
  constructor(
    private readonly root: BuiltValue,
    private readonly path: BuiltPath = [],
    private readonly removal?: Origin,
  ) {
    const writes = writesAt(root, path);
    this.writes = removal && writes.at(-1)?.value ? [...writes, { origin: removal, value: undefined }] : writes;
    this.lastValue = writes.findLast(({ value }) => value)?.value ?? root;
  }

  /** The present members or items in their order, and then the removed. */
  get children(): readonly LineageChild[] {
    const { lastValue } = this;
    this.knownChildren ??= (
      lastValue.kind === 'map' ? this.members() : lastValue.kind === 'list' ? this.items(lastValue) : []
    ).filter(({ lineage }) => lineage.writes.length > 0);
    return this.knownChildren;
  }

  private childAt(step: string | number): LineageChild {
    // Below a value that replaced no other, no write comes from above, so the search can start at that value.
    const isOnlyWrite = this.writes.length === 1 && !this.lastValue.overrides;
    const lineage = isOnlyWrite
      ? new Lineage(this.lastValue, [step])
      : new Lineage(this.root, [...this.path, step], this.removal);
    return { step, lineage };
  }

  private members(): LineageChild[] {
    const keys = this.writes
      .toReversed()
      .flatMap(({ value }) =>
        value?.kind === 'map' ? [...value.members.keys(), ...value.removals.flatMap(({ key }) => key ?? [])] : [],
      );
    return [...new Set(keys)].map((key) => this.childAt(key));
  }

  /** An item with a name is followed by that name through the lists that replaced each other, and any other by its index. */
  private items(last: BuiltList): LineageChild[] {
    const names = new Set(last.items.map((item) => builtTextAt(item, 'name')).filter(Boolean));
    const indexes = new Set(last.items.keys());
    const lost = new Map<string | BuiltValue, Lineage>();
    const lose = (item: BuiltValue, removal: Origin): void => {
      const name = builtTextAt(item, 'name');
      if (!names.has(name)) lost.set(name || item, new Lineage(item, [], removal));
    };
    this.writes.forEach(({ value: list }, at) => {
      if (list?.kind !== 'list') return;
      for (const { value, origin } of list.removals) lose(value, origin);
      if (list === last) return;
      list.items.forEach((item, index) => {
        if (builtTextAt(item, 'name')) lose(item, this.writes[at + 1]!.origin);
        else indexes.add(index);
      });
    });
    return [
      ...Array.from(indexes, (index) => this.childAt(index)),
      ...Array.from(lost.values(), (lineage) => ({ step: undefined, lineage })),
    ];
  }
}
