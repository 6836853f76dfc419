/** A cheap test of a text before it is read, made from the words of `SECRET_PLACES`. */
import { escapeInRegExp } from '../../support/messages.js';
import type { Source } from '../../yaml/source.js';
import { SECRET_PLACES } from './places.js';

/** The characters that stand for a word in base64, whichever of the three offsets it starts at. */
function base64Forms(word: string): string[] {
  return [0, 1, 2].map((offset) =>
    Buffer.from(' '.repeat(offset) + word)
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + word.length) * 4) / 3)),
  );
}

const WORDS = [...new Set(SECRET_PLACES.flatMap(({ words }) => words))];

/** Not as the end of a longer word, though an escape such as \n may come before it. */
const WORD = new RegExp(
  WORDS.map(escapeInRegExp)
    .map((word) => String.raw`${word}\b(?<![^\\][A-Za-z]${word})`)
    .join('|'),
);
/** Apart from `WORD`, as each of the two can skip more of a text than both as one. */
const ENCODED_WORD = new RegExp(WORDS.flatMap(base64Forms).map(escapeInRegExp).join('|'));

/** An escape, or a break in base64, can be in the middle of a word. */
const ESCAPE = /\\[xuU\r\n]/;
const BREAK_IN_BASE64 = /\n(?<=\s[A-Za-z0-9+/]{60,76}\r?\n)/;

const PATCH_KEY = /\b(?:data|stringData|op)["']?\s*:/;

/** For a part of a source. A patch for Secrets need not have any of the words. */
export function mayHoldSecretsIn({ options }: Source, text: string): boolean {
  if (options.copiedSecretsOf?.(0).size) return true;
  return mayHoldSecrets(text) || (PATCH_KEY.test(text) && options.isSecretPatch?.() === true);
}

export function mayHoldSecrets(text: string): boolean {
  return (
    WORD.test(text) ||
    ENCODED_WORD.test(text) ||
    (text.includes('\\') && ESCAPE.test(text)) ||
    BREAK_IN_BASE64.test(text)
  );
}
