/** A `*` in a path may be a pattern, or part of a name such as `*.shop.example`. */
import type { Path, Step } from '../path/path.js';
import { matchesWildcard } from '../path/wildcard.js';
import { count } from '../support/messages.js';
import type { Cursor } from './cursor.js';
import { isSecretAt } from './is-secret.js';

/** Keys and items that have a star of their own. */
const STARRED_NAMES = [
  // A host, or a URL with one
  /^(\w+:\/\/)?\*\.(?!(ya?ml|json)$)[\w.:-]+$/,
  // A route
  /^\/.*\*/,
];

/** As keys, these would be the prefix of an annotation. */
const STARRED_ITEMS = [
  // A subresource in RBAC, or a media type
  /^\*\/[\w*]+$|^[a-z]+\/\*$/,
  // An action or a resource in a cloud's policy
  /^[\w-]+:\*$|^arn:/,
];

const looksLikeName = (text: string, forms: RegExp[]): boolean =>
  !text.includes('**') && forms.some((form) => form.test(text));

/** `set` adds a key with a star, as in `routes[/api/*]`, unless the star is doubled. */
export function addingStarredKeys(path: Path): Path {
  if (path.some(({ kind }) => kind === 'any-depth')) return path;
  return path.map((step): Step => {
    if (step.kind !== 'key' && step.kind !== 'name') return step;
    const text = step.kind === 'key' ? step.key : step.name;
    return step.isPattern && !text.includes('**') ? { ...step, addsKey: true } : step;
  });
}

/** The key with this very text or, failing that, the keys that match it as a pattern. */
export function byKeyPattern(map: Cursor, pattern: string, addsKey: boolean = false): Cursor[] {
  const literal = map.key(pattern);
  if (literal.exists()) return [literal];
  const matches = map.children().filter(({ name }) => name !== undefined && matchesWildcard(pattern, name));
  const isName = looksLikeName(pattern, STARRED_NAMES);
  const keys = count(matches.length, 'matching key');
  if (map.scope.isQuery) return matches.length > 0 ? matches : [literal];
  if (addsKey) {
    if (isName && matches.length === 0) return [literal];
    const hint = `quote the key if that is meant, or write ** instead of * to set the ${keys}`;
    map.report('doubtful-path', `${literal} is added as a key with a star; ${hint}`);
    return [literal];
  }
  if (matches.length === 0) return pattern.includes('**') ? [] : [literal];
  if (!isName) return matches;
  throw map.error('NOT_FOUND', `${literal} does not exist; write ** instead of * to match the ${keys}`);
}

/** `texts` are the patterns of the bracket that gave `items`. */
export function warnOfStarredItem(list: Cursor, texts: string[], items: Cursor[]): void {
  const [first] = items;
  const text = texts.find((pattern) => looksLikeName(pattern, [...STARRED_NAMES, ...STARRED_ITEMS]));
  if (list.scope.isQuery || text === undefined || !first) return;
  const shown = isSecretAt(first) ? 'with that text' : text;
  const problem = `${list} has no item ${shown}, so the * is a pattern, and this edits ${count(items.length, 'other item')}`;
  list.report(
    'doubtful-path',
    `${problem}; quote the text to mean that item alone, or write ** instead of * to mean the pattern`,
  );
}

/** `verbs[*]` is every item, though one of them may be `*` itself. */
export function warnOfStarAmongItems(list: Cursor, items: Cursor[]): void {
  if (list.scope.isQuery || list.value?.kind !== 'seq' || items.length < 2) return;
  if (!items.some(({ text }) => text === '*')) return;
  list.report(
    'doubtful-path',
    `${list}[*] is all ${items.length} items; write ["*"] for the item * alone, or [**] for all`,
  );
}
