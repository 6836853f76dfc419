/** Places that watch or match an image and do not run it. A new tag leaves them alone, and a new name moves them. */
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { groupOf } from '../../schema/resource.js';
import { textAt } from '../../yaml/lookup.js';
import type { Node } from '../../yaml/nodes.js';
import { setText } from '../operation-helpers/resource-parts.js';
import { splitRegistry, type ImageReference } from './reference.js';
import type { ImageUse } from './use.js';

export interface Watcher {
  /** The resource's API group and kinds; any, if left out. */
  group?: string;
  kinds?: string[];
  /** The keys, at any depth, below which nothing runs. */
  under: string[];
  /** The keys there that hold only images. In other values, a name counts if the name has a registry. */
  keys: string[];
}

const UPDATER_LIST = 'argocd-image-updater.argoproj.io/image-list';

const WATCHERS: Watcher[] = [
  { group: 'image.toolkit.fluxcd.io', kinds: ['ImageRepository'], under: ['image'], keys: ['image'] },
  { under: [UPDATER_LIST], keys: [UPDATER_LIST] },
  { group: 'argocd-image-updater.argoproj.io', under: ['images'], keys: ['imageName'] },
  { group: 'kargo.akuity.io', kinds: ['Warehouse'], under: ['image'], keys: ['repoURL'] },
  { group: 'kargo.akuity.io', under: ['steps', 'vars', 'verification'], keys: ['image', 'newName'] },
  {
    group: 'kyverno.io',
    under: ['validate', 'verifyImages', 'preconditions', 'conditions', '(image)', '<(image)'],
    keys: ['image', '(image)', '=(image)', '<(image)', 'imageReferences', 'skipImageReferences'],
  },
  { group: 'policies.kyverno.io', under: ['matchImageReferences', 'matchConditions', 'validations'], keys: ['glob'] },
  { group: 'policy.sigstore.dev', under: ['images'], keys: ['glob'] },
  { group: 'constraints.gatekeeper.sh', under: ['parameters'], keys: ['repos', 'allowedImages', 'exemptImages'] },
  { group: 'admissionregistration.k8s.io', under: ['validations', 'matchConditions', 'variables'], keys: [] },
];

const WATCHED_KEYS = new Set(WATCHERS.flatMap(({ under }) => under));

/** The row whose `under` starts at this key of the resource. */
export function watcherUnder(resource: Node | undefined, key: string): Watcher | undefined {
  if (!WATCHED_KEYS.has(key)) return undefined;
  const [ownGroup, kind = ''] = [groupOf(textAt(resource, 'apiVersion')), textAt(resource, 'kind')];
  return WATCHERS.find(
    ({ group = ownGroup, kinds = [kind], under }) => under.includes(key) && group === ownGroup && kinds.includes(kind),
  );
}

export function watcherAt(cursor: Cursor): Watcher | undefined {
  const { name = '' } = cursor;
  return WATCHED_KEYS.has(name) ? watcherUnder(cursor.resourceRoot.value, name) : undefined;
}

/** A name or the start of a pattern, and perhaps a tag or a range. An `ALIAS=` in front is no name. */
const WATCHED_NAME =
  /(?<![\w./@:*}$-])(\w[\w.-]*(?::\d+(?=\/))?(?:\/[\w.-]*)*)(?![\w./-]|=(?!=))(?::([^\s,|"'@]+))?(?:@[\w:*]+)?/g;

const namesIn = (text: string = ''): RegExpExecArray[] => [...text.matchAll(WATCHED_NAME)];

function watchedName(cursor: Cursor, position: number, isGuess: boolean): ImageUse {
  const read = (): ImageReference => {
    const [, repository = '', tag] = namesIn(cursor.text)[position] ?? [];
    return { repository, tag };
  };
  const old = read();
  return {
    cursor,
    parts: { path: [cursor] },
    image: old,
    isWatcher: true,
    isGuess,
    read,
    write({ repository }) {
      const { text = '' } = cursor;
      const { index, 1: name = '' } = namesIn(text)[position]!;
      setText(cursor, text.slice(0, index) + repository + text.slice(index + name.length));
      return { ...old, repository };
    },
  };
}

/** The images in one value. `holdsOnlyImages` if its key says so. */
export function watchedNames(cursor: Cursor, holdsOnlyImages: boolean): ImageUse[] {
  const { text = '' } = cursor;
  const isList = holdsOnlyImages && !text.includes('{{');
  return namesIn(text).flatMap(({ 1: name = '', index }, position) => {
    const isSure = isList || /\bimageFrom\(\s*["']$/.test(text.slice(0, index));
    return isSure || splitRegistry(name).registry ? watchedName(cursor, position, !isSure) : [];
  });
}

export function watchedImages(cursor: ExistingCursor, watcher: Watcher): ImageUse[] {
  if (cursor.value.kind !== 'scalar') return cursor.children().flatMap((child) => watchedImages(child, watcher));
  return watchedNames(cursor, watcher.keys.includes(cursor.name ?? cursor.parent?.name ?? ''));
}
