/** The resources of an edited tree, and what they were, for the checks of a result. */
import { nestedEntries } from '../schema/nested.js';
import { itemResource, listItems, resourceAt, type Resource } from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { textAt } from '../yaml/lookup.js';
import { isCollection, isFresh, type Node } from '../yaml/nodes.js';
import { Source, type Document } from '../yaml/source.js';

export const isChanged = (node: Node): boolean => isFresh(node) || (isCollection(node) && node.dirty);

/** The document's own resources, and those nested in them. With `enters`, only the resources that `enters` accepts. */
export function resourcesIn(document: Document, enters?: (node: Node) => boolean): Resource[] {
  const whole = resourceAt(document, document.holder);
  const items = listItems(whole)?.filter(({ value }) => enters?.(value) ?? true);
  const outer = items?.map((entry) => itemResource(whole, entry)) ?? [whole];
  return outer.flatMap((resource) => {
    const nested = [...nestedEntries(resource.entry.value, enters)].filter(({ value }) => value.kind === 'map');
    return [resource, ...nested.map((entry) => resourceAt(document, entry))];
  });
}

/** Reads the old text again. Undefined for a resource that the edit made. */
export function oldVersionOf({ document, entry }: Resource): Resource | undefined {
  const around = resourcesIn(document.reread(), (node) => node.start <= entry.end && node.end >= entry.start);
  return around.find((old) => old.entry.start === entry.start);
}

/** None if the string is no YAML. */
export function documentsInText(node: Node): Document[] {
  try {
    return [...new Source(textAt(node) ?? '').documents()];
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
