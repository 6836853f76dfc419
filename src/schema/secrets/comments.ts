/** The comments, and the actions of a template, that belong to a secret. */
import { columnOf, isBlankFrom, isCommentFrom, lastAtOrBefore, lineEnd } from '../../yaml/lines.js';
import { lineStart, nextLine, skipSpace, startsLine } from '../../yaml/lines.js';
import type { Node, Span } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';

/**
 * A node's entry with the comments above, beside and below it. After a blank line, only comments that are indented
 * further belong to the entry.
 */
export function surroundings({ text }: Document, { owner }: Node): Span {
  if (!owner?.parent) return { start: 0, end: text.length };
  let start = owner.start;
  if (startsLine(text, start)) {
    start = lineStart(text, start);
    while (start > 0 && isCommentFrom(text, lineStart(text, start - 1))) start = lineStart(text, start - 1);
  }
  const column = columnOf(text, owner.start);
  let end = nextLine(text, owner.end);
  for (let at = end; at < text.length; at = nextLine(text, at)) {
    if (isBlankFrom(text, at)) continue;
    if (!isCommentFrom(text, at)) break;
    const isApart =
      at > end && skipSpace(text, at) - at <= column && !/^\s*#+ {2}/.test(text.slice(at, at + column + 4));
    if (isApart) break;
    end = nextLine(text, at);
  }
  return { start, end };
}

/** The text of each comment in `region`, after its `#`. */
export function commentsIn({ text, comments }: Document, { start, end }: Span): Span[] {
  return comments
    .slice(lastAtOrBefore(comments, start - 1) + 1, lastAtOrBefore(comments, end - 1) + 1)
    .map((at) => ({ start: at + 1, end: lineEnd(text, at) }));
}

/** The values in comments such as `# token: abc`, which may have been moved away from their place. */
export function commentedValues({ text, comments }: Document): Span[] {
  return comments.flatMap((at) => {
    const end = lineEnd(text, at);
    const key = /^#+[-\s]*["']?[\w./-]+["']?(?::\s+|=)(?=\S)/.exec(text.slice(at, end));
    return key ? { start: at + key[0].length, end } : [];
  });
}

/** The first alternative takes the name of a template, which is harmless. */
const LITERAL = /\b(?:include|template|define)\s+"[^"]*"|("(?:[^"\\]|\\.)+"|`[^`]+`|\/\*[^]*?\*\/)/g;

/** The strings and comments in the actions of `region` that are on lines of their own, as `{{ $pin := "1234" }}` is. */
export function actionLiteralsIn({ template, text }: Document, region: Span): Span[] {
  if (!template) return [];
  return template.actions.flatMap(({ start, end }) => {
    if (start < region.start || start >= region.end || !isCommentFrom(text, lineStart(text, start))) return [];
    return [...template.raw.slice(start, end).matchAll(LITERAL)].flatMap(({ 1: literal, index }) =>
      literal ? { start: start + index, end: start + index + literal.length } : [],
    );
  });
}
