/** Cuts a document into tokens by the rules of go-yaml v2 (`scannerc.go`), which is what Kubernetes reads with. */
import { watchHeap } from '../heap-guard.js';
import { endsLine, lineEnd } from '../lines.js';
import type { Scalar, Span } from '../nodes.js';
import { isMarkerAt, isWhite, refusal, scanBlock, scanPlain, scanQuoted, TAB_INDENTS } from './kubernetes-scalars.js';
import { ReadFault } from './tree.js';

type Indicator = '[' | ']' | '{' | '}' | ',' | '-' | ':' | '---' | '...';
/** `key` is a `?`, or has no length. So have the tokens that open and close a block collection. */
export type TokenType = Indicator | 'key' | 'map' | 'seq' | 'close' | 'alias' | 'anchor' | 'tag' | 'scalar' | 'end';

export interface Token extends Span {
  type: TokenType;
  scalar: Scalar | undefined;
}

/** A token that turns out to start a key if a colon follows on its line. */
interface PossibleKey {
  index: number;
  start: number;
  line: number;
  /** The token is level with the keys or dashes above, so it must be a key. */
  isRequired: boolean;
}

const LONGEST_KEY = 1024;
const NAME = /[&*][\w-]+(?=[ \t\r\n?:,\]}%@`])/y;
const URI = String.raw`(?:[\w;/?:@&=+$,.!~*'()[\]-]|%[0-9a-fA-F]{2})`;
/** A handle such as `!e!` needs a directive, and Kubernetes takes none. */
const TAG = new RegExp(String.raw`!(?:<${URI}+>|!${URI}+|(?![\w-]*!)${URI}*)(?=[ \t\r\n])`, 'y');

export class Scanner {
  readonly tokens: Token[] = [];
  readonly comments: number[] = [];
  /** Why the tokens stop short of `end`. */
  readonly fault: ReadFault | undefined;
  private at = 0;
  /** Where the line of `at` starts. */
  private line = 0;
  /** The columns of the open block collections. */
  private readonly indents: number[] = [];
  /** One for the block context, and one for each open flow collection. */
  private readonly keys: (PossibleKey | undefined)[] = [undefined];
  private allowsKey = true;

  constructor(private readonly text: string) {
    try {
      while (this.skipToToken()) {
        this.scanToken();
        watchHeap();
      }
      this.endDocument('end', 0);
    } catch (error) {
      if (!(error instanceof ReadFault)) throw error;
      this.fault = error;
    }
  }

  private get inFlow(): boolean {
    return this.keys.length > 1;
  }

  private get indent(): number {
    return this.indents.at(-1) ?? -1;
  }

  private skipToToken(): boolean {
    const { text } = this;
    for (;;) {
      const char = text[this.at];
      if (char === '\n') {
        this.line = ++this.at;
        if (!this.inFlow) this.allowsKey = true;
      } else if (char === '#') {
        this.comments.push(this.at);
        this.at = lineEnd(text, this.at);
      } else if (char === '\t' && !this.inFlow && this.allowsKey) throw refusal(TAB_INDENTS, this.at);
      else if (char === '\ufeff' && this.followsSeparator()) {
        // Kubernetes cuts the stream here, so to its parser this is the head of a file, and another `---` may follow.
        this.tokens.pop();
        this.line = ++this.at;
      } else if (char !== undefined && isWhite(char)) this.at++;
      else return char !== undefined;
    }
  }

  private followsSeparator(): boolean {
    const last = this.tokens.at(-1);
    return last?.type === '---' && this.text.indexOf('\n', last.start) === this.at - 1;
  }

  private scanToken(): void {
    const { text, at, inFlow } = this;
    const char = text.charAt(at);
    const isAlone = isWhite(text[at + 1]);
    this.closeBlocks(at - this.line);
    if (at === this.line && (isMarkerAt(text, at) || text.startsWith('---#', at))) {
      if (!endsLine(text, at + 3)) throw refusal('only a comment can follow "---" or "..."', at);
      this.endDocument(char === '-' ? '---' : '...', 3);
    } else if (char === '[' || char === '{') {
      this.noteKey();
      this.keys.push(undefined);
      this.take(char, 1, true);
    } else if (char === ']' || char === '}' || char === ',') {
      this.dropKey();
      if (inFlow && char !== ',') this.keys.pop();
      this.take(char, 1, char === ',');
    } else if (char === '-' && isAlone) {
      this.openBlockHere('seq');
      this.dropKey();
      this.take('-', 1, true);
    } else if (char === '?' && (inFlow || isAlone)) {
      // go-yaml makes a map of `[?a]`, which nobody means. It is left to YAML 1.2, and `validate` reports it.
      if (!isAlone) throw refusal('a "?" in brackets starts a key; quote the value', at);
      this.openBlockHere('map');
      this.dropKey();
      this.take('key', 1, !inFlow);
    } else if (char === ':' && (inFlow || isAlone)) this.scanColon();
    else if (char === '*') this.scanProperty('alias', NAME);
    else if (char === '&') this.scanProperty('anchor', NAME);
    else if (char === '!') this.scanProperty('tag', TAG);
    else this.scanScalar(char);
  }

  private scanColon(): void {
    const key = this.keys.at(-1);
    if (key?.line === this.line && this.at - key.start <= LONGEST_KEY) {
      this.insert('key', key.start, key.index);
      this.openBlock('map', key.start, key.index);
      this.keys[this.keys.length - 1] = undefined;
      this.take(':', 1, false);
    } else {
      this.dropKey();
      this.openBlockHere('map');
      this.take(':', 1, !this.inFlow);
    }
  }

  private scanProperty(type: 'alias' | 'anchor' | 'tag', pattern: RegExp): void {
    this.noteKey();
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) throw refusal(`this ${type} has a character that is not allowed`, this.at);
    this.take(type, pattern.lastIndex - this.at, false);
  }

  private scanScalar(char: string): void {
    const { text, at } = this;
    if ((char === '|' || char === '>') && !this.inFlow) {
      this.dropKey();
      const { scalar, next } = scanBlock(text, at, this.indent, this.comments);
      this.takeScalar(scalar, next);
      this.allowsKey = true;
      return;
    }
    if ('|>%@`'.includes(char)) throw refusal('a value cannot start with this character unless it is quoted', at);
    this.noteKey();
    if (char === '"' || char === "'") {
      const scalar = scanQuoted(text, at);
      this.takeScalar(scalar, scalar.end);
    } else {
      const { scalar, next } = scanPlain(text, at, this.indent, this.inFlow);
      this.takeScalar(scalar, next);
      this.allowsKey = this.line > scalar.end;
    }
  }

  private takeScalar(scalar: Scalar, next: number): void {
    this.tokens.push({ type: 'scalar', start: scalar.start, end: scalar.end, scalar });
    const lastBreak = this.text.slice(this.at, next).lastIndexOf('\n');
    if (lastBreak >= 0) this.line = this.at + lastBreak + 1;
    this.at = next;
    this.allowsKey = false;
  }

  private take(type: TokenType, length: number, allowsKey: boolean): void {
    this.tokens.push({ type, start: this.at, end: this.at + length, scalar: undefined });
    this.at += length;
    this.allowsKey = allowsKey;
  }

  private insert(type: TokenType, start: number, index: number): void {
    this.tokens.splice(index, 0, { type, start, end: start, scalar: undefined });
  }

  private endDocument(type: '---' | '...' | 'end', length: number): void {
    this.closeBlocks(-1);
    this.dropKey();
    this.take(type, length, false);
  }

  private noteKey(): void {
    if (!this.allowsKey) return;
    this.dropKey();
    const { at, line } = this;
    const isRequired = !this.inFlow && this.indent === at - line;
    this.keys[this.keys.length - 1] = { index: this.tokens.length, start: at, line, isRequired };
  }

  private dropKey(): void {
    const key = this.keys.at(-1);
    if (key?.isRequired) {
      this.tokens.length = key.index;
      throw refusal('a key has to be followed by ":" on its line; check the indentation', key.start);
    }
    this.keys[this.keys.length - 1] = undefined;
  }

  private openBlockHere(type: 'map' | 'seq'): void {
    if (!this.inFlow && !this.allowsKey) {
      const what = type === 'map' ? 'a key' : 'a list item';
      throw refusal(`${what} cannot start here; check the indentation, or quote the value`, this.at);
    }
    this.openBlock(type, this.at, this.tokens.length);
  }

  private openBlock(type: 'map' | 'seq', start: number, index: number): void {
    const column = start - this.line;
    if (this.inFlow || column <= this.indent) return;
    this.indents.push(column);
    this.insert(type, start, index);
  }

  private closeBlocks(column: number): void {
    while (!this.inFlow && this.indent > column) {
      this.indents.pop();
      this.insert('close', this.at, this.tokens.length);
    }
  }
}
