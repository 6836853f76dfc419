/** Tags whose image is named elsewhere: values that override only the tag of a chart's image. */
import { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { resourceAt } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { Draft } from '../../yaml/draft.js';
import { textAt } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { imageUses, isNamed, tagOverrides } from './find-uses.js';
import type { ImageUse, NameChange } from './use.js';

/** The root of a file of the chart that the values stand in. */
function chartFile(root: Cursor, path: string): Cursor | undefined {
  const { file, resource, wording } = root.scope;
  const text = resource.kind === undefined ? file?.chart()?.read(path)?.text : undefined;
  try {
    const document = text === undefined ? undefined : new Source(text).only();
    if (!document) return undefined;
    const scope = { draft: new Draft(document), resource: resourceAt(document, document.holder), wording };
    return Cursor.root({ ...scope, catalog: undefined, isQuery: true });
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
}

function chartName(root: Cursor): string | undefined {
  return textAt(root.value, 'spec', 'chart', 'spec', 'chart') ?? textAt(chartFile(root, 'Chart.yaml')?.value, 'name');
}

export interface NamelessTags {
  /** The chart's own values show that these are the image's. */
  certain: ImageUse[];
  /** For those that only a name suggests to be. */
  warnings: Note[];
}

/** `named` are the uses that the resource names itself. */
export function namelessTags(root: Cursor, named: ImageUse[], asked: NameChange, repo: string): NamelessTags {
  const found: NamelessTags = { certain: [], warnings: [] };
  const { kind, document } = root.scope.resource;
  if ((kind !== undefined && kind !== 'HelmRelease') || !document.text.includes('tag')) return found;
  const namedEntries = new Set(named.map(({ cursor }) => cursor.entry));
  const nameless = tagOverrides(root).filter(({ cursor }) => !namedEntries.has(cursor.entry));
  const defaults = nameless.length > 0 ? chartFile(root, 'values.yaml') : undefined;
  const defaultUses = defaults ? imageUses(defaults) : [];
  for (const use of nameless) {
    const { cursor, image } = use;
    const own = defaultUses.find((other) => String(other.cursor) === String(cursor));
    if (own && isNamed(own, asked) && image.tag !== undefined) found.certain.push(use);
    const isMainImage = /^(spec\.values\.)?image$/.test(String(cursor));
    if (own || !isMainImage || chartName(root) !== repo.split('/').at(-1)) continue;
    const message = `${cursor} names no repository, and may be ${repo}; if it is, set ${cursor}.tag`;
    found.warnings.push(noteFor('image-uncertain', message, cursor.location));
  }
  return found;
}
