/** Finds the operations that may concern a document, so that many selections over many documents stay cheap. */
import { Cursor } from '../../cursor/cursor.js';
import { mayHoldNested, nestedCandidates, type Candidate } from '../../cursor/nested-resources.js';
import { FIELD_WORDING } from '../../options/wording.js';
import { itemResource, listItems, resourceAt, type Resource } from '../../schema/resource.js';
import { Draft } from '../../yaml/draft.js';
import { lastAtOrBefore } from '../../yaml/lines.js';
import type { Document } from '../../yaml/source.js';
import type { Selection } from './selection.js';
import { NAME, rarestRequirements, type Aspect } from './selection-keys.js';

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
  /** For each operation, whether it is only for resources with some selection key. */
  private readonly isIndexed: boolean[];
  private readonly general: number[] = [];
  /** The operations that give no name. In a template, an action may write what they ask for. */
  private readonly nameless: number[] = [];
  private readonly aspects = new Map<string, { aspect: Aspect; byValue: Map<string | undefined, number[]> }>();

  /** `selections` are the operations' own. */
  constructor(selections: readonly Selection[]) {
    this.isIndexed = rarestRequirements(selections).map((selectionKeys, at) => {
      if (!selectionKeys) this.general.push(at);
      if (!selectionKeys?.every(({ aspect }) => aspect === NAME)) this.nameless.push(at);
      for (const { aspect, value } of selectionKeys ?? []) {
        const indexed = this.aspects.get(aspect.id) ?? { aspect, byValue: new Map<string, number[]>() };
        const operations = indexed.byValue.get(value) ?? [];
        operations.push(at);
        indexed.byValue.set(value, operations);
        this.aspects.set(aspect.id, indexed);
      }
      return selectionKeys !== undefined;
    });
  }

  /** The next operation after `previous` that may concern the document as it is now, since an edit can rename it. */
  next(document: Document, previous: number): number | undefined {
    const following = previous + 1;
    if (following >= this.isIndexed.length) return undefined;
    const resource = this.isIndexed[following] && onlyResourceOf(document);
    if (!resource || document.source.options.formerNamesOf) return following;
    const after = (positions: number[] = []): number => positions[lastAtOrBefore(positions, previous) + 1] ?? Infinity;
    let next = after(document.template ? this.nameless : this.general);
    const lookUp = (one: Resource): void => {
      for (const { aspect, byValue } of this.aspects.values())
        next = Math.min(next, after(byValue.get(aspect.of(one))));
    };
    lookUp(resource);
    if (next > following && mayHoldNested(resource)) {
      if (document.template || this.isIndexed.length <= FEW_OPERATIONS) return following;
      for (const nested of nestedIn(resource)) lookUp(nested.resource);
    }
    return next === Infinity ? undefined : next;
  }
}
