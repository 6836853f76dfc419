/** Documents that are read again when they are needed, as all of a large stream would not fit in memory as trees. */
import { listItems, resourceAt } from '../schema/resource.js';
import type { Document, Source } from '../yaml/source.js';
import type { KnownFile, Tree } from './occurrences.js';

class ShelvedTree implements Tree {
  constructor(
    private readonly shelf: Shelf,
    readonly file: KnownFile,
    private readonly source: Source,
    readonly index: number,
  ) {}

  get document(): Document {
    return this.shelf.take(this.source, this.index);
  }
}

export class Shelf {
  private last: Document | undefined;

  /** A List stays as it is: its items are text if it is large, and each would have all of it read again. */
  put(file: KnownFile, document: Document): Tree {
    const { source, index } = document;
    const isList = listItems(resourceAt(document, document.holder)) !== undefined;
    return isList ? { file, index, document } : new ShelvedTree(this, file, source, index);
  }

  /** It gives the same nodes until another document is taken. */
  take(source: Source, index: number): Document {
    if (this.last?.source !== source || this.last.index !== index) this.last = source.read(index);
    return this.last;
  }
}
