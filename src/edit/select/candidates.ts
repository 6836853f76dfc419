import { itemResource, listItems, resourceAt, type Resource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { isAbsent } from '../../yaml/lookup.js';
import type { Entry } from '../../yaml/nodes.js';
import type { Document, Source } from '../../yaml/source.js';
import { isOutOfReach, type Provenance } from './reach.js';
import type { Selector } from './selection.js';

/** Whether a List is itself what is asked for: by `--doc` alone, by its kind, or by a path that starts at `items`. */
export function isAboutList(list: Resource, selectors: Selector[], firstKey: string | undefined): boolean {
  const isOnlyNumbered =
    selectors.some(({ selection }) => selection.doc !== undefined) &&
    !selectors.some(({ isAboutResources }) => isAboutResources);
  return firstKey === 'items' || isOnlyNumbered || selectors.some((selector) => selector.namesKind(list.kind ?? ''));
}

/** The resources at the top of a document that `selectors` may concern. A List stands for its items, as a rule. */
export function outerResources(
  document: Document,
  selectors: Selector[],
  firstKey?: string,
): [Resource] | [] | Generator<Resource> {
  const isEmpty = isAbsent(document.root);
  const whole = resourceAt(document, document.holder);
  const items = listItems(whole);
  if (isEmpty || items) {
    const isAboutResources = selectors.some((selector) => selector.isAboutResources);
    const isNumbered = selectors.some((selector) => selector.selection.doc !== undefined);
    if (isEmpty && !isNumbered && (isAboutResources || document.source.spans.length > 1)) return [];
    if (items && !isAboutList(whole, selectors, firstKey)) return itemsAmong(whole, items, selectors);
  }
  return [whole];
}

/** The candidates that match all `selectors`. */
export function* candidatesIn(
  document: Document,
  selectors: Selector[],
  provenance: Provenance = {},
): Generator<Resource> {
  for (const resource of outerResources(document, selectors)) {
    const isMatch = selectors.every((selector) => selector.matches(resource));
    if (isMatch && !isOutOfReach(resource, selectors, provenance)) yield resource;
  }
}

/** Yields one item at a time and then releases its nodes, so that a large List is never in memory as a whole tree. */
function* itemsAmong(list: Resource, items: Entry[], selectors: Selector[]): Generator<Resource> {
  const { passOver } = list.document.source.fastPaths;
  for (const entry of [...items]) {
    const map = entry.value.kind === 'map' ? entry.value : undefined;
    const text = list.kind === 'List' && passOver ? map?.source : undefined;
    if (text !== undefined && selectors.some((selector) => selector.rulesOut(text))) continue;
    yield itemResource(list, entry);
    map?.release?.();
  }
}

export interface DocumentFilter {
  /** True only if the document need not be read. */
  rulesOut(text: string): boolean;
  /** Asked of a document that cannot be read: whether that has to stop the run. */
  mayConcern(text: string): boolean;
}

/** The documents of a stream that a run may concern. */
export function* documentsIn(source: Source, { rulesOut, mayConcern }: DocumentFilter): Generator<Document> {
  const isStream = source.spans.length > 1;
  for (let index = 0; index < source.spans.length; index++) {
    const text = source.textOf(index);
    if (isStream && source.fastPaths.passOver && rulesOut(text)) continue;
    let document: Document;
    try {
      document = source.read(index, text);
    } catch (error) {
      if (error instanceof KyeditError && isStream && !mayConcern(text)) continue;
      throw error;
    }
    yield document;
  }
}
