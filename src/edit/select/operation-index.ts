/** Finds the operations that may concern a document, so that many selections over many documents stay cheap. */
import { FIELD_WORDING } from '../../options/wording.js';
import { Draft } from '../../yaml/draft.js';
import { Cursor } from '../cursor/cursor.js';
import { itemResource, listItems, resourceAt, type Resource } from '../../schema/resource.js';
import { lastAtOrBefore } from '../../yaml/lines.js';
import type { Document } from '../../yaml/source.js';
import { mayHoldNested, nestedCandidates, type Candidate } from './nested.js';

/** With more, asking each selection about a document's text costs more than reading the document. */
export const FEW_OPERATIONS = 16;

/** Undefined for a List, unless it is a window on one item. */
function onlyResourceOf(document: Document): Resource | undefined {
  const whole = resourceAt(document, document.holder);
  const items = listItems(whole);
  if (!items) return whole;
  const [first, second] = document.window ? items : [];
  return first && !second ? itemResource(whole, first) : undefined;
}

function nestedIn(resource: Resource): Iterable<Candidate> {
  const draft = new Draft(resource.document);
  const root = Cursor.root({ draft, resource, catalog: undefined, wording: FIELD_WORDING, isQuery: true });
  return nestedCandidates(root, () => false);
}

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
    const following = previous + 1;
    if (following >= this.names.length) return undefined;
    const resource = this.names[following] && onlyResourceOf(document);
    if (!resource) return following;
    const after = (positions: number[] = []): number => positions[lastAtOrBefore(positions, previous) + 1] ?? Infinity;
    const nextFor = ({ name }: Resource): number => after(this.byName.get(name?.toLowerCase() ?? ''));
    let next = Math.min(after(this.general), nextFor(resource));
    if (next > following && mayHoldNested(resource)) {
      if (document.template || this.names.length <= FEW_OPERATIONS) return following;
      for (const nested of nestedIn(resource)) next = Math.min(next, nextFor(nested.resource));
    }
    return next === Infinity ? undefined : next;
  }
}
