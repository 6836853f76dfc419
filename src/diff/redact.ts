/** Shows pieces of the two sides of a diff with their secrets hidden, line for line. */
import { hideSpans, mayHoldSecretsIn, secretSpans } from '../schema/secrets.js';
import type { Part } from '../schema/secrets/parts.js';
import { ifReadable } from '../schema/secrets/spans.js';
import { columnOf, isBlankFrom, isCommentFrom, lineStart, nextLine } from '../yaml/lines.js';
import type { Span } from '../yaml/nodes.js';
import { Source, type Document } from '../yaml/source.js';
import type { Edited } from './unified.js';

/** The index of the first of the ascending `spans` that ends after `start`. */
export function firstAfter(spans: readonly Span[], start: number): number {
  let first = 0;
  let past = spans.length;
  while (first < past) {
    const middle = (first + past) >> 1;
    if (spans[middle]!.end <= start) first = middle + 1;
    else past = middle;
  }
  return first;
}

/** Makes one of spans that overlap. They are in the order of their starts. */
function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of spans) {
    const last = result.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

/** Whether the diff has any of these characters of one side. */
export type IsShown = (start: number, end: number) => boolean;

/** A part of a source as a text of its own, which is read when it is first needed. */
class Excerpt {
  readonly mayHoldSecrets: boolean;
  /** Once they are known: its secrets, by their offsets in the source. */
  secrets: Span[] | undefined;
  private readonly span: Span;
  /** What has to stand before the part for it to read as it does in its place. */
  private readonly prefix: string = '';
  private read: { document: Document | undefined } | undefined;

  constructor(
    private readonly source: Source,
    origin: number,
    part: Part,
    private readonly isShown: IsShown,
  ) {
    const { text } = source;
    let start = origin + part.start;
    let end = origin + part.end;
    if (part.isItem && text[start] === '-') {
      const isFiller = (at: number): boolean => isCommentFrom(text, at) || isBlankFrom(text, at);
      start -= columnOf(text, start);
      while (start > origin && isCommentFrom(text, lineStart(text, start - 1))) start = lineStart(text, start - 1);
      end = nextLine(text, end);
      while (end < text.length && isFiller(end)) end = nextLine(text, end);
      this.prefix = 'items:\n';
    }
    this.span = { start, end };
    this.mayHoldSecrets = mayHoldSecretsIn(source, text.slice(start, end));
  }

  get document(): Document | undefined {
    const { source, span, prefix } = this;
    const text = prefix + source.text.slice(span.start, span.end);
    const { isSecretPatch, copiedSecretsOf } = source.options;
    const options = { template: source.template, isSecretPatch, copiedSecretsOf };
    this.read ??= { document: ifReadable(() => new Source(text, options).only()) };
    return this.read.document;
  }

  /** All of it is secret if it cannot be read. */
  findSecrets(counterpart: Excerpt | undefined): Span[] {
    if (!this.mayHoldSecrets && !counterpart?.mayHoldSecrets) return [];
    const { document, span, prefix } = this;
    if (!document) return [span];
    const shift = span.start - prefix.length + document.offset;
    return joined(
      secretSpans(document, counterpart?.document, ({ start, end }) => this.isShown(start + shift, end + shift)),
    ).map(({ start, end }) => ({
      start: start + shift,
      end: end + shift,
    }));
  }

  /** Frees the tree, as a diff may pass thousands. */
  release(): void {
    this.read = undefined;
  }
}

/** Hunks come in order, so only the last few are asked for again. */
const KEPT_EXCERPTS = 100;

/** One side of a diff. */
export class Redactor {
  hasHidden = false;
  /** The other side, if its documents correspond to these, and where it has each of them. */
  other: { side: Redactor; indexOf(index: number): number | undefined } | undefined;
  /** For each List that has only lost items: where the other side has each item of this side. */
  readonly itemsThere = new Map<number, Map<number, number>>();
  private readonly excerpts = new Map<Part, Excerpt>();

  /** `knownParts` gives the parts of a document that an edit has read. */
  constructor(
    private readonly source: Source,
    private readonly knownParts: (index: number) => Part[] | undefined,
    private readonly isShown: IsShown,
  ) {}

  /** `start` and `end` are at the starts of lines. */
  slice(start: number, end: number): string {
    if (start === end) return '';
    const { text, spans } = this.source;
    const secrets: Span[] = [];
    for (let index = firstAfter(spans, start); (spans[index]?.start ?? end) < end; index++) {
      const origin = spans[index]?.start ?? 0;
      const parts = this.knownParts(index) ?? [];
      // The comments between two items may belong to either.
      const first = Math.max(firstAfter(parts, start - origin) - 1, 0);
      const last = Math.max(Math.min(firstAfter(parts, end - origin), parts.length - 1), 0);
      for (let position = first; position <= last; position++) {
        const found = this.secretsOf(index, position);
        for (let at = firstAfter(found, start); (found[at]?.start ?? end) < end; at++) secrets.push(found[at]!);
      }
    }
    if (secrets.length === 0) return text.slice(start, end);
    const shown = hideSpans(text, joined(secrets.sort((a, b) => a.start - b.start)), start, end);
    this.hasHidden ||= shown !== text.slice(start, end);
    return shown;
  }

  private excerpt(index: number, position: number): Excerpt | undefined {
    const known = this.knownParts(index);
    const span = this.source.spans[index];
    const part = known ? known[position] : span;
    if (!span || !part) return undefined;
    const excerpt = this.excerpts.get(part) ?? new Excerpt(this.source, known ? span.start : 0, part, this.isShown);
    if (this.excerpts.size >= KEPT_EXCERPTS) this.excerpts.clear();
    this.excerpts.set(part, excerpt);
    return excerpt;
  }

  private counterpartOf(index: number, position: number): Excerpt | undefined {
    const there = this.other?.indexOf(index);
    if (!this.other || there === undefined) return undefined;
    const { side } = this.other;
    const items = this.itemsThere.get(index);
    if (items) {
      const shifted = items.get(position);
      return shifted === undefined ? undefined : side.excerpt(there, shifted);
    }
    return side.knownParts(there)?.length === this.knownParts(index)?.length
      ? side.excerpt(there, position)
      : undefined;
  }

  /** Both sides are searched at once, as each needs the tree of the other. */
  private secretsOf(index: number, position: number): Span[] {
    const excerpt = this.excerpt(index, position);
    if (!excerpt) return [];
    if (excerpt.secrets) return excerpt.secrets;
    const counterpart = this.counterpartOf(index, position);
    excerpt.secrets = excerpt.findSecrets(counterpart);
    if (counterpart) counterpart.secrets = counterpart.findSecrets(excerpt);
    excerpt.release();
    counterpart?.release();
    return excerpt.secrets;
  }
}

export interface Redactors {
  old: Redactor;
  fresh: Redactor;
}

/** For each List that has lost items and gained none: the old positions of the remaining items. */
function keptItemsOf({ documents, removals }: Edited): Map<number, number[]> {
  const removed = new Map<number, Set<number>>();
  for (const { index, itemStart } of removals?.resources ?? []) {
    if (itemStart !== undefined) removed.set(index, (removed.get(index) ?? new Set()).add(itemStart));
  }
  const keptItems = new Map<number, number[]>();
  for (const [index, starts] of removed) {
    const [before = [], after = []] = documents?.get(index) ?? [];
    const kept = before.flatMap(({ start }, position) => (starts.has(start) ? [] : position));
    const areItems = [before, after].every(([part]) => part?.isItem);
    if (areItems && kept.length === after.length) keptItems.set(index, kept);
  }
  return keptItems;
}

interface Shown {
  old: IsShown;
  fresh: IsShown;
}

function redactorsFor(edit: Edited, mayChangePlaces: boolean, isShown: Shown): Redactors {
  const { source, text: after, documents, removals } = edit;
  const keptItems = keptItemsOf(edit);
  const partsOf = (index: number, side: 0 | 1): Part[] | undefined => {
    const sides = documents?.get(index);
    if (keptItems.has(index)) return sides?.[side];
    // Items that have shifted otherwise can be paired only by reading both documents whole.
    return mayChangePlaces && sides?.[0]?.length !== sides?.[1]?.length ? undefined : sides?.[side];
  };
  const result = new Source(after, { ...source.options, template: source.template });
  if (!removals?.documents.size) {
    const old = new Redactor(source, (index) => partsOf(index, 0), isShown.old);
    const fresh = new Redactor(result, (index) => partsOf(index, 1), isShown.fresh);
    if (source.spans.length === result.spans.length) {
      old.other = { side: fresh, indexOf: (index) => index };
      fresh.other = { side: old, indexOf: (index) => index };
    }
    for (const [index, kept] of keptItems) {
      old.itemsThere.set(index, new Map(kept.map((position, at) => [position, at])));
      fresh.itemsThere.set(index, new Map(kept.entries()));
    }
    return { old, fresh };
  }
  // The documents have shifted, and the first may have lost its separator, so each is read whole.
  const old = new Redactor(source, () => undefined, isShown.old);
  const fresh = new Redactor(result, () => undefined, isShown.fresh);
  const kept = [...source.spans.keys()].filter((index) => !removals.documents.has(index));
  if (kept.length === result.spans.length) {
    const newIndexes = new Map(kept.map((index, at) => [index, at]));
    old.other = { side: fresh, indexOf: (index) => newIndexes.get(index) };
    fresh.other = { side: old, indexOf: (index) => kept[index] };
  }
  return { old, fresh };
}

/** Finds where a diff may have something to hide. Most diffs have nothing, and never set up their redactors. */
export class Redaction {
  private sides: Redactors | undefined;
  /** The part of the old text that was last tested. Hunks come in order, so each is tested once. */
  private tested: { span: Span; mayHoldSecrets: boolean } | undefined;
  /** The parts that can be judged alone: the documents, where the edit is known to have kept within them. */
  private readonly units: readonly Span[];

  /** `mayChangePlaces` if the lines that differ may, on either side, hold secrets or make a place for them. */
  constructor(
    private readonly edit: Edited,
    private readonly mayChangePlaces: boolean,
    private readonly isShown: Shown,
  ) {
    const { source, documents, removals } = edit;
    const areDocumentsKept = documents !== undefined && documents.size > 0 && !removals;
    this.units = areDocumentsKept ? source.spans : [{ start: 0, end: source.text.length }];
  }

  get hasHidden(): boolean {
    return Boolean(this.sides?.old.hasHidden || this.sides?.fresh.hasHidden);
  }

  /** For some lines of the old text, and what they became. Undefined if they have nothing to hide. */
  sidesFor(lines: Span): Redactors | undefined {
    if (!this.mayChangePlaces && !this.mayHoldSecretsAt(lines)) return undefined;
    return (this.sides ??= redactorsFor(this.edit, this.mayChangePlaces, this.isShown));
  }

  private mayHoldSecretsAt({ start, end }: Span): boolean {
    const { text, fastPaths } = this.edit.source;
    for (let at = firstAfter(this.units, start); (this.units[at]?.start ?? end) < end; at++) {
      const span = this.units[at]!;
      // In a large List, testing the few items that are shown is cheaper than testing all.
      if (span.end - span.start >= fastPaths.lazyItemsFrom) return true;
      if (this.tested?.span !== span)
        this.tested = { span, mayHoldSecrets: mayHoldSecretsIn(this.edit.source, text.slice(span.start, span.end)) };
      if (this.tested.mayHoldSecrets) return true;
    }
    return false;
  }
}
