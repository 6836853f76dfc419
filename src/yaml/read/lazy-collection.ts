import { columnOf } from '../lines.js';
import type { Collection, Entry, Props } from '../nodes.js';

export type CollectionReader = (text: string, start: number) => Collection;

/** A collection that is known to be valid, kept as text until its entries are asked for. */
export class LazyCollection implements Collection {
  props: Props | undefined = undefined;
  owner: Entry | undefined = undefined;
  sourceEntries: Entry[] | undefined = undefined;
  dirty = false;
  private built: Entry[] | undefined = undefined;

  constructor(
    readonly kind: 'map' | 'seq',
    public flow: boolean,
    public start: number,
    public end: number,
    /** Whether it was seen to repeat no key. */
    readonly hasUniqueKeys: boolean,
    private readonly text: string,
    private readonly read: CollectionReader,
  ) {}

  get entries(): Entry[] {
    if (!this.built) {
      this.built = this.read(this.text, this.start).entries;
      for (const entry of this.built) entry.parent = this;
    }
    return this.built;
  }

  get source(): string | undefined {
    return this.dirty
      ? undefined
      : this.text.slice(this.start - (this.flow ? 0 : columnOf(this.text, this.start)), this.end);
  }

  transient(): Collection {
    if (this.built) return this;
    return Object.assign(this.read(this.text, this.start), { props: this.props, owner: this.owner });
  }

  release(): void {
    if (!this.dirty) this.built = undefined;
  }
}
