/** Shows pieces of a text with its credentials hidden, line for line. */
import { HIDDEN, mayHoldSecrets, secretScalars } from '../edit/secrets.js';
import { KyeditError } from '../errors.js';
import { lastAtOrBefore, lineEnd, nextLine } from '../yaml/lines.js';
import { isBlockScalar, type Span } from '../yaml/nodes.js';
import { Source, type Document } from '../yaml/source.js';

/** A commented-out value is as secret as a live one. */
function commentedValues({ text, comments }: Document): Span[] {
  return comments.flatMap((at) => {
    const end = lineEnd(text, at);
    const key = /^#+[-\s]*["']?[\w./-]+["']?(?::\s+|=)(?=\S)/.exec(text.slice(at, end));
    return key ? { start: at + key[0].length, end } : [];
  });
}

export class Mask {
  hasHidden = false;
  private source: Source | undefined;
  private starts: number[] = [];
  private readonly spans = new Map<number, Span[]>();

  constructor(private readonly open: () => Source) {}

  /** `start` and `end` are at the starts of lines. */
  slice(text: string, start: number, end: number): string {
    if (!this.source) {
      this.source = this.open();
      this.starts = this.source.spans.map((span) => span.start);
    }
    let shown = '';
    let at = start;
    for (let index = Math.max(0, lastAtOrBefore(this.starts, start)); (this.starts[index] ?? end) < end; index++) {
      const spans = this.spansOf(index);
      for (let next = firstEndingAfter(spans, at); (spans[next]?.start ?? end) < end; next++) {
        const [from, to] = [Math.max(spans[next]!.start, at), Math.min(spans[next]!.end, end)];
        if (to <= from) continue;
        shown += text.slice(at, from) + text.slice(from, to).replace(/\S[^\r\n]*/g, HIDDEN);
        [at, this.hasHidden] = [to, true];
      }
    }
    return shown + text.slice(at, end);
  }

  private spansOf(index: number): Span[] {
    let spans = this.spans.get(index);
    if (!spans) this.spans.set(index, (spans = this.findSpans(this.source!, index)));
    return spans;
  }

  private findSpans(source: Source, index: number): Span[] {
    if (!mayHoldSecrets(source.textOf(index))) return [];
    let document: Document;
    try {
      document = source.read(index);
    } catch (error) {
      if (error instanceof KyeditError) return [source.spans[index]!];
      throw error;
    }
    const values = secretScalars(document).map((scalar) =>
      isBlockScalar(scalar) ? { start: nextLine(document.text, scalar.start), end: scalar.end } : scalar,
    );
    return (values.length > 0 ? [...values, ...commentedValues(document)] : [])
      .map(({ start, end }) => ({ start: start + document.offset, end: end + document.offset }))
      .sort((a, b) => a.start - b.start);
  }
}

function firstEndingAfter(spans: Span[], at: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle]!.end <= at) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function masksFor(source: Source, after: string): [Mask, Mask] {
  return [new Mask(() => source), new Mask(() => new Source(after, { ...source.options, template: source.template }))];
}
