/** Finds a new tag that has no effect, because the digest beside the tag stayed. */
import { keyText, memberOf, textAt } from '../../yaml/lookup.js';
import { isCollection, isFresh, sourceValueOf, type Collection, type Entry, type Node } from '../../yaml/nodes.js';
import { isChanged } from '../changed-resources.js';
import { ENDINGS, SPELLINGS } from '../image/spellings.js';
import type { Effect } from './effect.js';

const TAG_AND_DIGEST = /([^:/@\s]*)@(sha\d+:[0-9a-f]+)$/;
const HASH = /^@?sha\d+:[0-9a-f]+$|^[0-9a-f]{64}$/;

const oldTextOf = (entry: Entry): string | undefined => (isFresh(entry) ? undefined : textAt(sourceValueOf(entry)));

/** The keys that may hold the digest for a tag under `key`; none if `key` is no tag's. */
function digestKeysFor(key: string): string[] {
  if (key === 'newTag' || SPELLINGS.tag.includes(key)) return SPELLINGS.digest;
  const ending = ENDINGS.tag.find((end) => key.endsWith(end));
  return ending ? ENDINGS.digest.map((end) => key.slice(0, -ending.length) + end) : [];
}

const isInImageMap = ({ owner, entries }: Collection): boolean =>
  [...(owner ? [owner] : []), ...entries].some((entry) => /image|^repo/i.test(keyText(entry) ?? ''));

/** The key whose old value decides which image is pulled. */
function overrulingKey(map: Collection, key: string): string | undefined {
  // Cilium's chart and others have a switch for the digest.
  if (textAt(map, 'useDigest') === 'false' || (/version$/i.test(key) && !isInImageMap(map))) return undefined;
  const digestKey = digestKeysFor(key).find((other) => HASH.test(textAt(map, other) ?? ''));
  if (digestKey === undefined) {
    const isFluxRef = key === 'tag' && map.owner !== undefined && keyText(map.owner) === 'ref';
    return isFluxRef && textAt(map, 'semver') ? 'semver' : undefined;
  }
  const digest = memberOf(map, digestKey)?.owner;
  return digest && oldTextOf(digest) === textAt(digest.value) ? digestKey : undefined;
}

function problemAt(map: Collection, entry: Entry): string | undefined {
  const [old = '', text = ''] = [oldTextOf(entry), textAt(entry.value)];
  if (text === '' || text === old) return undefined;
  const [, tag, digest] = TAG_AND_DIGEST.exec(text) ?? [];
  const [, oldTag, oldDigest] = TAG_AND_DIGEST.exec(old) ?? [];
  if (digest !== undefined) {
    const isTag = !text.includes('/') || text.includes(`:${tag}@`);
    return isTag && digest === oldDigest && tag !== oldTag ? 'the digest after the tag' : undefined;
  }
  const key = overrulingKey(map, keyText(entry) ?? '');
  return key && `the ${key} beside the tag`;
}

export function* overruledTags(node: Node): Generator<Effect> {
  if (!isCollection(node)) return;
  for (const entry of node.entries) {
    const { value } = entry;
    if (!isChanged(value)) continue;
    if (value.kind !== 'scalar') yield* overruledTags(value);
    const cause = value.kind === 'scalar' && problemAt(node, entry);
    if (!cause) continue;
    const message = `the new tag has no effect, as ${cause} decides what is pulled; change or remove that too`;
    yield { rule: 'tag-overruled', node: value, message };
  }
}
