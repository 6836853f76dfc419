/** Finds the operations that may concern a document, so that many selections over many documents stay cheap. */
import { listItems, resourceAt } from '../../schema/resource.js';
import { lastAtOrBefore } from '../../yaml/lines.js';
import type { Document } from '../../yaml/source.js';
import { mayHoldNested } from './nested.js';

export class OperationIndex {
  private readonly general: number[] = [];
  private readonly byName = new Map<string, number[]>();

  /** `names` has, for each operation, the lower-case names that it selects; or undefined, if it may concern any name. */
  constructor(private readonly names: readonly (string[] | undefined)[]) {
    names.forEach((own, at) => {
      if (!own) this.general.push(at);
      for (const name of own ?? []) {
        const operations = this.byName.get(name);
        if (operations) operations.push(at);
        else this.byName.set(name, [at]);
      }
    });
  }

  /** The next operation after `previous` that may concern the document as it is now, since an edit can rename it. */
  next(document: Document, previous: number): number | undefined {
    const resource = this.byName.size > 0 ? resourceAt(document, document.holder) : undefined;
    if (!resource || listItems(resource) || mayHoldNested(resource))
      return previous + 1 < this.names.length ? previous + 1 : undefined;
    const after = (positions: number[] = []): number => positions[lastAtOrBefore(positions, previous) + 1] ?? Infinity;
    const next = Math.min(after(this.general), after(this.byName.get(resource.name?.toLowerCase() ?? '')));
    return next === Infinity ? undefined : next;
  }
}
