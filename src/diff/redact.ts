/** Shows pieces of a text with its credentials hidden, line for line. */
import type { TextEdit } from '../edit/editor.js';
import { HIDDEN, mayHoldSecrets, secretScalars } from '../schema/secrets.js';
import { KyeditError } from '../errors.js';
import { columnOf, lineEnd, nextLine } from '../yaml/lines.js';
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

/** The credentials in a document or an item of a List; all of it, if it cannot be read. */
function secretsIn({ text, template }: Source, part: Span): Span[] {
  if (!mayHoldSecrets(text.slice(part.start, part.end))) return [];
  const column = /[{\ufeff]/.test(text[part.start]! + text[part.start - 1]) ? 0 : columnOf(text, part.start);
  let document: Document;
  try {
    document = new Source(' '.repeat(column) + text.slice(part.start, part.end), { template }).only();
  } catch (error) {
    if (error instanceof KyeditError) return [part];
    throw error;
  }
  const values = secretScalars(document).map((scalar) =>
    isBlockScalar(scalar) ? { start: nextLine(document.text, scalar.start), end: scalar.end } : scalar,
  );
  const shift = part.start - column + document.offset;
  return (values.length > 0 ? [...values, ...commentedValues(document)] : [])
    .map(({ start, end }) => ({ start: start + shift, end: end + shift }))
    .sort((a, b) => a.start - b.start);
}

/** The index of the first of the ascending `spans` that ends after `start`. */
function firstAfter(spans: readonly Span[], start: number): number {
  let first = 0;
  let past = spans.length;
  while (first < past) {
    const middle = (first + past) >> 1;
    if (spans[middle]!.end <= start) first = middle + 1;
    else past = middle;
  }
  return first;
}

function overlapping(spans: readonly Span[], start: number, end: number): Span[] {
  const found: Span[] = [];
  for (let at = firstAfter(spans, start); at < spans.length && spans[at]!.start < end; at++) found.push(spans[at]!);
  return found;
}

export class Redactor {
  hasHidden = false;
  private readonly secrets = new Map<Span, Span[]>();

  /** `knownParts` gives, for a document that an edit has read, the only parts of it that can hold credentials. */
  constructor(
    private readonly source: Source,
    private readonly knownParts: (index: number) => Span[] | undefined,
  ) {}

  /** `start` and `end` are at the starts of lines. */
  slice(start: number, end: number): string {
    if (start === end) return '';
    const { text, spans } = this.source;
    let shown = '';
    let at = start;
    for (let index = firstAfter(spans, start); index < spans.length && spans[index]!.start < end; index++) {
      const origin = spans[index]!.start;
      const parts = this.knownParts(index);
      if (parts?.length === 0) continue;
      for (const part of parts ? overlapping(parts, start - origin, end - origin) : [spans[index]!]) {
        const secrets = this.secretsOf(part, parts ? origin : 0);
        for (const secret of overlapping(secrets, at, end)) {
          const [from, to] = [Math.max(secret.start, at), Math.min(secret.end, end)];
          if (to <= from) continue;
          shown += text.slice(at, from) + text.slice(from, to).replace(/\S[^\r\n]*/g, HIDDEN);
          [at, this.hasHidden] = [to, true];
        }
      }
    }
    return shown + text.slice(at, end);
  }

  private secretsOf(part: Span, origin: number): Span[] {
    if (!this.secrets.has(part)) {
      this.secrets.set(part, secretsIn(this.source, { start: origin + part.start, end: origin + part.end }));
    }
    return this.secrets.get(part)!;
  }
}

export function redactorsFor(
  source: Source,
  after: string,
  documents: TextEdit['documents'] | undefined,
): [Redactor, Redactor] {
  const result = new Source(after, { ...source.options, template: source.template });
  return [
    new Redactor(source, (index) => documents?.get(index)?.[0]),
    new Redactor(result, (index) => documents?.get(index)?.[1]),
  ];
}
