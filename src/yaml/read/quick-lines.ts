/** The quick reader's place in a text, and its way over spaces, line ends and comments. */
import { CR, DASH, DOT, HASH, LF, SPACE } from './char-codes.js';
import { isBlank, isBreak, UNSURE } from './quick-scalars.js';

export class QuickLines {
  readonly comments: number[] = [];
  /** The column of `at`, where that is at the first token of a line; -1 at the end of the text. */
  protected indent = 0;

  constructor(
    protected readonly text: string,
    protected at: number,
  ) {}

  protected atDash(): boolean {
    return this.text.charCodeAt(this.at) === DASH && isBlank(this.text.charCodeAt(this.at + 1));
  }

  protected skipSpaces(): void {
    while (this.text.charCodeAt(this.at) === SPACE) this.at++;
  }

  /** Only spaces and a comment may be left on the line. */
  protected skipToNextLine(): void {
    const { text } = this;
    this.skipSpaces();
    const code = text.charCodeAt(this.at);
    if (code === LF) this.at++;
    else if (code === CR) this.at += 2;
    else if (code === HASH && (this.at === 0 || isBlank(text.charCodeAt(this.at - 1)))) {
      this.comments.push(this.at);
      this.at = text.indexOf('\n', this.at) + 1;
    } else throw UNSURE;
  }

  protected skipBlankLines(): void {
    const { text } = this;
    while (this.at < text.length) {
      const lineStart = this.at;
      let code = text.charCodeAt(lineStart);
      while (code === SPACE) code = text.charCodeAt(++this.at);
      if (code > HASH || (code !== HASH && !isBreak(code))) {
        this.indent = this.at - lineStart;
        return;
      }
      this.skipToNextLine();
    }
    this.indent = -1;
  }

  protected endLine(): void {
    if (this.text.charCodeAt(this.at) === LF) this.at++;
    else this.skipToNextLine();
    this.skipBlankLines();
  }

  /** Returns the next token's first character. Only `closer` may be indented as little as the parent. */
  protected skipInFlow(parentIndent: number, closer: number): number {
    const { text } = this;
    this.skipSpaces();
    let code = text.charCodeAt(this.at);
    if (code !== HASH && !isBreak(code)) return code;
    const commentsBefore = this.comments.length;
    this.endLine();
    code = text.charCodeAt(this.at);
    const isShallow = this.indent < parentIndent + (code === closer ? 0 : 1);
    const isMarker = this.indent === 0 && (code === DASH || code === DOT);
    const hasBareComment = this.comments.slice(commentsBefore).some((at) => text.charCodeAt(at - 1) === LF);
    if (this.indent < 0 || isShallow || isMarker || hasBareComment) throw UNSURE;
    return code;
  }
}
