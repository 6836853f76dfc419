import { emitKeypressEvents, type Key } from 'node:readline';
import { escapeInRegExp } from '../../messages.js';
import { printError } from './output.js';

const SHOWN_AT_MOST = 12;

/** Those that hold the typed text come first, then those that hold its letters in order. */
function filtered(choices: readonly string[], typed: string): string[] {
  const letters = new RegExp([...typed].map(escapeInRegExp).join('.*'), 'i');
  const holds = (choice: string): number => Number(choice.toLowerCase().includes(typed.toLowerCase()));
  return choices.filter((choice) => letters.test(choice)).sort((a, b) => holds(b) - holds(a));
}

/** Lets the user choose on the terminal, filtering as they type. Undefined if they give up. */
export function pick(
  prompt: string,
  choices: readonly string[],
  initial: string | undefined,
): Promise<string | undefined> {
  let typed = '';
  let matches = [...choices];
  let position = Math.max(0, choices.indexOf(initial ?? ''));

  function draw(): void {
    const height = Math.min(SHOWN_AT_MOST, Math.max(1, (process.stderr.rows || 24) - 2));
    const first = Math.max(0, position - height + 1);
    const rows = matches
      .slice(first, first + height)
      .map((choice, at) => `${first + at === position ? '>' : ' '} ${choice}`);
    const width = (process.stderr.columns || 80) - 1;
    const lines = (rows.length > 0 ? rows : ['  (no match)']).map((row) => `\r\n${row.slice(0, width)}`);
    printError(`\r\x1b[J${lines.join('')}\x1b[${lines.length}A\r${`${prompt} ${typed}`.slice(-width)}`);
  }

  return new Promise((resolve) => {
    function finish(choice: string | undefined): void {
      process.stdin.off('keypress', onKey).setRawMode(false).pause();
      printError('\r\x1b[J');
      resolve(choice);
    }
    function onKey(text: string | undefined, { name, ctrl, meta }: Key): void {
      const key = ctrl ? `ctrl-${name}` : name;
      if (key === 'escape' || key === 'ctrl-c' || key === 'ctrl-d') return finish(undefined);
      if (key === 'return' || key === 'enter') return matches.length > 0 ? finish(matches[position]) : undefined;
      if (key === 'up' || key === 'ctrl-p') position = Math.max(0, position - 1);
      else if (key === 'down' || key === 'ctrl-n') position = Math.max(0, Math.min(matches.length - 1, position + 1));
      else {
        if (key === 'backspace') typed = typed.slice(0, -1);
        else if (key === 'ctrl-u') typed = '';
        else if (text && text >= ' ' && !ctrl && !meta) typed += text;
        [matches, position] = [filtered(choices, typed), 0];
      }
      draw();
    }
    emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true).on('keypress', onKey).resume();
    draw();
  });
}
