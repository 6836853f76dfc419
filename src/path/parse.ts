import { KyeditError } from '../support/errors.js';
import { FILTER_HINT, hintFor } from './other-spellings.js';
import { AT_PATHS, type FieldTest, type Path, type Step } from './path.js';

/** As deep as a document can be. */
const MAX_STEPS = 500;

const NEXT_TEST = /,[A-Za-z_][\w./-]*=/y;

const patternMark = (spelling: string): { isPattern?: true } =>
  /^(?!["'])(?:[^\\*]|\\.)*\*/s.test(spelling) ? { isPattern: true } : {};

class PathReader {
  at = 0;
  private isInBraces = false;

  /** After one of the `operators` the text goes on past the path, and what follows is never shown. */
  constructor(
    private readonly text: string,
    private readonly operators: readonly string[],
  ) {}

  /** JSONPath's `$.a` and kubectl's `{.a}` are `a`. */
  path(): Path {
    this.isInBraces = /^\{[.$]/.test(this.text) && this.take('{');
    if (/^\$[.[]/.test(this.text.slice(this.at))) this.take('$');
    const steps = this.steps();
    if (this.isInBraces && !this.take('}')) this.fail('expected "}"');
    this.isInBraces = false;
    if (!this.atEnd()) this.fail(this.hintForRest() ?? 'the path ends at "}"');
    return steps;
  }

  private steps(): Path {
    const steps: Step[] = [];
    let opening = true;
    while (!this.atEnd()) {
      if (this.take('::')) {
        steps.push({ kind: 'embedded' });
        opening = true;
        continue;
      }
      const dotted = this.take('.');
      if (this.take('[')) steps.push(this.bracket());
      else if (opening && dotted && this.atEnd()) break;
      else if (!dotted && this.text[this.at] === '@' && steps.at(-1)?.kind !== 'embedded') steps.push(this.atPath());
      else if (opening || dotted) steps.push(this.key(steps.length === 0));
      else this.fail(this.hintForRest() ?? 'expected "." or "["');
      opening = false;
      if (steps.length > MAX_STEPS) throw new KyeditError('LIMIT', `a path can have at most ${MAX_STEPS} steps`);
    }
    if (this.at === 0) this.fail('the path is empty; the whole document is "."');
    return steps;
  }

  private atEnd(): boolean {
    const { text, at } = this;
    if (this.isInBraces && text[at] === '}') return true;
    return at >= text.length || this.operators.some((operator) => text.startsWith(operator, at));
  }

  private hintForRest(): string | undefined {
    return hintFor(this.text.slice(this.at).replace(/[=.].*/s, ''), false);
  }

  private take(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  private fail(problem: string): never {
    const equals = this.operators.length > 0 ? this.text.indexOf('=') : -1;
    const shown = equals < 0 ? this.text : this.text.slice(0, equals);
    throw new KyeditError('BAD_PATH', `bad path ${JSON.stringify(shown)} at character ${this.at + 1}: ${problem}`);
  }

  private bare(stops: () => boolean): string {
    let word = '';
    while (this.at < this.text.length && !stops()) {
      if (this.take('\\') && this.at === this.text.length) this.fail('a backslash needs a character after it');
      word += this.text[this.at++];
    }
    return word;
  }

  private quoted(): string | undefined {
    const quote = this.text[this.at];
    if (quote !== '"' && quote !== "'") return undefined;
    const pattern = quote === '"' ? /"(?:[^"\\]|\\.)*"/sy : /'[^']*'/y;
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0] ?? this.fail('this quote is never closed');
    let word = token.slice(1, -1);
    if (quote === '"') {
      word = word.replace(/\\(?:u[0-9a-fA-F]{4}|.)/gs, (escape) =>
        /^\\(u....|[bfnrt])$/.test(escape) ? (JSON.parse(`"${escape}"`) as string) : escape.slice(1),
      );
    }
    this.at += token.length;
    return word;
  }

  private word(): string {
    return this.bare(() => this.atEnd() || '.[]'.includes(this.text[this.at]!) || this.text.startsWith('::', this.at));
  }

  private key(opensPath: boolean): Step {
    const quoted = this.quoted();
    if (quoted !== undefined) return { kind: 'key', key: quoted, quoted: true };
    const start = this.at;
    const key = this.word();
    const spelling = this.text.slice(start, this.at);
    if (key === '')
      this.fail(this.text[this.at] === '.' ? 'expected a key; **.KEY matches KEY at any depth' : 'expected a key');
    if (spelling === '**') return { kind: 'any-depth' };
    if (spelling === '*') this.fail('write [*] for every value, or ["*"] for the key *');
    const hint = hintFor(spelling, opensPath);
    return { kind: 'key', key, ...(hint ? { hint } : patternMark(spelling)) };
  }

  private atPath(): Step {
    const word = this.word();
    const name = AT_PATHS.find((known) => `@${known}` === word);
    return name
      ? { kind: 'at-path', name }
      : this.fail(`expected @pod, @container or @chart; quote a key like ${word}`);
  }

  private atNextTest(): boolean {
    NEXT_TEST.lastIndex = this.at;
    return NEXT_TEST.test(this.text);
  }

  /** Reads the value, after the `=`. */
  private testOf(field: string): FieldTest {
    const start = this.at;
    const value = this.quoted() ?? this.bare(() => this.text[this.at] === ']' || this.atNextTest());
    return { field, value, ...patternMark(this.text.slice(start, this.at)) };
  }

  private match(field: string): Step {
    const doubling = this.take('=') ? { isDoubled: true } : {};
    const first = this.testOf(field);
    const more: FieldTest[] = [];
    while (this.atNextTest()) {
      this.take(',');
      const next = this.bare(() => this.text[this.at] === '=');
      this.take('=');
      more.push(this.testOf(next));
    }
    return { kind: 'match', ...first, ...doubling, ...(more.length > 0 ? { more } : {}) };
  }

  private bracket(): Step {
    const start = this.at;
    if (/^\?\(?@/.test(this.text.slice(start, start + 3))) this.fail(FILTER_HINT);
    const word = this.quoted() ?? this.bare(() => ']='.includes(this.text[this.at]!));
    const spelling = this.text.slice(start, this.at);
    let step: Step = { kind: 'name', name: word, ...patternMark(spelling) };
    if (spelling !== word && !step.isPattern) step.quoted = true;
    if (spelling === '') this.fail('expected an index, a key, FIELD=VALUE, + or *');
    if (this.take('=')) step = this.match(word);
    else if (/^(0|-?[1-9]\d{0,14})$/.test(spelling)) step = { kind: 'index', index: Number(spelling) };
    else if (spelling === '+') step = { kind: 'append' };
    else if (spelling === '*') step = { kind: 'every' };
    return this.take(']') ? step : this.fail('expected "]"');
  }
}

export function parsePath(text: string): Path {
  return new PathReader(text, []).path();
}

export interface Assignment {
  path: string;
  /** Whether it was written with `:=`. */
  isYaml: boolean;
  value: string;
}

/** Splits `PATH=TEXT` or `PATH:=YAML` at the first `=` that is not part of the path. */
export function parseAssignment(text: string): Assignment {
  const reader = new PathReader(text, ['=', ':=']);
  if (text.includes('=')) reader.path();
  if (!text.includes('=') || reader.at === text.length) {
    // The text may be a piece of a secret that the shell split at a space.
    throw new KyeditError('USAGE', 'expected PATH=VALUE, but an operand has no "="; quote a value that holds spaces');
  }
  const isYaml = text[reader.at] === ':';
  return { path: text.slice(0, reader.at), isYaml, value: text.slice(reader.at + (isYaml ? 2 : 1)) };
}
