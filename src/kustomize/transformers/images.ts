import type { FieldSpec } from '../field-specs.js';
import { changeFields, requireScalar } from '../field-walk.js';
import { isDottedName, NameIndex } from '../name-index.js';
import type { Slot } from '../resource-set.js';
import { withRoot, type BuiltResource } from '../resource.js';
import { patternTest } from '../selector.js';
import type { Image } from '../settings/kustomization.js';
import { writtenBy } from '../tree/origin.js';
import { untaggedOver } from '../tree/scalars.js';
import { builtAt, builtTextAt, mapChildren, withMember, type BuiltValue } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';

const TAG_AND_DIGEST = '(:[a-zA-Z0-9_.{}-]*)?(@sha256:[a-zA-Z0-9_.{}-]*)?$';

/** As kustomize takes an image apart. A colon before the first slash is a registry's port. */
export function splitImage(image: string): { name: string; tag: string; digest: string } {
  const from = Math.max(image.indexOf('/'), 0);
  const [, rest = '', tag = '', digest = ''] = /^([^:@]*)(?::([^@]*))?(?:@(.*))?$/s.exec(image.slice(from))!;
  return { name: image.slice(0, from) + rest, tag, digest };
}

function changedImage(image: string, { newName, newTag, digest: newDigest, tagSuffix }: Image): string {
  const old = splitImage(image);
  const isPinned = newTag !== undefined || newDigest !== undefined;
  const tag = isPinned ? newTag?.text : old.tag + (tagSuffix?.text ?? '');
  const digest = isPinned || tagSuffix ? newDigest?.text : old.digest;
  return (newName?.text ?? old.name) + (tag ? `:${tag}` : '') + (digest ? `@${digest}` : '');
}

type ImageChange = (image: BuiltValue) => BuiltValue;

const isContainerKey = (key: string | number): boolean => key === 'containers' || key === 'initContainers';

const containerHolders = new WeakMap<BuiltValue, boolean>();

/** Overlays share most of a base's tree, which is so searched once. */
function holdsContainers(value: BuiltValue): boolean {
  if (value.kind === 'scalar') return false;
  let holds = containerHolders.get(value);
  if (holds === undefined) {
    holds = value.kind === 'list' && value.items.some(holdsContainers);
    if (value.kind === 'map')
      value.members.forEach((member, key) => (holds ||= isContainerKey(key) || holdsContainers(member)));
    containerHolders.set(value, holds);
  }
  return holds;
}

function inContainerLists<Value extends BuiltValue>(value: Value, change: ImageChange): Value {
  if (!holdsContainers(value)) return value;
  return mapChildren(value, (child, key) => {
    const inner = inContainerLists(child, change);
    if (inner.kind !== 'list' || !isContainerKey(key)) return inner;
    return mapChildren(inner, (container) => {
      const image = builtAt(container, 'image');
      return image && container.kind === 'map' ? withMember(container, 'image', change(image)) : container;
    });
  });
}

/** Two passes, so an image in a usual place is changed twice: every list of containers, and then the field specs. */
function changeImages(resource: BuiltResource, fieldSpecs: readonly FieldSpec[], change: ImageChange): BuiltResource {
  if (resource.kind === 'CustomResourceDefinition') return resource;
  const changed = withRoot(resource, inContainerLists(resource.root, change));
  return changeFields(changed, fieldSpecs, { change: (image) => image && change(image) });
}

/** The values that `images` can reach. */
export function imagesIn(resource: BuiltResource, fieldSpecs: readonly FieldSpec[]): Set<BuiltValue> {
  const images = new Set<BuiltValue>();
  changeImages(resource, fieldSpecs, (image) => (images.add(image), image));
  return images;
}

export function setImages(entries: readonly Image[], fieldSpecs: readonly FieldSpec[], workspace: Workspace): void {
  if (entries.length === 0) return;
  const { resources } = workspace;
  const users = new NameIndex<Slot>();
  const index = (slot: Slot, image: string): void => {
    // An entry's name may hold the tag, and the digest too.
    const undigested = image.replace(/@[^@]*$/, '');
    for (const name of new Set([undigested.replace(/:[^:/]*$/, ''), undigested, image])) users.add(name, slot);
  };
  for (const slot of resources.all()) {
    for (const image of imagesIn(slot.resource, fieldSpecs)) index(slot, builtTextAt(requireScalar(image, 'images')));
  }
  for (const entry of entries) {
    const matches = patternTest(entry.name, entry.origin, '^', TAG_AND_DIGEST);
    const origin = writtenBy(
      'images',
      (entry.newTag ?? entry.digest ?? entry.newName ?? entry.tagSuffix ?? entry).origin,
    );
    const candidates = isDottedName(entry.name) ? users.matching(entry.name) : resources.all();
    const matched: Slot[] = [];
    for (const slot of candidates) {
      const changed = changeImages(slot.resource, fieldSpecs, (image) => {
        if (!matches(builtTextAt(image))) return image;
        const text = changedImage(builtTextAt(image), entry);
        index(slot, text);
        return untaggedOver(image.origin === origin ? image.overrides : image, text, origin);
      });
      if (changed !== slot.resource) matched.push({ ...slot });
      resources.put(slot, changed);
    }
    workspace.recordMatch('images', entry.origin, entry.name, matched);
  }
}
