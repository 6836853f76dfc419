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

function writeEntry(entry: Cursor, old: ImageReference, image: ImageReference, asked: NameChange | undefined): void {
  const nameCursor = entry.key('name');
  const newName = entry.key('newName');
  const name = parseImage(nameCursor.text ?? '');
  const followsManifest = movesInManifest(entry, name.repository, asked);
  // `name` finds the manifest's image, by its tag too if it has one, so it has to move with that.
  if (followsManifest) {
    const repository = asked?.rename(name.repository) ?? name.repository;
    setText(nameCursor, printImage({ repository, tag: name.tag && image.tag !== old.tag ? image.tag : name.tag }));
  }

  const target = parseImage(newName.text ?? '');
  if (target.tag !== undefined || target.digest !== undefined) {
    const isOverridden = entry.key('newTag').exists() || entry.key('digest').exists();
    setText(newName, printImage(isOverridden ? { ...target, repository: image.repository } : image));
    if (!isOverridden) return;
  } else if (image.repository !== old.repository && (newName.exists() || !followsManifest)) {
    setText(newName, image.repository);
  }

  // An entry that only renames takes its tag from the manifest.
  if (followsManifest && !entry.key('newTag').exists() && !entry.key('digest').exists()) return;
  if (image.tag !== undefined && image.tag !== old.tag) setText(entry.key('newTag'), image.tag);
  if (image.digest !== undefined) setText(entry.key('digest'), image.digest);
  else entry.key('digest').remove();
}

export function kustomizeImage(entry: Cursor): ImageUse | undefined {
  const [nameText, newName, newTag, digest] = ['name', 'newName', 'newTag', 'digest'].map((key) =>
    textAt(entry.value, key),
  );
  const isOtherShape = ['tag', 'repository', 'image'].some((key) => valueAt(entry.value, key));
  if (nameText === undefined || isOtherShape) return undefined;
  const name = parseImage(nameText);
  const target = parseImage(newName ?? nameText);
  const old = { repository: target.repository, tag: newTag ?? target.tag ?? name.tag, digest: digest ?? target.digest };
  return {
    cursor: entry,
    image: old,
    aliases: [name.repository],
    write: (image, asked) => writeEntry(entry, old, image, asked),
  };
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
    known.find(({ aliases }) => aliases.includes(name)) ?? known.find(({ image }) => image.repository === name);
  if (found) return found;
  const [entry] = images.matching('name', name);
  const old = { repository: name };
  return { cursor: entry, image: old, aliases: [], write: (image) => writeEntry(entry, old, image, undefined) };
}
