/** Shows on standard error what a library function reports while it runs. */
import type { Connection, Progress } from '../../run/options.js';
import type { Note } from '../../support/errors.js';
import { announceInputSize } from '../../support/input-size.js';
import type { NotePrinter } from './note-printer.js';
import { isTerminal, printError, say, STDERR } from './output.js';

/** A short run shows no progress. */
const QUIET_FOR_MS = 500;
const REDRAW_MS = 100;

export class TerminalReporter {
  private nextRedraw = Infinity;
  private showsProgress = false;

  constructor(private readonly printer: NotePrinter) {}

  readonly callbacks = {
    onNote: (note: Note): void => this.showNote(note),
    onProgress: (progress: Progress): void => this.showProgress(progress),
    onConnect: ({ context, server }: Connection): void => say(`context ${context} (${server})`),
  };

  clearProgress(): void {
    if (this.showsProgress) printError('\r\x1b[K');
    this.showsProgress = false;
  }

  private showNote(note: Note): void {
    this.clearProgress();
    this.printer.add(note);
  }

  private showProgress({ done, files, characters }: Progress): void {
    if (done === 0) {
      announceInputSize(characters);
      if (files > 1 && isTerminal(STDERR)) this.nextRedraw = Date.now() + QUIET_FOR_MS;
    } else if (done === files) this.clearProgress();
    else if (Date.now() >= this.nextRedraw) {
      printError(`\r${done} of ${files} files\x1b[K`);
      this.nextRedraw = Date.now() + REDRAW_MS;
      this.showsProgress = true;
    }
  }
}
