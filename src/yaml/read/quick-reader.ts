/**
 * A fast path: reads common YAML many times faster than the `yaml` package, into the same tree. Reports no errors. On
 * unusual syntax this reader gives up, and a slower reader takes the whole document or, in a large List, the item.
 */
import { DEFAULT_FAST_PATHS, type FastPaths } from '../fast-paths.js';
import { columnOf } from '../lines.js';
import {
  isCollection,
  makeAlias,
  makeCollection,
  makeEntry,
  makeScalar,
  type Anchor,
  type Collection,
  type Entry,
  type Node,
  type Props,
  type Scalar,
} from '../nodes.js';
import {
  AMPERSAND,
  ASTERISK,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DASH,
  DOUBLE_QUOTE,
  GREATER_THAN,
  HASH,
  OPEN_BRACE,
  OPEN_BRACKET,
  PIPE,
  SINGLE_QUOTE,
} from './char-codes.js';
import { LazyCollection, type CollectionReader } from './lazy-collection.js';
import { QuickLines } from './quick-lines.js';
import {
  BLOCK_HEADER,
  blockScalar,
  foldedPlain,
  isBlank,
  isBreak,
  plainEnd,
  quotedScalar,
  requirePlainStart,
  UNSURE,
} from './quick-scalars.js';
import { readRareBlockItem, readRareFlowItem, type RareItem } from './rare-item.js';
import { skim } from './skim.js';
import type { Tree } from './tree.js';

const LONE_RETURN = /\r(?!\n)/;
const NAME = /[\w-]+(?=[ \r\n,\]}])/y;
/** Most keys and most values are one such word, which takes fewer steps to read than a scalar in general. */
const WORD_KEY = /\w[\w./-]*:(?=[ \n])/y;
const WORD_VALUE = / [\w/][\w./:@=+-]*(?<!:)\n/y;
const MAX_DEPTH = 100;
const LONGEST_KEY = 1000;

interface ReaderOptions {
  /** The items of a top-level list are kept as text. */
  hasLazyItems?: boolean;
  /** Block collections near the top are checked by `skim`, and kept as text. */
  skims?: boolean;
  /** A collection that starts this far into its parent is kept as text, so that a large parent holds no large tree. */
  farFrom?: number;
}

/** `farFrom`, as a share of the size from which a text is large. */
const FAR_SHARE = 1 / 8;

class QuickReader extends QuickLines {
  readonly anchors: Anchor[] = [];
  private latest: Map<string, Anchor> | undefined;
  /** How many anchors and aliases were met. */
  private references = 0;
  private depth = 0;
  private readonly readLater: CollectionReader;

  constructor(
    text: string,
    at: number,
    private readonly options: ReaderOptions,
  ) {
    super(text, at);
    this.readLater = lazyReader(options.farFrom);
  }

  root(): Node {
    const { text } = this;
    this.skipBlankLines();
    if (this.indent === 0 && text.startsWith('---', this.at) && isBlank(text.charCodeAt(this.at + 3))) {
      this.at += 3;
      this.endLine();
    }
    const root = this.indent < 0 ? makeScalar('', 'plain', text.length) : this.node(-1, this.indent);
    if (this.indent >= 0 || (root.kind === 'scalar' && root.start < root.end)) throw UNSURE;
    return root;
  }

  /** `column` is that of `at`, or -1 if no block collection may start there. Ends at the first token of a later line. */
  node(parentIndent: number, column: number): Node {
    const { text } = this;
    const start = this.at;
    const code = text.charCodeAt(start);
    if (code === DASH && column >= 0 && isBlank(text.charCodeAt(start + 1))) return this.list(column);
    if (code === PIPE || code === GREATER_THAN) return this.block(parentIndent);
    const node =
      code === OPEN_BRACKET || code === OPEN_BRACE
        ? this.flow(parentIndent, true)
        : code === ASTERISK
          ? this.alias()
          : this.scalar(parentIndent, false);
    this.skipSpaces();
    if (text.charCodeAt(this.at) === COLON && node.kind === 'scalar' && column >= 0) return this.map(column, node);
    const commentsBefore = this.comments.length;
    this.endLine();
    if (this.indent <= parentIndent) return node;
    if (node.kind !== 'scalar' || node.style !== 'plain') throw UNSURE;
    let end: number;
    do {
      if (this.comments.length > commentsBefore || parentIndent < 0) throw UNSURE;
      this.at = end = plainEnd(text, this.at, false);
      this.endLine();
    } while (this.indent > parentIndent);
    return foldedPlain(text, start, end);
  }

  private scalar(parentIndent: number, inFlow: boolean): Scalar {
    const { text, at } = this;
    const code = text.charCodeAt(at);
    if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) {
      const quoted = quotedScalar(text, at, parentIndent);
      this.at = quoted.end;
      return quoted;
    }
    requirePlainStart(text, at, inFlow);
    this.at = plainEnd(text, at, inFlow);
    return makeScalar(text.slice(at, this.at), 'plain', at, this.at);
  }

  private block(parentIndent: number): Scalar {
    const start = this.at;
    BLOCK_HEADER.lastIndex = start;
    const [header] = BLOCK_HEADER.exec(this.text)!;
    this.at += header.length;
    this.skipToNextLine();
    const scalar = blockScalar(this.text, start, header, this.at, parentIndent);
    this.at = scalar.end;
    this.endLine();
    if (this.indent > parentIndent) throw UNSURE;
    return scalar;
  }

  /** A key has to be short, and on one line with its colon. Returns where that is. */
  private colonAfter(key: Scalar): number {
    const { text } = this;
    const isOneLine = key.style === 'plain' || !text.slice(key.start, key.end).includes('\n');
    this.skipSpaces();
    if (text.charCodeAt(this.at) !== COLON || this.at - key.start > LONGEST_KEY || !isOneLine) throw UNSURE;
    return this.at++;
  }

  private map(column: number, firstKey: Scalar): Collection {
    const map = this.open('map', false, firstKey.start);
    for (let key = firstKey, colon = this.blockColonAfter(key, column); ;) {
      const { references } = this;
      const value = this.wordValue(column) ?? this.keptIn(map, this.value(column, false, key.text), references);
      map.entries.push(makeEntry(map, key, value, key.start, colon));
      if (this.indent !== column) return this.close(map, column);
      const { text, at } = this;
      WORD_KEY.lastIndex = at;
      if (WORD_KEY.test(text) && WORD_KEY.lastIndex - at < LONGEST_KEY) {
        this.at = WORD_KEY.lastIndex;
        colon = this.at - 1;
        key = makeScalar(text.slice(at, colon), 'plain', at, colon);
      } else {
        key = this.scalar(column, false);
        colon = this.blockColonAfter(key, column);
      }
    }
  }

  private blockColonAfter(key: Scalar, column: number): number {
    const colon = this.colonAfter(key);
    const isMarker = column === 0 && (key.text.startsWith('---') || key.text.startsWith('...'));
    if (isMarker || !isBlank(this.text.charCodeAt(this.at))) throw UNSURE;
    return colon;
  }

  /** What follows a colon in `column`, if that is one word, and does not go on below. */
  private wordValue(column: number): Scalar | undefined {
    const { text, at, comments } = this;
    WORD_VALUE.lastIndex = at;
    if (!WORD_VALUE.test(text)) return undefined;
    const end = WORD_VALUE.lastIndex - 1;
    const commentCount = comments.length;
    this.at = end + 1;
    this.skipBlankLines();
    if (this.indent <= column) return makeScalar(text.slice(at + 1, end), 'plain', at + 1, end);
    comments.length = commentCount;
    this.at = at;
    return undefined;
  }

  private list(column: number): Collection {
    const list = this.open('seq', false, this.at);
    do {
      const dash = this.at++;
      const { references } = this;
      const value = this.isInLargeList() ? this.blockItem(dash, column) : this.value(column, true);
      list.entries.push(makeEntry(list, undefined, this.keptIn(list, value, references), dash, dash));
    } while (this.indent === column && this.atDash());
    return this.close(list, column);
  }

  /** `references` is their count before the value, as anchors and aliases tie it to the rest. */
  private keptIn(parent: Collection, value: Node, references: number): Node {
    const { farFrom, hasLazyItems } = this.options;
    if (farFrom === undefined || value.start - parent.start < farFrom || references !== this.references) return value;
    // A top-level list may have items that only another reader knows, so `largeListItem` decides there.
    const mayBeRare = hasLazyItems && (this.depth === 1 || (this.isInLargeList() && parent.kind === 'seq'));
    return mayBeRare ? value : asText(value, this.text, this.readLater);
  }

  private isInLargeList(): boolean {
    return this.depth === 2 && this.options.hasLazyItems === true;
  }

  private blockItem(dash: number, column: number): Node {
    return this.largeListItem(
      () => this.value(column, true),
      (text) => readRareBlockItem(text, dash, column),
      () => this.skipBlankLines(),
    );
  }

  private flowItem(parentIndent: number): Node {
    const { at } = this;
    return this.largeListItem(
      () => this.flow(parentIndent, false),
      (text) => readRareFlowItem(text, at),
    );
  }

  /** An item of a large List is not kept as a tree, unless anchors or aliases tie it to the rest. */
  private largeListItem(read: () => Node, readRare: (text: string) => RareItem | undefined, goOn?: () => void): Node {
    const { text, references, depth, comments, anchors } = this;
    const commentCount = comments.length;
    const anchorCount = anchors.length;
    try {
      const item = read();
      return references === this.references ? asText(item, text, this.readLater) : item;
    } catch (error) {
      const rare = error === UNSURE ? readRare(text) : undefined;
      if (!rare) throw error;
      comments.length = commentCount;
      anchors.length = anchorCount;
      for (const comment of rare.comments) comments.push(comment);
      for (const anchor of rare.anchors) this.addAnchor(anchor);
      this.depth = depth;
      this.at = rare.end;
      goOn?.();
      return rare.anchors.length > 0 ? rare.value : asText(rare.value, text, rereading(readRare));
    }
  }

  /** The block collection at `at`, if it can be checked without being built. */
  private skimmed(column: number): Node | undefined {
    const { text, at, comments } = this;
    const known = comments.length;
    const end = skim(text, at, column, comments);
    while (comments.length > known && comments[comments.length - 1]! >= end) comments.pop();
    if (end < 0) return undefined;
    const lazy = new LazyCollection(this.atDash() ? 'seq' : 'map', false, at, end, true, text, this.readLater);
    this.at = end;
    this.endLine();
    return lazy;
  }

  /** What follows a dash, or the colon of `key`, in `column`. */
  private value(column: number, afterDash: boolean, key?: string): Node {
    const { text } = this;
    const after = this.at;
    this.skipSpaces();
    const props = text.charCodeAt(this.at) === AMPERSAND ? this.anchor() : undefined;
    const code = text.charCodeAt(this.at);
    let node: Node;
    if (code === HASH || isBreak(code)) {
      this.endLine();
      const isBelow = this.indent > column || (this.indent === column && !afterDash && this.atDash());
      // Nearly every run looks into `metadata` and `items`, so skimming them first would be wasted.
      const maySkim = this.options.skims && this.depth === 1 && key !== 'metadata' && key !== 'items';
      if (isBelow) node = (maySkim && this.skimmed(this.indent)) || this.node(column, this.indent);
      else node = makeScalar('', 'plain', props ? props.end : after);
    } else {
      const own = afterDash && !props ? column + 1 + this.at - after : -1;
      node =
        (this.options.skims && this.options.hasLazyItems && this.depth === 2 && own >= 0 && this.skimmed(own)) ||
        this.node(column, own);
    }
    if (!props) return node;
    if (node.kind === 'alias') throw UNSURE;
    node.props = props;
    props.anchor.node = node;
    return node;
  }

  private innerFlow(parentIndent: number, isItem: boolean): Node {
    return isItem && this.isInLargeList() ? this.flowItem(parentIndent) : this.flow(parentIndent, false);
  }

  flow(parentIndent: number, isOutermost: boolean): Collection {
    const { text } = this;
    const isMap = text.charCodeAt(this.at) === OPEN_BRACE;
    const closer = isMap ? CLOSE_BRACE : CLOSE_BRACKET;
    const collection = this.open(isMap ? 'map' : 'seq', true, this.at++);
    const skip = (): number => this.skipInFlow(parentIndent, isOutermost ? closer : 0);
    for (let code = skip(); code !== closer;) {
      const key = collection.kind === 'map' ? this.scalar(parentIndent, true) : undefined;
      const colon = key && this.colonAfter(key);
      if (key) {
        this.skipSpaces();
        code = text.charCodeAt(this.at);
      }
      const { references } = this;
      const read =
        code === OPEN_BRACKET || code === OPEN_BRACE
          ? this.innerFlow(parentIndent, !key)
          : code === ASTERISK
            ? this.alias()
            : this.scalar(parentIndent, true);
      const value = this.keptIn(collection, read, references);
      const entry: Entry = makeEntry(collection, key, value, (key ?? value).start, colon);
      collection.entries.push(entry);
      code = skip();
      if (code === closer) break;
      if (code !== COMMA) throw UNSURE;
      entry.comma = this.at++;
      code = skip();
    }
    collection.end = ++this.at;
    this.depth--;
    return collection;
  }

  private name(): string {
    NAME.lastIndex = this.at + 1;
    const name = NAME.exec(this.text)?.[0];
    if (!name) throw UNSURE;
    this.at = NAME.lastIndex;
    this.references++;
    return name;
  }

  private anchor(): Props & { anchor: Anchor } {
    const start = this.at;
    const anchor: Anchor = { name: this.name(), node: makeScalar('', 'plain'), aliases: [] };
    const end = this.at;
    if (!isBlank(this.text.charCodeAt(end))) throw UNSURE;
    this.addAnchor(anchor);
    this.skipSpaces();
    return { start, end, anchor, tag: undefined, tagSpan: undefined };
  }

  private addAnchor(anchor: Anchor): void {
    this.anchors.push(anchor);
    this.latest ??= new Map();
    this.latest.set(anchor.name, anchor);
  }

  private alias(): Node {
    const start = this.at;
    const anchor = this.latest?.get(this.name());
    if (!anchor) throw UNSURE;
    return makeAlias(anchor, start, this.at);
  }

  private open(kind: 'map' | 'seq', isFlow: boolean, start: number): Collection {
    if (++this.depth > MAX_DEPTH) throw UNSURE;
    return makeCollection(kind, isFlow, start);
  }

  private close(collection: Collection, column: number): Collection {
    if (this.indent > column) throw UNSURE;
    collection.end = collection.entries[collection.entries.length - 1]!.end;
    this.depth--;
    return collection;
  }
}

function asText(item: Node, text: string, read: CollectionReader): Node {
  if (!isCollection(item) || item.props || item instanceof LazyCollection || item.entries.length === 0) return item;
  return new LazyCollection(item.kind, item.flow, item.start, item.end, false, text, read);
}

/** A function of its own, so that the closure does not hold on to the tree that was read first. */
function rereading(readRare: (text: string) => RareItem | undefined): (text: string) => Collection {
  return (text) => readRare(text)?.value as Collection;
}

/** Builds the entries of a `LazyCollection`, whose text is known to be valid. */
function lazyReader(farFrom: number | undefined): CollectionReader {
  return (text, start) => {
    const reader = new QuickReader(text, start, { farFrom });
    if (text[start] === '{' || text[start] === '[') return reader.flow(-1, true);
    const column = columnOf(text, start);
    return reader.node(column - 1, column) as Collection;
  };
}

function read(text: string, options: ReaderOptions): Tree | undefined {
  const hasReturns = text.includes('\r');
  if (hasReturns && LONE_RETURN.test(text)) return undefined;
  try {
    const reader = new QuickReader(text, 0, hasReturns ? { ...options, skims: false } : options);
    const root = reader.root();
    return {
      holder: makeEntry(undefined, undefined, root, root.start),
      comments: reader.comments,
      anchors: reader.anchors,
    };
  } catch (error) {
    if (error === UNSURE) return undefined;
    throw error;
  }
}

export function readQuickly(text: string, fastPaths: FastPaths = DEFAULT_FAST_PATHS): Tree | undefined {
  const { lazyItemsFrom, skim: skims } = fastPaths;
  const isLarge = text.length >= lazyItemsFrom;
  return read(text, {
    hasLazyItems: isLarge,
    skims,
    farFrom: isLarge && skims ? lazyItemsFrom * FAR_SHARE : undefined,
  });
}
