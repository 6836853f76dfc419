/** What yq, jq, JSONPath, JSON Pointer and Helm write in a path, and what to write here instead. */

const USE_BRACKETS = 'select items with [FIELD=VALUE], and documents with --where';

/** By how the first key of a path is written. */
const OPENINGS: [RegExp, string][] = [
  [/^\//, 'steps are joined by dots, not slashes: /a/0/b is a[0].b'],
  [/^\$$/, 'the whole document is "."'],
  [/^\{/, 'write the path without braces'],
  [/^del\(/, 'there is no del(); unset removes a path'],
  [/^\(|^(select|has|map|with|with_entries|eval)\(/, `a path has no functions; ${USE_BRACKETS}`],
];

/** By how any key is written, or the text that follows a bracket. */
const OPERATORS: [RegExp, string][] = [
  [/(?<![+\\])\+\s*$/, 'there is no +=; PATH[+]=VALUE appends an item, inc adds to a number, and patch merges a map'],
  [/(?<![-\\])-\s*$/, 'there is no -= or KEY-; unset removes a key or an item, and dec subtracts from a number'],
  [/(?<!\\)\|\s*$/, 'there is no |= and no pipe; write one path, or PATH=VALUE'],
  [/\s\||\|\s|\|(length|keys|select\(.*)$/, `a path has no pipes; get has --keys and --count; ${USE_BRACKETS}`],
  [/\s\/\/|\/\/$/, 'there is no //; get has --default, and set has --if-missing'],
  [/\s[*/]$/, 'a path has no arithmetic; inc and dec change a number, and patch merges a map'],
  [/(?<!\\)\?$/, 'a path has no ?; get has --default, and set has --existing and --if-missing'],
  [/(?<!\\),\s*$/, 'give each path as an operand of its own, with no comma'],
  [/^\s|(?<!\\)\s$/, 'write PATH=VALUE, with no spaces around = and no quotes around the value'],
];

export const FILTER_HINT = 'write [FIELD=VALUE] instead of [?(@.FIELD=="VALUE")]';

/** The right spelling, if `written` looks like another tool's syntax and not like a key. */
export function hintFor(written: string, opensPath: boolean): string | undefined {
  return [...(opensPath ? OPENINGS : []), ...OPERATORS].find(([form]) => form.test(written))?.[1];
}
