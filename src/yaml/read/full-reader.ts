/**
 * Reads YAML 1.2 with the `yaml` package, for documents that Kubernetes refuses, and words the syntax errors. No other
 * file knows that package's types.
 */
import type * as Yaml from 'yaml';
import { requireOnDemand } from '../../support/on-demand.js';
import { lineEnd } from '../lines.js';
import {
  makeAlias,
  makeCollection,
  makeEntry,
  makeScalar,
  NOWHERE,
  type Anchor,
  type Collection,
  type Entry,
  type Node,
  type Props,
  type Scalar,
  type ScalarStyle,
} from '../nodes.js';
import { MAX_DEPTH, ReadFault, requireLineFeeds, tooDeep, type Tree } from './tree.js';

type Token = Yaml.CST.Token;
type Mark = Yaml.CST.SourceToken;
type Item = Yaml.CST.CollectionItem;

let loaded: typeof Yaml | undefined;
/** Loading takes longer than a whole small edit, so it waits until a document needs it. */
function yaml(): typeof Yaml {
  return (loaded ??= requireOnDemand<typeof Yaml>('yaml'));
}

const PLAINER_MESSAGES: Partial<Record<Yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: 'a tab cannot indent; use spaces',
  BAD_DQ_ESCAPE: 'unknown escape in double quotes; write \\\\ for a backslash, or use single quotes',
  BAD_SCALAR_START: 'a value cannot start with this character unless it is quoted',
  BLOCK_AS_IMPLICIT_KEY: 'a key cannot start here; check the indentation, or quote a value that holds ": "',
  MULTILINE_IMPLICIT_KEY: 'a key has to fit on one line; check for a missing ":" or for wrong indentation',
  TAG_RESOLVE_FAILED: 'this tag cannot be resolved',
  BAD_DIRECTIVE: 'malformed directive',
};

function faultOf(error: Yaml.YAMLError, text: string): ReadFault {
  const pasted = /^```|(?:^ *|:|^ *-)\u00a0/m.exec(text.slice(0, lineEnd(text, error.pos[0])));
  if (pasted) {
    const what = pasted[0] === '```' ? 'a Markdown fence; remove it' : 'a no-break space; type an ordinary space';
    return new ReadFault('SYNTAX', `not valid YAML: here is ${what}`, pasted.index);
  }
  // After a colon the package quotes the source, which may be secret.
  const message = PLAINER_MESSAGES[error.code] ?? error.message.replace(/(?<=\w): [^]*/, '');
  return new ReadFault('SYNTAX', `not valid YAML: ${message[0]!.toLowerCase()}${message.slice(1)}`, error.pos[0]);
}

function tokenize(text: string): { tokens: Token[]; comments: number[]; unclosed: number | undefined } {
  const { CST, Lexer, Parser } = yaml();
  const parser = new Parser();
  const tokens: Token[] = [];
  const comments: number[] = [];
  let previous = '';
  let unclosed: number | undefined;
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme[0] === '#' && previous !== CST.SCALAR) comments.push(parser.offset);
    const isQuoted = previous !== CST.SCALAR && (lexeme[0] === '"' || lexeme[0] === "'");
    if (isQuoted && (lexeme.length === 1 || lexeme.at(-1) !== lexeme[0])) unclosed ??= parser.offset;
    previous = lexeme;
    tokens.push(...parser.next(lexeme));
    // Stop early: the composer recurses. The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(parser.stack[MAX_DEPTH + 1]!.offset);
  }
  tokens.push(...parser.end());
  return { tokens, comments, unclosed };
}

const STYLES: Record<string, ScalarStyle> = {
  PLAIN: 'plain',
  QUOTE_SINGLE: 'single',
  QUOTE_DOUBLE: 'double',
  BLOCK_LITERAL: 'literal',
  BLOCK_FOLDED: 'folded',
};

const isProp = (mark: Mark): boolean => mark.type === 'anchor' || mark.type === 'tag';
const find = (marks: Mark[] | undefined, type: Mark['type']): Mark | undefined =>
  marks?.find((mark) => mark.type === type);

class TreeBuilder {
  readonly anchors: Anchor[] = [];
  private readonly latest = new Map<string, Anchor>();
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly tagName: (source: string) => string,
  ) {}

  /** `emptyAt` is where a node that has no text is taken to stand. */
  node(token: Token | null | undefined, marks: Mark[], emptyAt: number): Node {
    const props = this.props(marks);
    const node = token ? this.content(token) : makeScalar('', 'plain', props?.end ?? emptyAt);
    node.props = props;
    if (props?.anchor) props.anchor.node = node;
    return node;
  }

  private props(marks: Mark[]): Props | undefined {
    let props: Props | undefined;
    for (const { type, offset, source } of marks.filter(isProp)) {
      props ??= { start: offset, end: offset, anchor: undefined, tag: undefined, tagSpan: undefined };
      props.end = offset + source.length;
      if (type === 'tag') {
        props.tag = this.tagName(source);
        props.tagSpan = { start: offset, end: props.end };
      } else {
        props.anchor = { name: source.slice(1), node: makeScalar('', 'plain'), aliases: [] };
        this.anchors.push(props.anchor);
        this.latest.set(props.anchor.name, props.anchor);
      }
    }
    return props;
  }

  private content(token: Token): Node {
    switch (token.type) {
      case 'alias': {
        const anchor = this.latest.get(token.source.slice(1));
        if (anchor) return makeAlias(anchor, token.offset, token.offset + token.source.length);
        const why = 'this alias has no anchor above it in its document; quote a value that starts with "*"';
        throw new ReadFault('SYNTAX', `not valid YAML: ${why}`, token.offset);
      }
      case 'block-map':
      case 'block-seq':
      case 'flow-collection': {
        if (++this.depth > MAX_DEPTH) throw tooDeep(token.offset);
        const collection = token.type === 'flow-collection' ? this.flow(token) : this.block(token);
        this.depth--;
        return collection;
      }
      default:
        return this.scalar(token as Yaml.CST.FlowScalar | Yaml.CST.BlockScalar);
    }
  }

  private scalar(token: Yaml.CST.FlowScalar | Yaml.CST.BlockScalar): Scalar {
    const { value, type, range } = yaml().CST.resolveAsScalar(token, false, () => undefined);
    const scalar = makeScalar(value, STYLES[type ?? 'PLAIN']!, token.offset, range[1]);
    if (token.type === 'block-scalar') {
      const header = (token.props[0] as Mark).source;
      const hasBody = header.includes('+') ? token.source.includes('\n') : value !== '';
      const lastBreak = this.text.lastIndexOf('\n', range[1] - 1);
      scalar.end = hasBody ? lineEnd(this.text, lastBreak) : token.offset + header.length;
    }
    return scalar;
  }

  private block(token: Yaml.CST.BlockMap | Yaml.CST.BlockSequence): Collection {
    const collection = makeCollection(token.type === 'block-map' ? 'map' : 'seq');
    for (const item of token.items as Item[]) {
      const dash = find(item.start, 'seq-item-ind');
      if (dash) {
        const value = this.node(item.value, item.start, dash.offset + 1);
        collection.entries.push(makeEntry(collection, undefined, value, dash.offset, dash.offset));
      } else if (item.sep || find(item.start, 'explicit-key-ind')) {
        collection.entries.push(this.pair(collection, item));
      }
    }
    collection.start = collection.entries[0]!.start;
    collection.end = collection.entries.at(-1)!.end;
    return collection;
  }

  private pair(map: Collection, item: Item): Entry {
    const question = find(item.start, 'explicit-key-ind');
    const colon = find(item.sep, 'map-value-ind');
    // The package skips what follows an explicit key with no colon, unchecked.
    if (item.value && !colon) throw new ReadFault('SYNTAX', 'not valid YAML: a ":" is missing here', item.value.offset);
    const key = this.node(item.key, item.start, question ? question.offset + 1 : (colon?.offset ?? NOWHERE));
    const value = this.node(item.value, item.sep ?? [], colon ? colon.offset + 1 : key.end);
    return makeEntry(map, key, value, question?.offset ?? key.props?.start ?? key.start, colon?.offset);
  }

  private flow(token: Yaml.CST.FlowCollection): Collection {
    const collection = makeCollection(token.start.source === '{' ? 'map' : 'seq', true, token.offset);
    collection.end = token.end[0]!.offset + 1;
    for (const item of token.items) {
      const comma = find(item.start, 'comma');
      if (comma) collection.entries.at(-1)!.comma = comma.offset;
      const isPair = item.sep !== undefined || find(item.start, 'explicit-key-ind') !== undefined;
      if (!isPair && !item.value && !item.start.some(isProp)) continue;
      if (collection.kind === 'map') {
        collection.entries.push(this.pair(collection, isPair ? item : { start: item.start, key: item.value }));
      } else {
        const value = isPair ? this.bracelessMap(item) : this.node(item.value, item.start, NOWHERE);
        collection.entries.push(makeEntry(collection, undefined, value, value.props?.start ?? value.start));
      }
    }
    return collection;
  }

  /** The map in `[a: 1]`. */
  private bracelessMap(item: Item): Collection {
    const map = makeCollection('map', true);
    const entry = this.pair(map, item);
    map.entries.push(entry);
    map.start = entry.start;
    map.end = entry.end;
    return map;
  }
}

export function readFully(source: string): Tree {
  requireLineFeeds(source);
  // Kubernetes takes `---#note` as a separator; a blank of the same length keeps the offsets.
  const text = source.replace(/^---#.*/m, (line) => '---'.padEnd(line.length));
  const { tokens, comments, unclosed } = tokenize(text);
  const composer = new (yaml().Composer)({ schema: 'failsafe', uniqueKeys: false, merge: false });
  const [composed, second] = composer.compose(tokens, true, text.length);
  const { errors, directives } = composed!;
  const [error] = errors;
  // The package points at where it gave up, which can be far below.
  if (error && unclosed !== undefined && /^Missing closing/.test(error.message)) {
    throw new ReadFault(
      'SYNTAX',
      'not valid YAML: this quote is not closed, or its later lines are not indented',
      unclosed,
    );
  }
  if (error) throw faultOf(error, text);
  const repeated = tokens.filter((token) => token.type === 'directive' && token.source.startsWith('%YAML'))[1];
  if (repeated) throw new ReadFault('SYNTAX', 'not valid YAML: a second %YAML directive', repeated.offset);
  if (second) throw new ReadFault('SYNTAX', 'not valid YAML: a second document needs a "---" line', second.range[0]);

  const tagName = (tag: string): string =>
    (directives.tagName(tag, () => undefined) ?? tag).replace(/^tag:yaml\.org,2002:/, '!!');
  const builder = new TreeBuilder(text, tagName);
  const document = tokens.find((token) => token.type === 'document');
  const end = tokens.find((token) => token.type === 'doc-end')?.offset ?? text.length;
  const root = builder.node(document?.value, document?.start ?? [], end);
  return { holder: makeEntry(undefined, undefined, root, root.start), comments, anchors: builder.anchors };
}

/** A text laid out anew as kustomize prints YAML: comments and quotes stay, and blank lines go. Never for a user's file. */
export function reformat(text: string): string {
  const document = yaml().parseDocument(text, { uniqueKeys: false });
  yaml().visit(document, { Node: (_, node) => void (node.spaceBefore = false) });
  const layout = { indentSeq: false, lineWidth: 0, flowCollectionPadding: false, directives: false };
  return document.errors.length > 0 ? text : document.toString(layout);
}
