import type { Collection, Entry, Props } from './nodes.js';

/** A short cut for memory: a map that is kept as text, and read again when its entries are asked for. */
export class FoldedMap implements Collection {
  readonly kind = 'map';
  start: number;
  end: number;
  flow: boolean;
  props: Props | undefined = undefined;
  owner: Entry | undefined = undefined;
  sourceEntries: Entry[] | undefined = undefined;
  dirty = false;
  private unfolded: Entry[] | undefined = undefined;

  constructor(
    map: Collection,
    private readonly text: string,
    private readonly read: (text: string, start: number) => Collection,
  ) {
    [this.start, this.end, this.flow] = [map.start, map.end, map.flow];
  }

  get entries(): Entry[] {
    if (!this.unfolded) {
      this.unfolded = this.read(this.text, this.start).entries;
      for (const entry of this.unfolded) entry.parent = this;
    }
    return this.unfolded;
  }

  /** Its text, while no edit has touched it. */
  get source(): string | undefined {
    return this.dirty ? undefined : this.text.slice(this.start, this.end);
  }

  release(): void {
    if (!this.dirty) this.unfolded = undefined;
  }
}
