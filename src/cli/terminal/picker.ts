/** Lets the user choose from a list on the terminal, filtering as they type. */
import type * as Clack from '@clack/prompts';
import type { Key } from 'node:readline';
import { matchesGlob } from '../../support/glob-match.js';
import { requireOnDemand } from '../../support/on-demand.js';
import { escapeControls } from './escape.js';

const SHOWN_AT_MOST = 12;
const CTRL_D = '\x04';
const ARROW_FOR_CTRL: Record<string, string> = { p: 'up', n: 'down' };

/** Choices that contain the typed text come first, then choices that have the same letters in order. */
function matching(choices: readonly string[], typed: string): string[] {
  const letters = `*${[...typed].join('*')}*`;
  const rank = (choice: string): number => (choice.toLowerCase().includes(typed.toLowerCase()) ? 0 : 1);
  return choices.filter((choice) => matchesGlob(letters, choice)).sort((a, b) => rank(a) - rank(b));
}

/** Ctrl-P and Ctrl-N move as in a shell, but the prompt knows only the arrows. */
function repeatAsArrow(_text: string | undefined, { ctrl, name = '' }: Key): void {
  const arrow = ctrl && ARROW_FOR_CTRL[name];
  if (arrow) process.stdin.emit('keypress', undefined, { name: arrow });
}

/** Gives a symbol if the user cancels, and undefined for Enter while nothing matches. */
function ask(
  clack: typeof Clack,
  prompt: string,
  choices: readonly string[],
  initial: string | undefined,
): Promise<string | symbol | undefined> {
  let typed = '';
  return clack.autocomplete<string>({
    message: prompt,
    output: process.stderr,
    maxItems: SHOWN_AT_MOST,
    initialValue: choices.find((value) => value === initial),
    options() {
      const matches = matching(choices, this.userInput);
      // Left alone, the focus stays on its choice for as long as that matches, however loosely.
      if (this.userInput !== typed) this.focusedValue = matches[0];
      typed = this.userInput;
      return matches.map((value) => ({ value, label: escapeControls(value) }));
    },
    // `options` has filtered already, and the default filter would drop the loose matches.
    filter: () => true,
  });
}

/** Draws on stderr and starts on `initial`. Undefined if the user cancels. */
export async function pick(
  prompt: string,
  choices: readonly string[],
  initial: string | undefined,
): Promise<string | undefined> {
  // The bundler would follow an import, and every command would then parse the package at start-up.
  const clack = requireOnDemand<typeof Clack>('@clack/prompts');
  clack.updateSettings({ aliases: { [CTRL_D]: 'cancel' } });
  process.stdin.on('keypress', repeatAsArrow);
  let answer: string | symbol | undefined;
  // Not `validate`: text that it refuses enters readline's history, and the up arrow then recalls it.
  while (answer === undefined) answer = await ask(clack, prompt, choices, initial);
  process.stdin.off('keypress', repeatAsArrow);
  return typeof answer === 'string' ? answer : undefined;
}
