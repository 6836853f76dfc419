/**
 * Changes the shape of a map by moving its lines, where printing them anew would lose their comments and layout.
 * Each move says what the data becomes, and its splices count only if they read back as that with every comment.
 */
import { KyeditError } from '../../support/errors.js';
import { commentAt, rawOf } from '../carry.js';
import { copyOf, fromData, isDataMap, sameData, toData, type Data, type DataMap } from '../data.js';
import { Draft } from '../draft.js';
import { indentAt, joinLines, lineStart } from '../lines.js';
import { ownEntries } from '../lookup.js';
import type { Collection, Entry } from '../nodes.js';
import type { Layout } from '../print/block.js';
import { DetectedStyle } from '../print/detected-style.js';
import { Source, type Document } from '../source.js';
import { applySplices, insertion, orderSplices, type Splice } from '../splice/splice.js';
import { refusal } from '../splice/write-checked.js';
import { addressOf, entryAt } from '../steps.js';

/** A comment may have moved into a string, like the comments of an inline patch do. */
function lostComments(before: Document, after: string): string[] {
  const needed = new Map<string, number>();
  return before.comments
    .map((at) => commentAt(before, at).trimEnd())
    .filter((comment) => {
      const count = (needed.get(comment) ?? 0) + 1;
      needed.set(comment, count);
      return after.split(comment).length <= count;
    });
}

export class Rearrangement {
  constructor(
    public document: Document,
    private readonly address: number[],
  ) {}

  /** With a template's actions as they are written. */
  get text(): string {
    return rawOf(this.document);
  }

  get map(): Collection {
    const map = entryAt(this.document.holder, this.address)?.value;
    if (map?.kind !== 'map') throw refusal(this.document, 'this is no map of its own', this.document.root);
    return map;
  }

  get layout(): Layout {
    return new DetectedStyle(this.document).near(this.map);
  }

  /** Undefined for a key that is missing or merged in. */
  entry(key: string): Entry | undefined {
    return ownEntries(this.map, key).at(-1);
  }

  /** Without `splices`, or if they give something else, the members that change are printed. */
  move(change: (data: DataMap) => void, splices: Splice[] | undefined): void {
    const data = toData(this.map);
    if (isDataMap(data)) change(data);
    const ordered = splices && !this.map.flow ? orderSplices(splices) : undefined;
    const moved = ordered && this.checked(applySplices(this.text, ordered), data);
    const result = moved ?? this.checked(this.printed(data), data);
    if (!result) throw refusal(this.document, 'this cannot be moved with its comments', this.map);
    this.document = result;
  }

  private checked(text: string, meant: Data): Document | undefined {
    const { source, index } = this.document;
    try {
      const result = source.read(index, text);
      const found = entryAt(result.holder, this.address)?.value;
      const isMeant = found !== undefined && sameData(found, fromData(meant));
      return isMeant && lostComments(this.document, text).length === 0 ? result : undefined;
    } catch (error) {
      if (error instanceof KyeditError) return undefined;
      throw error;
    }
  }

  /** The comments of what is printed anew go above the map. */
  private printed(data: Data): string {
    const { text, map } = this;
    const { options, template } = this.document.source;
    const location = this.document.locationOf(map);
    const document = new Source(text, { ...options, template, locationOf: () => location }).read(0);
    const draft = new Draft(document);
    const entry = entryAt(document.holder, this.address);
    if (entry) draft.replace(entry, fromData(data));
    draft.finish();
    const result = rawOf(draft.result ?? document);
    const top = lineStart(text, map.start);
    const comments = lostComments(this.document, result).map((comment) => indentAt(text, map.start) + comment);
    return applySplices(result, [insertion(top, joinLines(comments, text, top))]);
  }
}

/** Nodes and cursors from within `map` do not outlive this. */
export function rearrange(draft: Draft, map: Collection, moves: (rearrangement: Rearrangement) => void): void {
  const address = addressOf(map.owner);
  const before = draft.preview();
  const rearrangement = new Rearrangement(before, address);
  moves(rearrangement);
  const entry = entryAt(draft.document.holder, address);
  if (!entry || rearrangement.document === before) return;
  const { text } = rearrangement;
  draft.adopt(entry, copyOf(rearrangement.map), before.padding ? text.replace(/\r?\n$/, '') : text);
}
