/** What a chart's own files say about an image in the chart's values. */
import type { Cursor } from '../../cursor/cursor.js';
import { defaultsOf, templatesOf } from '../../schema/helm/chart-values.js';
import { escapeInRegExp } from '../../support/messages.js';
import { valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';

/** Undefined unless keys alone lead from the top of a values file to the cursor. */
function keysOf({ path, scope }: Cursor): string[] | undefined {
  const keys = path.flatMap((step) => (step.kind === 'key' ? step.key : []));
  return scope.resource.kind === undefined && keys.length === path.length ? keys : undefined;
}

/** In a file that overrides a chart's values: what the chart's `values.yaml` has at the same place. */
export function chartDefaultAt(cursor: Cursor): Value | undefined {
  const { file } = cursor.scope;
  const keys = keysOf(cursor);
  const chart = keys && file?.overridesValues() ? file.chartOfValues() : undefined;
  return chart && keys && valueAt(defaultsOf(chart), ...keys);
}

/** For each `image:` line of the chart's templates that reads the value, the text between the key and the value. */
function textsInFront(cursor: Cursor): string[] {
  const keys = keysOf(cursor);
  const chart = keys && cursor.scope.file?.chartOfValues();
  if (!keys || !chart) return [];
  const line = new RegExp(`\\bimage: *(.*?)\\$?\\.Values\\.${escapeInRegExp(keys.join('.'))}(?![\\w.])`, 'g');
  return templatesOf(chart).flatMap((text) => [...text.matchAll(line)].map(([, front = '']) => front));
}

/** Whether the templates start the image with this value, so that no shared registry applies. */
export function startsImageInTemplates(cursor: Cursor): boolean {
  const fronts = textsInFront(cursor);
  return fronts.length > 0 && fronts.every((front) => /^["']?\{\{-? *$/.test(front));
}

/** Whether a template puts a registry or a folder in front of this value. */
export function hasPrefixInTemplates(cursor: Cursor): boolean {
  return textsInFront(cursor).some((front) => front.includes('/'));
}
