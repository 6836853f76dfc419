/**
 * Reads a document by the grammar of go-yaml v2 (`parserc.go`), and so as Kubernetes does. That takes some texts that
 * YAML 1.2 refuses, refuses some that it takes, and gives a few another meaning.
 */
import { makeAlias, makeCollection, makeEntry, makeScalar } from '../nodes.js';
import type { Anchor, Collection, Entry, Node, Props } from '../nodes.js';
import { refusal } from './kubernetes-scalars.js';
import { Scanner, type Token, type TokenType } from './kubernetes-scanner.js';
import { MAX_DEPTH, ReadFault, requireLineFeeds, tooDeep, type Tree } from './tree.js';

const MISPLACED = 'this text is not allowed here; check the indentation, or quote the value';
const MISPLACED_IN_FLOW =
  'this text is not allowed inside brackets; quote the value, or put a space after a key\'s ":"';

function tagName(source: string): string {
  return source.replace(/^!<(.*)>$/, '$1').replace(/^tag:yaml\.org,2002:/, '!!');
}

class Parser {
  readonly anchors: Anchor[] = [];
  private readonly latest = new Map<string, Anchor>();
  private index = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly scanner: Scanner,
  ) {}

  root(): Node {
    this.accept('---');
    const root = this.node(this.next.start);
    this.accept('...');
    // go-yaml would stop here and drop the rest without a word.
    this.expect('end', MISPLACED);
    return root;
  }

  private get next(): Token {
    const token = this.scanner.tokens[this.index];
    if (!token) throw this.scanner.fault ?? refusal(MISPLACED, this.text.length);
    return token;
  }

  private accept(type: TokenType): Token | undefined {
    const token = this.next;
    if (token.type !== type) return undefined;
    this.index++;
    return token;
  }

  private expect(type: TokenType, otherwise: string): Token {
    const token = this.accept(type);
    if (!token) throw refusal(otherwise, this.next.start);
    return token;
  }

  /** `emptyAt` is where a node that has no text is taken to stand. In a block map, a list may be level with its key. */
  private node(emptyAt: number, inBlockMap: boolean = false): Node {
    const alias = this.accept('alias');
    if (alias) {
      const anchor = this.latest.get(this.text.slice(alias.start + 1, alias.end));
      if (!anchor) throw refusal('this alias has no anchor above it in its document', alias.start);
      return makeAlias(anchor, alias.start, alias.end);
    }
    const props = this.props();
    const node =
      this.accept('scalar')?.scalar ?? this.collection(inBlockMap) ?? makeScalar('', 'plain', props?.end ?? emptyAt);
    node.props = props;
    if (props?.anchor) props.anchor.node = node;
    return node;
  }

  private props(): Props | undefined {
    let props: Props | undefined;
    for (;;) {
      const { type, start, end } = this.next;
      if ((type !== 'anchor' && type !== 'tag') || props?.[type] !== undefined) return props;
      this.index++;
      props ??= { start, end, anchor: undefined, tag: undefined, tagSpan: undefined };
      props.end = end;
      if (type === 'tag') {
        props.tag = tagName(this.text.slice(start, end));
        props.tagSpan = { start, end };
      } else {
        props.anchor = { name: this.text.slice(start + 1, end), node: makeScalar('', 'plain'), aliases: [] };
        this.anchors.push(props.anchor);
        this.latest.set(props.anchor.name, props.anchor);
      }
    }
  }

  private collection(inBlockMap: boolean): Collection | undefined {
    const { type, start } = this.next;
    const isLevelList = type === '-' && inBlockMap;
    const isFlow = type === '[' || type === '{';
    if (!isFlow && !isLevelList && type !== 'map' && type !== 'seq') return undefined;
    if (++this.depth > MAX_DEPTH) throw tooDeep(start);
    if (!isLevelList) this.index++;
    const collection = makeCollection(type === 'map' || type === '{' ? 'map' : 'seq', isFlow, start);
    if (isFlow) this.fillFlow(collection);
    else {
      this.fillBlock(collection);
      if (!isLevelList) this.expect('close', MISPLACED);
    }
    this.depth--;
    return collection;
  }

  private fillBlock(collection: Collection): void {
    const isMap = collection.kind === 'map';
    for (let opener: Token | undefined; (opener = this.accept(isMap ? 'key' : '-'));) {
      const entry = isMap
        ? this.pair(collection, opener)
        : makeEntry(collection, undefined, this.node(opener.end), opener.start, opener.start);
      collection.entries.push(entry);
      collection.end = entry.end;
    }
  }

  private pair(map: Collection, opener: Token): Entry {
    const key = this.node(opener.end, !map.flow);
    // At `[?]`, go-yaml skips a token and loses its place.
    if (map.flow && key.start === key.end && !key.props) throw refusal(MISPLACED_IN_FLOW, opener.start);
    const colon = this.accept(':');
    const value = colon ? this.node(colon.end, !map.flow) : makeScalar('', 'plain', key.end);
    return makeEntry(map, key, value, opener.start, colon?.start);
  }

  private fillFlow(collection: Collection): void {
    const closer = collection.kind === 'map' ? '}' : ']';
    while (this.next.type !== closer) {
      const entry = this.flowEntry(collection);
      collection.entries.push(entry);
      const comma = this.accept(',');
      if (!comma) break;
      entry.comma = comma.start;
    }
    collection.end = this.expect(closer, MISPLACED_IN_FLOW).end;
  }

  private flowEntry(collection: Collection): Entry {
    const { start } = this.next;
    const opener = this.accept('key');
    if (opener && collection.kind === 'map') return this.pair(collection, opener);
    const node = opener ? this.bracelessMap(opener) : this.node(start);
    if (node.end === start) throw refusal(MISPLACED_IN_FLOW, start);
    return collection.kind === 'map'
      ? makeEntry(collection, node, makeScalar('', 'plain', node.end), start)
      : makeEntry(collection, undefined, node, start);
  }

  /** The map in `[a: 1]`. */
  private bracelessMap(opener: Token): Collection {
    const map = makeCollection('map', true, opener.start);
    const entry = this.pair(map, opener);
    map.entries.push(entry);
    map.end = entry.end;
    return map;
  }
}

/** The tree, or why Kubernetes would not get one. Which characters it allows is left to `validate`. */
export function readAsKubernetes(text: string): Tree | ReadFault {
  try {
    requireLineFeeds(text);
    const scanner = new Scanner(text);
    const parser = new Parser(text, scanner);
    const root = parser.root();
    const holder = makeEntry(undefined, undefined, root, root.start);
    return { holder, comments: scanner.comments, anchors: parser.anchors };
  } catch (error) {
    if (error instanceof ReadFault) return error;
    throw error;
  }
}
