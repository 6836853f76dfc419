import type { Finding } from '../diagnostics/finding.js';
import { describeLoss } from '../schema/old-versions.js';
import { spelledOldVersions } from '../schema/spelled-versions.js';
import { Source } from '../yaml/source.js';

/** The old versions that a template spells out. They are warnings, as its values may never let it be rendered. */
export function oldVersionsInTemplate(
  text: string,
  file: string | undefined,
  rulesOut: (document: string) => boolean,
): Finding[] {
  const spelled = spelledOldVersions(text);
  if (spelled.length === 0) return [];
  const source = new Source(text, { file, template: false });
  const documentAt = (offset: number): string =>
    source.textOf(source.spans.findLastIndex(({ start }) => start <= offset));
  return spelled
    .filter(({ offset }) => !rulesOut(documentAt(offset)))
    .map(({ old, offset }) => ({
      ...source.locationOf(offset),
      level: 'warning',
      rule: 'removed-api',
      message: `apiVersion ${describeLoss(old)}`,
      resource: old.kind,
      path: 'apiVersion',
      ...(old.successor && !old.isDue && { fix: 'migrate' }),
    }));
}
