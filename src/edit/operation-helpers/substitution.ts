/** Replaces a text, literally or by a regular expression. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Wording } from '../../options/wording.js';
import { KyeditError } from '../../support/errors.js';
import { inTime, OutOfTime, TIME_LIMIT_MS } from '../../support/time-limit.js';
import { disguiseActions, findActions, hasAction, reveal } from '../../yaml/template/actions.js';

export interface Substituted {
  text: string;
  /** Whether an action holds a match that was left, or a match would have cut an action. */
  isLeftInAction?: boolean;
}

/** Unicode mode keeps `.` from halving a character, but refuses needless escapes such as `\-`, which people write. */
function compile(pattern: string, { field }: Wording): RegExp {
  let problem = '';
  for (const flags of ['gu', 'g']) {
    try {
      return new RegExp(pattern, flags);
    } catch (error) {
      // The engine's message quotes the pattern, which may be a secret.
      problem = String(error).split(': ').at(-1)?.toLowerCase() ?? '';
    }
  }
  throw new KyeditError('USAGE', `${field('regex', true)} needs a regular expression: ${problem}`);
}

const codesOf = (text: string): string[] => findActions(text).map(({ code }) => code);

export class Substitution {
  private readonly pattern: RegExp | undefined;

  constructor(
    private readonly old: string,
    private readonly fresh: string,
    isRegex: boolean,
    wording: Wording,
  ) {
    if (old === '') throw new KyeditError('USAGE', 'the text to replace is empty');
    this.pattern = isRegex ? compile(old, wording) : undefined;
  }

  /** Runs `work`, which calls `apply`, within the time that a regular expression gets for the resource at `root`. */
  guarded<T>(root: Cursor, work: () => T): T {
    try {
      return this.pattern ? inTime(work) : work();
    } catch (error) {
      if (error instanceof RangeError)
        throw root.error('LIMIT', "the replaced text would be longer than 512 MiB, which is Node's limit");
      if (!(error instanceof OutOfTime)) throw error;
      const problem = `the ${root.scope.wording.field('regex', true)} pattern ran for ${TIME_LIMIT_MS / 1000} seconds on this document, which is kyedit's limit`;
      throw root.error('LIMIT', `${problem}; look for a repeat within a repeat, as in (a+)+`);
    }
  }

  /** In a template, actions are code: only a literal text that spells one out whole replaces it. */
  apply(text: string, isTemplate: boolean): Substituted {
    const plain = this.within(text, this.old);
    if (!isTemplate || !hasAction(text)) return { text: plain };
    const result = reveal(this.within(disguiseActions(text), disguiseActions(this.old)));
    const keepsActions = !this.pattern || codesOf(text).every((code) => result.includes(code));
    const hasAllBraces = !this.pattern || result.split('{{').length === result.split('}}').length;
    if (!keepsActions || !hasAllBraces) return { text, isLeftInAction: true };
    return { text: result, isLeftInAction: result !== plain };
  }

  /** Whether a text that cannot be changed has a match. What is NEW already does not count, though NEW may hold OLD. */
  isIn(text: string): boolean {
    if (this.pattern) return this.within(text, this.old) !== text && text.match(this.pattern)?.some(Boolean) === true;
    const parts = this.fresh.includes(this.old) ? text.split(this.fresh) : [text];
    return parts.some((part) => part.includes(this.old));
  }

  private within(text: string, old: string): string {
    return this.pattern ? text.replace(this.pattern, this.fresh) : text.replaceAll(old, () => this.fresh);
  }
}
