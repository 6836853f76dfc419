/**
 * The values that have to be strings, known by their names. Helm reads every number as a float, so a tag of digits
 * renders as `4.471902e+06`, and Kubernetes refuses a label that is `true`.
 */
import type { Member } from '../json-schema/navigate.js';

const STRING_MAP = /(annotations|labels|node_?selectors?)$/i;
const ENV_LIST = /(^env|[a-z_-]Env|[_-]env)(s|ironment|_?[vV]ar(iable)?s?|List)?$/;
const IMAGE = /(image|img)s?$|^image/i;
const OWN_TAG = /image[-_]?(tag|version)(Override)?$/i;
const TAG = /^(tag|version|newTag|tagOverride|overrideTag|defaultTag)$/;
/** What stands beside a tag in a map that is not named as an image. */
const IMAGE_PARTS = ['image', 'repository', 'registry', 'imageName', 'imageRepository', 'repo', 'hub'];

const isKey = (member: Member | undefined, pattern: RegExp): boolean =>
  typeof member === 'string' && pattern.test(member);

/** Whether it is annotations, labels or a node selector. */
export function isStringMap(members: Member[]): boolean {
  return isKey(members.at(-1), STRING_MAP);
}

/** Whether the user chooses its keys, and not the chart. */
export function hasFreeKeys(members: Member[]): boolean {
  return isStringMap(members) || isKey(members.at(-1), ENV_LIST);
}

/** `members` start at the values. `hasSibling` is asked about the map that the last of them is in. */
export function isStringByName(members: Member[], hasSibling: (key: string) => boolean): boolean {
  const [key, parent, grandparent] = members.slice(-3).reverse();
  if (typeof key !== 'string') return false;
  if (isKey(parent, STRING_MAP) || OWN_TAG.test(key)) return true;
  if (key === 'value') return isKey(grandparent, ENV_LIST);
  return TAG.test(key) && (isKey(parent, IMAGE) || isKey(grandparent, /images?$/i) || IMAGE_PARTS.some(hasSibling));
}
