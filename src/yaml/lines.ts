/** Offsets within lines. A line break is LF or CRLF. */

/** The byte-order mark at the head of a later document is no part of its line, and takes no column. */
export function lineStart(text: string, at: number): number {
  const start = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
  return start < at && text[start] === '\ufeff' ? start + 1 : start;
}

/** Just past the break that ends the line. */
export function nextLine(text: string, at: number): number {
  return text.indexOf('\n', at) + 1 || text.length;
}

/** Just before the break that ends the line. */
export function lineEnd(text: string, at: number): number {
  const feed = text.indexOf('\n', at);
  if (feed < 0) return text.length;
  return text[feed - 1] === '\r' ? feed - 1 : feed;
}

export function columnOf(text: string, at: number): number {
  return at - lineStart(text, at);
}

export function skipSpace(text: string, at: number): number {
  while (text[at] === ' ' || text[at] === '\t') at++;
  return at;
}

export function skipSpaceBack(text: string, at: number): number {
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return at;
}

export function startsLine(text: string, at: number): boolean {
  const before = skipSpaceBack(text, at);
  return before === 0 || text[before - 1] === '\n' || text.startsWith('\n\ufeff', before - 2);
}

/** Whether only spaces stand between `at` and a line break. */
export function isBlankFrom(text: string, at: number): boolean {
  const next = text[skipSpace(text, at)];
  return next === '\n' || next === '\r';
}

export function isCommentFrom(text: string, at: number): boolean {
  return text[skipSpace(text, at)] === '#';
}

/** Whether nothing but a comment follows `at` on its line. */
export function endsLine(text: string, at: number): boolean {
  return isBlankFrom(text, at) || isCommentFrom(text, at);
}

export function skipBlankLines(text: string, at: number): number {
  while (isBlankFrom(text, at)) at = nextLine(text, at);
  return at;
}

/** The leading white space of the line that holds `at`. */
export function indentAt(text: string, at: number): string {
  const start = lineStart(text, at);
  return text.slice(start, skipSpace(text, start));
}

/** The line break in use at `at`: the break of that line or, at the start of a line, of the previous line. */
export function breakNear(text: string, at: number): string {
  let feed = text.indexOf('\n', Math.max(0, at - 1));
  if (feed < 0) feed = text.lastIndexOf('\n');
  return text[feed - 1] === '\r' ? '\r\n' : '\n';
}

/** `lines` as text to put at `at`, each with the break in use there. */
export function joinLines(lines: readonly string[], text: string, at: number): string {
  const lineBreak = breakNear(text, at);
  return lines.length > 0 ? lines.join(lineBreak) + lineBreak : '';
}

/** The index of the last of the ascending `offsets` that is at or before `at`; -1 if there is none. */
export function lastAtOrBefore(offsets: ArrayLike<number>, at: number): number {
  let low = -1;
  let high = offsets.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (offsets[middle]! <= at) low = middle;
    else high = middle - 1;
  }
  return low;
}
