/** A cheap test of a text before it is read, made from the words of `PLACES`. */
import { escapeInRegExp } from '../../messages.js';
import { PLACES } from './places.js';

/** The characters that stand for a word in base64, whichever of the three offsets it starts at. */
function base64Forms(word: string): string[] {
  return [0, 1, 2].map((offset) =>
    Buffer.from(' '.repeat(offset) + word)
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + word.length) * 4) / 3)),
  );
}

const WORDS = [...new Set(PLACES.flatMap(({ words }) => words))];

const HINT = new RegExp(
  [
    // Not as the end of a longer word, though an escape such as \n may come before it.
    ...WORDS.map(escapeInRegExp).map((word) => String.raw`${word}\b(?<![^\\][A-Za-z]${word})`),
    ...WORDS.flatMap(base64Forms).map(escapeInRegExp),
  ].join('|'),
);

/** An escape, or a break in base64, can be in the middle of a word. */
const DISGUISE = /\\[xuU\r\n]|\n(?<=\s[A-Za-z0-9+/]{60,76}\r?\n)/;

export function mayHoldSecrets(text: string): boolean {
  return HINT.test(text) || DISGUISE.test(text);
}
