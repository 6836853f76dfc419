/** Warns of the documents of a template that a selection cannot judge, as an action writes their kind. */
import { outputsOf } from '../../cursor/chart/outputs.js';
import type { FileContext } from '../../schema/file-context.js';
import { resourceAt } from '../../schema/resource.js';
import type { KyeditError } from '../../support/errors.js';
import { valueAt } from '../../yaml/lookup.js';
import type { Document } from '../../yaml/source.js';
import type { Selector } from './selection.js';

export function undecidedIn(document: Document, selectors: Selector[], file?: FileContext): KyeditError | undefined {
  const { template, root } = document;
  if (!template) return undefined;
  const kind = valueAt(root, 'kind');
  if (kind) {
    const resource = resourceAt(document, document.holder);
    if (!resource.kind?.includes('{{') || selectors.every((selector) => selector.matches(resource))) return undefined;
    if (!selectors.every((selector) => selector.matches(resource, true))) return undefined;
    const reason =
      'a template action writes the kind of this resource, so a selection by kind cannot match; name the file and leave out the kind';
    return document.error('TEMPLATE', reason, kind);
  }
  const outputs = selectors.some((selector) => selector.isAboutResources) && outputsOf(document, () => file?.chart());
  if (!outputs) return undefined;
  const writer = template.actionLines
    .filter(({ column }) => column === 0 || Number.isNaN(column))
    .map((line) => outputs.ofLine(line))
    .find((output) => output.find({ key: 'kind' }));
  return writer && document.errorAt('TEMPLATE', 'a template action writes this whole resource', writer.start);
}
