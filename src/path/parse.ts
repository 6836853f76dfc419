import { KyeditError } from '../errors.js';
import { AT_PATHS, type Path, type Step } from './path.js';

/** As deep as a document can be. */
const MAX_STEPS = 500;

class PathReader {
  at = 0;

  /** With `endsAtEquals`, the text goes on after the path, and what follows is never shown. */
  constructor(
    private readonly text: string,
    private readonly endsAtEquals: boolean,
  ) {}

  path(): Path {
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
      else if (opening || dotted) steps.push(this.key());
      else this.fail('expected "." or "["');
      opening = false;
      if (steps.length > MAX_STEPS) throw new KyeditError('LIMIT', `a path can have at most ${MAX_STEPS} steps`);
    }
    if (this.at === 0) this.fail('the path is empty; the whole document is "."');
    return steps;
  }

  private atEnd(): boolean {
    const { text, at } = this;
    return at >= text.length || (this.endsAtEquals && (text[at] === '=' || text.startsWith(':=', at)));
  }

  private take(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  private fail(problem: string): never {
    const equals = this.endsAtEquals ? this.text.indexOf('=') : -1;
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

  private key(): Step {
    const quoted = this.quoted();
    if (quoted !== undefined) return { kind: 'key', key: quoted, quoted: true };
    const start = this.at;
    const key = this.word();
    if (key === '') this.fail('expected a key');
    if (this.text.slice(start, this.at) === '*') this.fail('write [*] for every value, or ["*"] for the key *');
    return { kind: 'key', key };
  }

  private atPath(): Step {
    const word = this.word();
    const name = AT_PATHS.find((known) => `@${known}` === word);
    return name
      ? { kind: 'at-path', name }
      : this.fail(`expected @pod, @container or @chart; quote a key like ${word}`);
  }

  private bracket(): Step {
    const start = this.at;
    const word = this.quoted() ?? this.bare(() => ']='.includes(this.text[this.at]!));
    const spelling = this.text.slice(start, this.at);
    let step: Step = { kind: 'name', name: word };
    if (spelling === '') this.fail('expected an index, a key, FIELD=VALUE, + or *');
    if (this.take('=')) {
      const doubling = this.take('=') ? { isDoubled: true } : {};
      const value = this.quoted() ?? this.bare(() => this.text[this.at] === ']');
      step = { kind: 'match', field: word, value, ...doubling };
    } else if (/^(0|-?[1-9]\d{0,14})$/.test(spelling)) step = { kind: 'index', index: Number(spelling) };
    else if (spelling === '+') step = { kind: 'append' };
    else if (spelling === '*') step = { kind: 'every' };
    return this.take(']') ? step : this.fail('expected "]"');
  }
}

export function parsePath(text: string): Path {
  return new PathReader(text, false).path();
}

export interface Assignment {
  path: string;
  /** Whether it was written with `:=`. */
  isYaml: boolean;
  value: string;
}

/** Splits `PATH=TEXT` or `PATH:=YAML` at the first `=` that is not part of the path. */
export function parseAssignment(text: string): Assignment {
  const reader = new PathReader(text, true);
  if (text.includes('=')) reader.path();
  if (!text.includes('=') || reader.at === text.length) {
    // It may be a piece of a secret that the shell split at a space.
    throw new KyeditError('USAGE', 'expected PATH=VALUE, but an operand has no "="; quote a value that holds spaces');
  }
  const isYaml = text[reader.at] === ':';
  return { path: text.slice(0, reader.at), isYaml, value: text.slice(reader.at + (isYaml ? 2 : 1)) };
}
