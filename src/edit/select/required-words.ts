/** Rules a text out by the words that it lacks, without parsing. */

/** With more, asking each text for each name costs more than reading it. */
export const FEW_NAMES = 50;

/** The longest literal piece of `glob`. A document that matches has to contain it, unless it uses escapes. */
export function requiredSubstring(glob: string): string {
  return glob.split(/[^\w.-]+/).reduce((longest, part) => (part.length > longest.length ? part : longest), '');
}

/** Ways to spell a word without its letters: escapes, a joined line and base64. */
export const ESCAPED_SPELLINGS = /\\[xuU\r\n]|!!binary|:binary>|^%TAG/m;

/** Whether a text may hold any of the words, however it parses. True if no words are given. */
export function mayHoldAny(text: string, words: readonly string[] | undefined): boolean {
  return !words || words.some((word) => text.includes(requiredSubstring(word)) || ESCAPED_SPELLINGS.test(text));
}

/** True only if a text lacks one of the words, however it parses. */
export function lacksAny(text: string, words: readonly string[]): boolean {
  return words.some((word) => !text.includes(requiredSubstring(word))) && !ESCAPED_SPELLINGS.test(text);
}
