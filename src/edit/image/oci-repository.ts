/** Flux's OCIRepository, which has the name in `spec.url`, and the tag and the digest under `spec.ref`. */
import type { Cursor } from '../../cursor/cursor.js';
import { textAt } from '../../yaml/lookup.js';
import { setText } from '../operation-helpers/resource-parts.js';
import { splitRegistry, type ImageReference } from './reference.js';
import type { ImageUse } from './use.js';

const SCHEME = 'oci://';

export const isOciRepository = (map: Cursor | undefined): boolean => textAt(map?.value, 'kind') === 'OCIRepository';

export function ociRepositoryImage(root: Cursor): ImageUse | undefined {
  if (!isOciRepository(root) || !textAt(root.value, 'spec', 'url')?.startsWith(SCHEME)) return undefined;
  const url = root.key('spec', 'url');
  const ref = root.key('spec', 'ref');
  const [tag, digest] = [ref.key('tag'), ref.key('digest')];
  const read = (): ImageReference => {
    const [tagText, digestInTag] = tag.text?.split('@') ?? [];
    return { repository: url.text?.slice(SCHEME.length) ?? '', tag: tagText, digest: digest.text || digestInTag };
  };
  const old = read();
  return {
    cursor: url,
    parts: { path: [url], tag, digest },
    image: old,
    // A range overrules the tag, and a digest overrules both.
    isWatcher: Boolean(ref.key('semver').text) && old.digest === undefined,
    read,
    write(image) {
      const host = splitRegistry(image.repository).registry ? '' : 'docker.io/';
      if (image.repository !== old.repository) setText(url, SCHEME + host + image.repository);
      if (image.tag === old.tag && image.digest === old.digest) return image;
      if (image.tag !== undefined) setText(tag, image.tag);
      if (image.digest !== undefined) setText(digest, image.digest);
      else digest.remove();
      return { ...image, tag: image.tag ?? old.tag };
    },
  };
}
