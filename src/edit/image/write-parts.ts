/** Writes an image whose registry, name, tag and digest are separate values. */
import type { Cursor } from '../../cursor/cursor.js';
import { setText } from '../operation-helpers/resource-parts.js';
import { hasPrefixInTemplates } from './chart.js';
import {
  omitsAlgorithm,
  pathOf,
  readParts,
  textOfPart,
  withSharedParts,
  type FoundParts,
  type SharedParts,
} from './parts.js';
import { splitRegistry, type ImageReference } from './reference.js';
import type { ImageUse, Parts } from './use.js';

/** Splits a new name between a registry value and the rest. A registry value may hold folders, as `quay.io/team` does. */
function splitLike(name: string, oldRegistry: string, oldPath: string): { registry: string; path: string } {
  if (name.startsWith(`${oldRegistry}/`)) return { registry: oldRegistry, path: name.slice(oldRegistry.length + 1) };
  if (oldRegistry.includes('/') && name.endsWith(`/${oldPath}`)) {
    return { registry: name.slice(0, -oldPath.length - 1), path: oldPath };
  }
  const { registry = 'docker.io', path } = splitRegistry(name);
  return { registry, path };
}

function writePath([first, second]: Cursor[], path: string): void {
  if (!first) return;
  const cut = second ? path.lastIndexOf('/') : path.length;
  if (cut < 0) throw first.error('CONFLICT', `${first} and ${second} need a name with a "/" to share`);
  if (textOfPart(first) !== path.slice(0, cut)) setText(first, path.slice(0, cut));
  if (second) setText(second, path.slice(cut + 1));
}

/** The old texts are given, as another image may have changed a shared registry by now. */
function writeName({ registry, path }: Parts, name: string, oldRegistry: string | undefined, oldPath: string): void {
  if (registry && oldRegistry) {
    const slash = oldRegistry.endsWith('/') ? '/' : '';
    const split = splitLike(name, oldRegistry.replace(/\/$/, ''), oldPath);
    if (split.registry + slash !== oldRegistry) setText(registry, split.registry + slash);
    return writePath(path, split.path);
  }
  const [first] = path;
  if (first && splitRegistry(name).registry && !splitRegistry(oldPath).registry && hasPrefixInTemplates(first)) {
    first.report('image-uncertain', `the chart puts a registry in front of ${first}; set the new registry there`);
  }
  writePath(path, name);
}

function writeDigest(cursor: Cursor, digest: string | undefined): void {
  const isCut = digest !== undefined && omitsAlgorithm(cursor);
  if (isCut && !textOfPart(cursor)) {
    const message = `${cursor} gets the hash without "sha256:", as most charts add that; check that this chart does`;
    cursor.report('image-uncertain', message);
  }
  const sign = digest !== undefined && cursor.text?.startsWith('@') ? '@' : '';
  // Emptied, not removed: a removal would uncover the chart's own digest.
  setText(cursor, isCut ? digest.replace(/^sha256:/, '') : sign + (digest ?? ''));
}

/** Writes the tag and the digest. Returns false if no key can hold them. */
function writeVersion(at: Cursor, parts: FoundParts, image: ImageReference): boolean {
  const tag = parts.tag ?? parts.newTag;
  if (!tag) {
    at.report('image-uncertain', `${at} has no tag, and the chart may keep that elsewhere, so none is added; use set`);
    return false;
  }
  const { digest } = readParts(parts);
  const isDigestInTag = !parts.digest || tag.text?.includes('@') === true;
  if (isDigestInTag && image.digest && !image.tag) {
    throw at.error('CONFLICT', `${at} has no tag to put a digest after; add ${at.scope.wording.field('tag')}`);
  }
  if (image.tag) {
    if (!parts.tag) at.report('image-uncertain', `${tag} is new; check that the chart reads its tag from there`);
    setText(tag, isDigestInTag && image.digest ? `${image.tag}@${image.digest}` : image.tag);
  }
  if (parts.digest && image.digest !== digest && (!isDigestInTag || textOfPart(parts.digest))) {
    writeDigest(parts.digest, isDigestInTag ? undefined : image.digest);
  }
  return true;
}

export function imageInParts(cursor: Cursor, own: FoundParts, shared: SharedParts): ImageUse {
  const parts = withSharedParts(own, shared);
  const old = readParts(parts);
  const [oldRegistry, oldPath, ownPath] = [textOfPart(parts.registry), pathOf(parts), pathOf(own)];
  const isUnderShared = parts.registry !== own.registry;
  return {
    cursor,
    parts,
    image: old,
    // In many charts the shared registry overrules an image's own.
    aliases: shared.registry && oldRegistry && !isUnderShared ? [`${textOfPart(shared.registry)}/${ownPath}`] : [],
    partialNames: [ownPath, ...(own.path[1]?.name === 'name' ? [own.path[0]?.text ?? ''] : [])],
    read: () => readParts({ ...parts, tag: parts.tag ?? parts.newTag }),
    write(image) {
      if (image.repository !== old.repository) writeName(parts, image.repository, oldRegistry, oldPath);
      const isNewVersion = image.tag !== old.tag || image.digest !== old.digest;
      if (isNewVersion && !writeVersion(cursor, parts, image)) return { ...old, repository: image.repository };
      return { ...image, tag: image.tag ?? old.tag };
    },
  };
}
