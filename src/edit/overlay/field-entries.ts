/** The second choice: the field that kustomize has for the change. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Image } from '../../kustomize/settings/kustomization.js';
import { splitImage } from '../../kustomize/transformers/images.js';
import { builtData } from '../../kustomize/tree/scalars.js';
import { builtMembersAt, builtTextAt, type BuiltScalar, type BuiltValue } from '../../kustomize/tree/tree.js';
import { fromData, stringNode } from '../../yaml/data.js';
import type { Difference } from './differences.js';
import { identitiesToName } from './identities.js';
import { removeEntry } from './removals.js';
import { isOwn, type Attempt, type Overlay } from './rewrite.js';

type ImageFields = Partial<Record<'newName' | 'newTag' | 'digest', string>>;

function inKustomization({ build }: Overlay, change: (root: Cursor) => void): Attempt {
  return (rewrite) => rewrite.at(build.kustomization.origin, change);
}

/** No build can show what a setting for all resources does to those of a remote base or a chart. */
function reachesUnnamed({ build, host }: Overlay): boolean {
  return !host.mayReachUnknownParts && build.trace.all('unknowns').length > 0;
}

/** What an entry of `images` needs to turn one image into another. */
function fieldsBetween(before: string, after: string): ImageFields {
  const [old, fresh] = [splitImage(before), splitImage(after)];
  const isRepinned = old.tag !== fresh.tag || old.digest !== fresh.digest;
  return {
    newName: old.name === fresh.name ? undefined : fresh.name,
    newTag: (isRepinned && fresh.tag) || undefined,
    digest: (isRepinned && fresh.digest) || undefined,
  };
}

function changingImageEntry(entry: Image, built: BuiltScalar, wanted: string): Attempt {
  const fields = fieldsBetween(builtTextAt(built.overrides), wanted);
  const { name, tag, digest } = splitImage(wanted);
  const parts = { newName: name, newTag: tag, digest };
  // A field that repeats the base's value was put there on purpose, and stays while the value does.
  for (const key of ['newName', 'newTag', 'digest'] as const)
    if (entry[key]?.text === parts[key]) fields[key] = parts[key];
  if (fields.newTag && digest) fields.digest = digest;
  if (fields.digest && tag) fields.newTag = tag;
  if (Object.values(fields).every((text) => text === undefined)) return (rewrite) => removeEntry(entry.origin, rewrite);
  return (rewrite) =>
    rewrite.at(entry.origin, (cursor) => {
      for (const [key, text] of Object.entries(fields)) {
        if (text === undefined) cursor.key(key).remove();
        else cursor.key(key).set(stringNode(text));
      }
    });
}

function* throughImages(built: BuiltScalar, wanted: string, overlay: Overlay): Generator<Attempt> {
  const entries = overlay.build.trace.all('kustomizations').flatMap(({ images }) => images);
  const { node, step } = built.origin;
  const entry = entries.find(({ origin }) => origin.node === node || origin.node === node?.owner?.parent);
  if (step === 'images' && entry && isOwn(entry.origin, overlay)) return yield changingImageEntry(entry, built, wanted);
  if (reachesUnnamed(overlay)) return;
  const fresh = { name: splitImage(built.text).name, ...fieldsBetween(built.text, wanted) };
  yield inKustomization(overlay, (root) => root.key('images').append().set(fromData(fresh)));
}

function* throughReplicas({ resource }: Difference, count: BuiltValue, overlay: Overlay): Generator<Attempt> {
  for (const name of new Set(identitiesToName(resource).map((identity) => identity.name))) {
    yield inKustomization(overlay, (root) =>
      root
        .key('replicas')
        .append()
        .set(fromData({ name, count: builtData(count) })),
    );
  }
}

/** A label or an annotation that a build of several resources gets on every one. */
function* throughMetadata({ path, wanted }: Difference, overlay: Overlay): Generator<Attempt> {
  const [, field, key] = path as string[];
  const pairs = key === undefined ? [...builtMembersAt(wanted)] : [[key, wanted] as const];
  const setIn = (map: Cursor): void =>
    pairs.forEach(([name, value]) => map.key(name).set(stringNode(builtTextAt(value))));
  if (field === 'annotations') return yield inKustomization(overlay, (root) => setIn(root.key('commonAnnotations')));
  const plain = overlay.build.kustomization.labels.find(
    (entry) => !entry.includesSelectors && !entry.includesTemplates,
  );
  if (plain) yield (rewrite) => rewrite.at(plain.origin, (entry) => setIn(entry.key('pairs')));
  yield inKustomization(overlay, (root) => setIn(root.key('labels').append().key('pairs')));
}

export function* throughFields(difference: Difference, overlay: Overlay): Generator<Attempt> {
  const { path, built, wanted } = difference;
  if (!wanted) return;
  const place = path.join('/');
  if (/(^|\/)image(\/reference)?$/.test(place) && built?.kind === 'scalar' && wanted.kind === 'scalar') {
    yield* throughImages(built, wanted.text, overlay);
  }
  if (place === 'spec/replicas') yield* throughReplicas(difference, wanted, overlay);
  if (overlay.build.resources.length < 2 || reachesUnnamed(overlay)) return;
  if (/^metadata\/(labels|annotations)(\/|$)/.test(place)) yield* throughMetadata(difference, overlay);
  if (place === 'metadata/namespace') {
    yield inKustomization(overlay, (root) => root.key('namespace').set(stringNode(builtTextAt(wanted))));
  }
}
