/** An item of a kustomization's `images`, which overrides an image of the manifests that it builds. */
import type { Cursor } from '../../cursor/cursor.js';
import { withImpliedType } from '../../schema/file-context.js';
import { groupOf, KUSTOMIZE_GROUP } from '../../schema/resource.js';
import { escapeInRegExp } from '../../support/messages.js';
import { textAt, valueAt } from '../../yaml/lookup.js';
import { setText } from '../operation-helpers/resource-parts.js';
import { parseImage, printImage, type ImageReference } from './reference.js';
import type { ImageUse, NameChange } from './use.js';

/** Whether this run also moves the image in a manifest that the kustomization builds. */
function movesInManifest(entry: Cursor, name: string, asked: NameChange | undefined): boolean {
  if (!asked?.matches(name)) return false;
  const reference = new RegExp(`\\bimage["']?: *["']?${escapeInRegExp(name)}(?![\\w./-])`);
  return entry.scope.file?.builtTexts().some((text) => reference.test(text)) ?? false;
}

function readEntry(entry: Cursor): ImageReference {
  const [name = '', newName, newTag, digest] = ['name', 'newName', 'newTag', 'digest'].map((key) =>
    textAt(entry.value, key),
  );
  const target = parseImage(newName ?? name);
  const [tag, digestInTag] = newTag?.split('@') ?? [];
  return {
    repository: target.repository,
    tag: tag ?? target.tag ?? parseImage(name).tag,
    digest: digest ?? digestInTag ?? target.digest,
  };
}

/** A digest stays in the key that holds the old digest: `digest`, or `newTag: TAG@DIGEST`. */
function writeVersion(entry: Cursor, old: ImageReference, { tag, digest }: ImageReference): void {
  const newTag = entry.key('newTag');
  const hasDigestInTag = newTag.text?.includes('@') === true;
  const goesInTag = hasDigestInTag && tag !== undefined && digest !== undefined;
  if (tag !== undefined && (tag !== old.tag || hasDigestInTag)) setText(newTag, goesInTag ? `${tag}@${digest}` : tag);
  if (digest !== undefined && !goesInTag) setText(entry.key('digest'), digest);
  else entry.key('digest').remove();
  if (tag === undefined) newTag.remove();
}

function writeEntry(entry: Cursor, old: ImageReference, image: ImageReference, asked?: NameChange): ImageReference {
  const nameCursor = entry.key('name');
  const newName = entry.key('newName');
  const name = parseImage(nameCursor.text ?? '');
  const followsManifest = movesInManifest(entry, name.repository, asked);
  // `name` finds the manifest's image, by a tag too if `name` has a tag, so `name` has to move with that image.
  if (followsManifest) {
    const repository = asked?.rename(name.repository) ?? name.repository;
    setText(nameCursor, printImage({ repository, tag: name.tag && image.tag !== old.tag ? image.tag : name.tag }));
  }

  const setsVersion = entry.key('newTag').exists() || entry.key('digest').exists();
  const target = parseImage(newName.text ?? '');
  if (target.tag !== undefined || target.digest !== undefined) {
    setText(newName, printImage(setsVersion ? { ...target, repository: image.repository } : image));
    if (!setsVersion) return image;
  } else if (image.repository !== old.repository && (newName.exists() || !followsManifest)) {
    setText(newName, image.repository);
  }

  // An entry that only renames takes its tag from the manifest.
  if (followsManifest && !setsVersion) return { repository: image.repository, tag: name.tag && image.tag };
  if (image.tag !== old.tag || image.digest !== old.digest) writeVersion(entry, old, image);
  return { ...image, tag: image.tag ?? name.tag };
}

function entryUse(entry: Cursor, name: string, old: ImageReference): ImageUse {
  return {
    cursor: entry,
    parts: { path: [entry.key('name'), entry.key('newName')], tag: entry.key('newTag'), digest: entry.key('digest') },
    image: old,
    aliases: [name],
    read: () => readEntry(entry),
    write: (image, asked) => writeEntry(entry, old, image, asked),
  };
}

export function kustomizeImage(entry: Cursor): ImageUse | undefined {
  const name = textAt(entry.value, 'name');
  const isOtherShape = ['tag', 'repository', 'image'].some((key) => valueAt(entry.value, key));
  return name === undefined || isOtherShape
    ? undefined
    : entryUse(entry, parseImage(name).repository, readEntry(entry));
}

/** The `images` of a kustomization or a Flux Kustomization; undefined for any other resource. */
export function imagesOfKustomization(root: Cursor): Cursor | undefined {
  const { resource, file } = root.scope;
  const { apiVersion, kind } = withImpliedType(resource, file);
  if (groupOf(apiVersion) === KUSTOMIZE_GROUP) return root.key('images');
  return kind === 'Kustomization' && groupOf(apiVersion).endsWith('fluxcd.io') ? root.key('spec', 'images') : undefined;
}

/** As `kustomize edit set image [OLD=]NAME:TAG`. */
export function entryFor(images: Cursor, name: string): ImageUse {
  const known = images.children().flatMap((item) => kustomizeImage(item) ?? []);
  const found =
    known.find(({ aliases }) => aliases?.includes(name)) ?? known.find(({ image }) => image.repository === name);
  return found ?? entryUse(images.matching('name', name)[0], name, { repository: name });
}
