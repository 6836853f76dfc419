import type { Span } from '../../yaml/nodes.js';

export const HIDDEN = '(hidden)';

/** The text from `start` to `end` with `spans` hidden, line for line. They are in the order of their starts. */
export function hideSpans(text: string, spans: readonly Span[], start: number = 0, end: number = text.length): string {
  let shown = '';
  let at = start;
  for (const span of spans) {
    const from = Math.max(span.start, at);
    const to = Math.min(span.end, end);
    if (to <= from) continue;
    shown += text.slice(at, from) + text.slice(from, to).replace(/\S[^\r\n]*/g, HIDDEN);
    at = to;
  }
  return shown + text.slice(at, end);
}
