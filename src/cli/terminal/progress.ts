import { isTerminal, printError, STDERR } from './output.js';

const QUIET_FOR_MS = 500;
const REDRAW_MS = 100;

export interface Progress {
  step(): void;
  clear(): void;
}

/** A counter on the terminal's last line, shown only once a run has taken a while. */
export async function startProgress(total: number): Promise<Progress> {
  let due = total > 1 && (await isTerminal(STDERR)) ? Date.now() + QUIET_FOR_MS : Infinity;
  let done = 0;
  let isShown = false;
  return {
    step() {
      done++;
      if (Date.now() < due) return;
      printError(`\r${done} of ${total} files\x1b[K`);
      [due, isShown] = [Date.now() + REDRAW_MS, true];
    },
    clear() {
      if (isShown) printError('\r\x1b[K');
      isShown = false;
    },
  };
}
