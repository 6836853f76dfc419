/** Makes a program's log safe for a terminal. Colours stay; nothing moves the cursor or sets the title. */
import { StringDecoder } from 'node:string_decoder';
import { escapeDocument } from './escape.js';

/** A control sequence such as `ESC [ 2 J`, or a command such as `ESC ] 0 ; TITLE BEL`. */
const SEQUENCE = /(\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\))/;
const COLOUR = /^\x1b\[[\d;:]*m$/;
/** An ending whose meaning depends on the next chunk. */
const UNFINISHED = /(?:\x1b\][^\x07\x1b\n]{0,256}\x1b?|\x1b\[[ -?]{0,64}|\x1b|\r)$/;

function filtered(text: string): string {
  const parts = text.split(SEQUENCE).map((part, index) => {
    if (index % 2 === 1) return COLOUR.test(part) ? part : '';
    // Each state of a progress bar gets a line of its own.
    return escapeDocument(part.replace(/\r(?!\n)/g, '\n'));
  });
  return parts.join('');
}

/** A chunk may end within a character or a sequence. */
export class LogFilter {
  private readonly decoder = new StringDecoder('utf8');
  private pending = '';

  take(chunk: Uint8Array): string {
    const text = this.pending + this.decoder.write(chunk);
    this.pending = UNFINISHED.exec(text)?.[0] ?? '';
    return filtered(text.slice(0, text.length - this.pending.length));
  }

  end(): string {
    return filtered(this.pending + this.decoder.end());
  }
}
