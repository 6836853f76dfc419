/** Text that a later step replaces: `${VAR}` and `${VAR:=x}` for Flux, `$(VAR)` for kustomize, `${{VAR}}` for OpenShift. */
import type { Check } from './names.js';

/** A doubled `$` escapes one. */
const PLACEHOLDER =
  /(?<!\$)\$(?:\{\{?[A-Za-z_]\w*(?:[^\w{}][^{}]*(?:\$\{[^{}]*\}[^{}]*)*)?\}\}?|\([A-Za-z_][\w.-]*\))/g;

/** What a placeholder may turn into: nothing, a word, a number, a path, a digest. */
const SAMPLES = ['', 'a', '1', '/a', 'a:a'];

export function hasPlaceholder(text: string): boolean {
  return text.includes('$') && text.search(PLACEHOLDER) >= 0;
}

export function placeholdersIn(text: string): string[] {
  return text.match(PLACEHOLDER) ?? [];
}

/** The texts before, between and after the placeholders. */
export function splitAtPlaceholders(text: string): string[] {
  return text.split(PLACEHOLDER);
}

/** Whether it is placeholders and nothing else, and so may become a value of any type. */
export function isPlaceholder(text: string): boolean {
  return hasPlaceholder(text) && text.replace(PLACEHOLDER, '').trim() === '';
}

/** Whether it has placeholders, and could pass `test` once they are filled in. The text around them still counts. */
export function mayBecome(text: string, test: (filled: string) => boolean): boolean {
  if (!hasPlaceholder(text)) return false;
  return isPlaceholder(text) || SAMPLES.some((sample) => test(text.replace(PLACEHOLDER, sample)));
}

/** What `check` finds wrong with the text, whatever its placeholders become. */
export function certainProblem(check: Check, text: string): string | undefined {
  const problem = check(text);
  return problem === undefined || mayPass(check, text) ? undefined : problem;
}

const mayPass = (check: Check, text: string): boolean => mayBecome(text, (filled) => check(filled) === undefined);

export function allowingPlaceholders(check: Check): Check {
  return (text) => certainProblem(check, text);
}

/** A text of the same length, in which no punctuation is a placeholder's. */
export function maskPlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, (placeholder) => 'x'.repeat(placeholder.length));
}

/** Splits at a character, but not inside a placeholder's default. */
export function splitAroundPlaceholders(text: string, separator: string): string[] {
  let end = -1;
  return maskPlaceholders(text)
    .split(separator)
    .map(({ length }) => {
      const start = end + 1;
      end = start + length;
      return text.slice(start, end);
    });
}
