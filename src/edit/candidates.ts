import { itemResource, listItems, resourceAt, type Resource } from '../schema/resource.js';
import { isAbsent } from '../yaml/lookup.js';
import { KyeditError } from '../errors.js';
import { shortCuts } from '../short-cuts.js';
import type { Document, Source } from '../yaml/source.js';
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
    const text =
      entry.value.kind === 'map' && whole.kind === 'List' && shortCuts.passOver ? entry.value.source : undefined;
    if (text !== undefined && selectors.some((selector) => selector.rulesOut(text))) continue;
    const item = itemResource(whole, entry);
    if (picks(item)) yield item;
    if (entry.value.kind === 'map') entry.value.release?.();
  }
}

/** The documents of a stream that a selection may concern. A fault in another one is no obstacle. */
export function* documentsIn(source: Source, rulesOut: (text: string) => boolean): Generator<Document> {
  for (let index = 0; index < source.spans.length; index++) {
    const isRuledOut = source.spans.length > 1 && rulesOut(source.textOf(index));
    if (isRuledOut && shortCuts.passOver) continue;
    let document: Document;
    try {
      document = source.read(index);
    } catch (error) {
      if (isRuledOut && error instanceof KyeditError) continue;
      throw error;
    }
    yield document;
  }
}
