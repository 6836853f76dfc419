import { itemResource, listItems, resourceAt, type Resource } from '../schema/resource.js';
import { isAbsent } from '../yaml/lookup.js';
import type { Document } from '../yaml/source.js';
import type { Selector } from './selection.js';

/**
 * The resources in a document that all `selectors` pick. A List stands for its items, unless it is itself what is asked
 * for: by `--doc` alone, by its kind, or by a path that starts at `items`.
 */
export function* candidatesIn(document: Document, selectors: Selector[], firstKey?: string): Generator<Resource> {
  const picks = (resource: Resource): boolean => selectors.every((selector) => selector.matches(resource));
  const isAboutResources = selectors.some((selector) => selector.isAboutResources);
  const isNumbered = selectors.some((selector) => selector.selection.doc !== undefined);
  const isOnlyDocument = document.source.spans.length === 1 && !isAboutResources;
  if (isAbsent(document.root) && !isNumbered && !isOnlyDocument) return;

  const whole = resourceAt(document, document.holder);
  const items = listItems(whole);
  const isAboutList = firstKey === 'items' || (isNumbered && !isAboutResources);
  if (!items || isAboutList || selectors.some((selector) => selector.namesKind(whole.kind!))) {
    if (picks(whole)) yield whole;
    return;
  }
  for (const entry of [...items]) {
    const item = itemResource(whole, entry);
    if (picks(item)) yield item;
    if (entry.value.kind === 'map') entry.value.release?.();
  }
}
