import { escapeInRegExp } from '../../support/messages.js';

const asWord = (name: string): RegExp => new RegExp(`(?<![a-zA-Z0-9])${escapeInRegExp(name)}(?![a-zA-Z0-9])`, 'g');

/** `web` to `shop`. It changes whole words: `web-config` holds the name, and `webhook` does not. */
export class NameChange {
  private readonly oldWord: RegExp;

  constructor(
    readonly old: string,
    readonly fresh: string,
  ) {
    this.oldWord = asWord(old);
  }

  isIn(text: string): boolean {
    return text.search(this.oldWord) >= 0;
  }

  /** The new name may hold the old name, as `web-canary` does. */
  isLeftIn(text: string): boolean {
    return this.isIn(this.isIn(this.fresh) ? text.replace(asWord(this.fresh), ' ') : text);
  }

  appliedTo(text: string): string {
    return text.replace(this.oldWord, () => this.fresh);
  }
}
