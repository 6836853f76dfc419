/** Flux's `${...}`. It is like a shell's, but `$X` stays, and `:+` and `:?` give a default as `:-` does. */
import { matchesWildcards } from '../../support/glob-match.js';

export class BadSubstitution extends Error {}

/** Gives undefined for a variable whose value is not known. A variable with a default may be unset. */
export type VariableLookup = (name: string, hasDefault: boolean) => string | undefined;

type Operation = (value: string, first: string, second: string | undefined) => string;

function trimmed(side: 'start' | 'end', isLongest: boolean): Operation {
  return (value, pattern) => {
    const lengths = Array.from({ length: value.length }, (_, at) => (isLongest ? value.length - at : at + 1));
    const part = (length: number): string => (side === 'start' ? value.slice(0, length) : value.slice(-length));
    const length = lengths.find((length) => matchesWildcards(pattern, part(length))) ?? 0;
    return side === 'start' ? value.slice(length) : value.slice(0, value.length - length);
  };
}

const substring: Operation = (value, offset, length) => {
  if (![offset, length ?? '0'].every((number) => /^[-+]?\d+$/.test(number))) return value;
  return value.slice(Number(offset)).slice(0, length === undefined ? undefined : Number(length));
};

const orDefault: Operation = (value, fallback) => value || fallback;

/** The longer of two operators that start alike comes first. */
const OPERATIONS: Record<string, Operation> = {
  ':=': orDefault,
  ':-': orDefault,
  ':?': orDefault,
  ':+': orDefault,
  '=': orDefault,
  ':': substring,
  ',,': (value) => value.toLowerCase(),
  ',': (value) => value.charAt(0).toLowerCase() + value.slice(1),
  '^^': (value) => value.toUpperCase(),
  '^': (value) => value.charAt(0).toUpperCase() + value.slice(1),
  '##': trimmed('start', true),
  '#': trimmed('start', false),
  '%%': trimmed('end', true),
  '%': trimmed('end', false),
  '//': (value, old, text = '') => value.replaceAll(old, () => text),
  '/#': (value, old, text) => (text !== undefined && value.startsWith(old) ? text + value.slice(old.length) : value),
  '/%': (value, old, text) =>
    text !== undefined && value.endsWith(old) ? value.slice(0, value.length - old.length) + text : value,
  '/': (value, old, text = '') => value.replace(old, () => text),
};

const NAME = /[\p{L}\p{Nd}_]+/uy;
const DEEPEST_NESTING = 100;

class Expander {
  private at = 0;
  private depth = 0;
  /** Whether the expression that is being read needs a value that is not known. */
  private isUnknown = false;

  constructor(
    private readonly text: string,
    private readonly lookup: VariableLookup,
  ) {}

  expandAll(): string {
    let result = '';
    while (this.at < this.text.length) {
      const start = this.at;
      if (this.skip('$$')) result += '$';
      else if (!this.skip('${')) result += this.text[this.at++];
      else {
        this.isUnknown = false;
        const value = this.expression();
        result += this.isUnknown ? this.text.slice(start, this.at) : value;
      }
    }
    return result;
  }

  private skip(token: string): boolean {
    const isHere = this.text.startsWith(token, this.at);
    if (isHere) this.at += token.length;
    return isHere;
  }

  /** From after `${` to after `}`. */
  private expression(): string {
    const isLength = this.skip('#');
    NAME.lastIndex = this.at;
    const name = NAME.exec(this.text)?.[0];
    if (name === undefined || ++this.depth > DEEPEST_NESTING) throw new BadSubstitution();
    this.at += name.length;
    const operator = isLength ? undefined : Object.keys(OPERATIONS).find((operator) => this.skip(operator));
    const operation = operator === undefined ? undefined : OPERATIONS[operator];
    const wasUnknown = this.isUnknown;
    const [first, second] = this.argumentsOf(operator);
    if (!this.skip('}')) throw new BadSubstitution();
    const value = this.lookup(name, operation === orDefault);
    // A default that is not used need not be known.
    if (operation === orDefault && value) this.isUnknown = wasUnknown;
    this.depth--;
    this.isUnknown ||= value === undefined;
    if (isLength) return String(Buffer.byteLength(value ?? ''));
    return operation ? operation(value ?? '', first, second) : (value ?? '');
  }

  private argumentsOf(operator: string | undefined): [string, string?] {
    if (operator === undefined || /^[,^]/.test(operator)) return [''];
    if (operator === ':') return [this.argument(':}'), this.skip(':') ? this.argument('}') : undefined];
    if (!operator.startsWith('/')) return [this.argument('}')];
    const old = this.argument('/', true);
    if (!this.skip('/')) throw new BadSubstitution();
    return [old, this.text[this.at] === '}' ? undefined : this.argument('}', true)];
  }

  private argument(ends: string, hasEscapes: boolean = false): string {
    let result = '';
    while (this.at < this.text.length && !ends.includes(this.text[this.at]!)) {
      if (hasEscapes && /^(\\[\\/]|\$\$)/.test(this.text.slice(this.at, this.at + 2))) this.at++;
      else if (this.skip('${')) {
        result += this.expression();
        continue;
      }
      result += this.text[this.at++];
    }
    return result;
  }
}

/** An expression that needs an unknown value stays as it is written. Throws `BadSubstitution` where Flux would fail. */
export function expandVariables(text: string, lookup: VariableLookup): string {
  return new Expander(text, lookup).expandAll();
}
