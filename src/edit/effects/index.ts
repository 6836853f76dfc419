/** Warns of what a valid result does against its author's intent. It compares data, so it covers every verb. */
import { noteFor } from '../../diagnostics/note.js';
import type { Catalog } from '../../schema/catalog.js';
import type { FileContext } from '../../schema/file-context.js';
import { holdsInlinePatch, nestedEntries } from '../../schema/nested.js';
import { describeResource, type Resource } from '../../schema/resource.js';
import type { Note } from '../../support/errors.js';
import { textAt } from '../../yaml/lookup.js';
import { isFresh, sourceValueOf, type Entry } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';
import { documentsInText, isChanged, oldVersionOf, resourcesIn } from '../changed-resources.js';
import { accessChanges } from './access.js';
import type { Effect } from './effect.js';
import { unpullableImages } from './images.js';
import { ineffectiveNamespace } from './namespace.js';
import { overruledTags } from './overruled-tags.js';
import { variablesUsedTooEarly } from './variables.js';

/** For a string that holds resources. The string is read anew, so no node in it is marked as changed. */
function effectsInString(entry: Entry): Effect[] {
  if (entry.value.kind !== 'scalar') return [];
  const before = isFresh(entry) ? [] : documentsInText(sourceValueOf(entry));
  const after = documentsInText(entry.value);
  const imagesIn = (documents: Document[]): Effect[] => documents.flatMap(({ root }) => [...unpullableImages(root)]);
  const oldImages = new Set(imagesIn(before).map(({ node }) => textAt(node)));
  const oldResources = before.flatMap((document) => resourcesIn(document));
  const sameNamedAs = (resource: Resource): Resource | undefined =>
    oldResources.find(
      (old) => describeResource(old) === describeResource(resource) && old.namespace === resource.namespace,
    );
  return [
    ...imagesIn(after).filter(({ node }) => !oldImages.has(textAt(node))),
    ...after
      .flatMap((document) => resourcesIn(document))
      .flatMap((resource) =>
        accessChanges(
          resource,
          () => sameNamedAs(resource),
          () => holdsInlinePatch(entry),
        ),
      ),
  ].map((effect) => ({ ...effect, node: entry.value }));
}

/** `document` holds the edited tree, whose nodes still have their positions in the old text. */
export function effectWarnings(document: Document, catalog: Catalog, file: FileContext | undefined): Note[] {
  const inResources = resourcesIn(document, isChanged).flatMap((resource) => {
    const readOld = (): Resource | undefined => oldVersionOf(resource);
    const isPatch = (): boolean => holdsInlinePatch(resource.entry) || file?.isPatch() === true;
    return [...accessChanges(resource, readOld, isPatch), ...ineffectiveNamespace(resource, readOld, catalog)];
  });
  const inStrings = [...nestedEntries(document.root, isChanged)].flatMap(effectsInString);
  return [
    ...inResources,
    ...unpullableImages(document.root, isChanged),
    ...overruledTags(document.root),
    ...variablesUsedTooEarly(document.root),
    ...inStrings,
  ].map(({ rule, node, message }) => noteFor(rule, message, document.locationOf(node)));
}
