/** Cuts a stream into documents by line, as Kubernetes does, without parsing them. */
import { endsLine, nextLine, skipSpace } from '../lines.js';
import type { Span } from '../nodes.js';

function isMarker(text: string, at: number): boolean {
  const after = text[at + 3];
  return after === undefined || ' \t\r\n'.includes(after) || (after === '#' && text[at] === '-');
}

/** Whether the range holds more than comments and directives. */
function hasContent(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at = nextLine(text, at)) {
    if (!endsLine(text, at) && text[at] !== '%' && skipSpace(text, at) < end) return true;
  }
  return false;
}

/** Where the JSON object or array that opens at `start` closes. */
export function jsonEnd(text: string, start: number): number | undefined {
  let depth = 0;
  let quoted = false;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (quoted) {
      if (char === '\\') at++;
      else quoted = char !== '"';
    } else if (char === '"') quoted = true;
    else if (char === '{' || char === '[') depth++;
    else if ((char === '}' || char === ']') && --depth === 0) return at + 1;
  }
  return undefined;
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Splits JSON values that follow each other with no `---`, as jq prints them. The last one is left to the caller. */
function splitJson(text: string, start: number): Span[] {
  const spans: Span[] = [];
  const opener = /\s*[{[]/y;
  const opensAt = (at: number): boolean => {
    opener.lastIndex = at;
    return opener.test(text);
  };
  while (opensAt(start)) {
    const close = jsonEnd(text, start);
    if (close === undefined || !opensAt(close)) break;
    const gap = text.slice(close, opener.lastIndex);
    if (!isJson(text.slice(start, close))) break;
    const end = close + gap.lastIndexOf('\n') + 1;
    spans.push({ start, end });
    start = end;
  }
  return spans;
}

/** One span a document, empty ones included. Comments before the first `---` belong to the first. */
export function splitDocuments(text: string): Span[] {
  const origin = text.startsWith('\ufeff') ? 1 : 0;
  const spans = splitJson(text, origin);
  let start = spans.at(-1)?.end ?? origin;
  let opened = false;
  const cut = (end: number): void => {
    spans.push({ start, end });
    start = end;
    opened = false;
  };
  const onMarker = (at: number): void => {
    if (!isMarker(text, at)) return;
    if (text[at] === '.') return cut(nextLine(text, at));
    if (opened || hasContent(text, start, at)) cut(at);
    opened = true;
  };
  if (text.startsWith('---', start) || text.startsWith('...', start)) onMarker(start);
  const markers = /\n(?:---|\.\.\.)/g;
  while (markers.test(text)) onMarker(markers.lastIndex - 3);
  if (opened || spans.length === 0 || hasContent(text, start, text.length) || text.includes('\n%', start - 1)) {
    cut(text.length);
  }
  return spans;
}
