/** Tags whose image is named elsewhere: values that override only the tag of a chart's image. */
import type { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import type { Note } from '../../support/errors.js';
import { textAt } from '../../yaml/lookup.js';
import { imageUses, tagOverrides } from './find-uses.js';
import { rootsIn } from './roots.js';
import { isNamed, type ImageUse, type NameChange } from './use.js';

/** The root of a file of the chart that the values stand in. */
function chartFile(root: Cursor, path: string): Cursor | undefined {
  const { file, resource, wording } = root.scope;
  const text = resource.kind === undefined ? (file?.chartOfValues() ?? file?.chart())?.read(path)?.text : undefined;
  return text === undefined ? undefined : rootsIn(text, wording)[0];
}

function chartName(root: Cursor): string | undefined {
  const chart = textAt(root.value, 'spec', 'chart', 'spec', 'chart') ?? textAt(root.value, 'spec', 'chartRef', 'name');
  return chart?.split('/').at(-1) ?? textAt(chartFile(root, 'Chart.yaml')?.value, 'name');
}

/** A tag that may be the image's. */
export interface DoubtfulTag {
  tag: string | undefined;
  /** Whether the chart is named like the image. If not, the tag is a hint only if the image had the same tag. */
  isLikely: boolean;
  warning: Note;
}

export interface NamelessTags {
  /** The chart's own values show that these tags are the image's. */
  certain: ImageUse[];
  doubtful: DoubtfulTag[];
}

/** `named` are the uses that the resource names itself. */
export function namelessTags(root: Cursor, named: ImageUse[], asked: NameChange, repo: string): NamelessTags {
  const found: NamelessTags = { certain: [], doubtful: [] };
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
    if (own) continue;
    const isMainImage = /^(spec\.values\.)?image$/.test(String(cursor));
    const chart = chartName(root);
    const isLikely = isMainImage && chart === repo.split('/').at(-1);
    if (!isLikely && (chart !== undefined || image.tag === 'latest')) continue;
    const message = `${cursor} names no repository, and may be ${repo}; if it is, set ${cursor}.tag`;
    found.doubtful.push({ tag: image.tag, isLikely, warning: noteFor('image-uncertain', message, cursor.location) });
  }
  return found;
}
