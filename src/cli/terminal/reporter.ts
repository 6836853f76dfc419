/** Shows on standard error what a library function reports while it runs. */
import type { Connection, Progress } from '../../run/options.js';
import type { Note } from '../../support/errors.js';
import { announceInputSize } from '../input-size.js';
import { formatNote, isTerminal, printError, say, STDERR } from './output.js';

/** A short run shows no progress. */
const QUIET_FOR_MS = 500;
const REDRAW_MS = 100;

export class TerminalReporter {
  private readonly said = new Set<string>();
  private nextRedraw = Infinity;
  private showsProgress = false;

  readonly callbacks = {
    onNote: (note: Note): void => this.sayOnce(formatNote(note)),
    onProgress: (progress: Progress): void => this.showProgress(progress),
    onConnect: ({ context, server }: Connection): void => say(`context ${context} (${server})`),
  };

  clearProgress(): void {
    if (this.showsProgress) printError('\r\x1b[K');
    this.showsProgress = false;
  }

  private sayOnce(line: string): void {
    this.clearProgress();
    if (!this.said.has(line)) say(line);
    this.said.add(line);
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
