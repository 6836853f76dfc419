/** Reads the patches that a kustomization names or holds. */
import type { Build } from '../../schema/build.js';
import type { Resource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { sameData } from '../../yaml/data.js';
import { textAt, valueAt } from '../../yaml/lookup.js';
import { deref, isCollection, type Value } from '../../yaml/nodes.js';
import { endsInValue } from '../../yaml/rearrange/quote.js';
import { Source } from '../../yaml/source.js';
import { fits } from '../follow/selectors.js';

/** Whether an item of `patchesStrategicMerge` is the patch itself, and not the name of a file. */
export const isInline = (text: string): boolean => /\n|: |^\s*\{/.test(text);

function bodiesInText(text: string): Value[] {
  try {
    return [...new Source(text, { template: false }).documents()].map(({ root }) => deref(root)).filter(isCollection);
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}

/** The documents of an item of any list of patches; undefined if its file is not here. */
export function bodiesOf(item: Value, build: Build | undefined): Value[] | undefined {
  const text = textAt(item);
  const name = text === undefined ? textAt(item, 'path') : isInline(text) ? undefined : text;
  if (name !== undefined)
    return build
      ?.open(name)
      ?.documents.map(({ root }) => deref(root))
      .filter(isCollection);
  const inline = text ?? textAt(item, 'patch');
  // Flux's old fields hold their patches as data.
  return inline === undefined ? [valueAt(item, 'patch') ?? item] : bodiesInText(inline);
}

/** Whether an item of `patches` may be for a resource, going by its kind and name alone. */
export function mayBeFor(item: Value, resource: Pick<Resource, 'kind' | 'name'>, build: Build | undefined): boolean {
  const isFor = (kind: string | undefined, name: string | undefined): boolean =>
    fits(kind, resource.kind ?? '') && fits(name, resource.name ?? '');
  const target = valueAt(item, 'target');
  if (target) return isFor(textAt(target, 'kind'), textAt(target, 'name'));
  return bodiesOf(item, build)?.some((body) => isFor(textAt(body, 'kind'), textAt(body, 'metadata', 'name'))) ?? true;
}

/** `patches` trims an inline patch, which the old fields did not. A `|` value at its end then loses its line break. */
export function changesWhenTrimmed(text: string): boolean {
  const trimmed = bodiesInText(text.trim());
  const bodies = bodiesInText(text);
  return bodies.some((body, at) => !trimmed[at] || !sameData(body, trimmed[at]) || endsInValue(text));
}

export const TRIMMED = 'patches trims an inline patch, which would change a value of this one; put it in a file';
