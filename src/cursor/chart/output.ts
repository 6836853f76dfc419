/** What one line of actions, or one key or value with actions in it, may write. */
import { matchesPieces } from '../../path/wildcard.js';
import { hasContent, HOLE, indentOfLine, marksIn, pairIn, withoutMarks } from './sketch.js';

/** A key of a map, or the item of a list whose `field` is `value`. With neither, any member. */
export type Member = { key: string } | { field: string; value: string } | undefined;

export interface Origin {
  /** The named template that the action calls, and the file that defines it. */
  helper: { name: string; file: string | undefined } | undefined;
  /** The named templates on the way that the chart does not have. */
  missing: string[];
  /** The paths below `.Values` that a branch on the way has found not to be empty. */
  tested: Set<string>;
}

function matchesWithHoles(pattern: string, text: string): boolean {
  if (!pattern.includes(HOLE)) return pattern === text;
  // A name that is all hole could be anything, and is judged as unknown instead.
  if (pattern.replaceAll(HOLE, '') === '') return false;
  return matchesPieces(pattern.split(HOLE), text);
}

const isItem = (line: string): boolean => /^\s*-(\s|$)/.test(withoutMarks(line));

export class Output {
  /** That of its outermost lines. Undefined if it writes nothing. */
  readonly column: number | undefined;
  private readonly lines: string[];
  private readonly outermost: string[];

  constructor(
    /** Where it is in its document. */
    readonly start: number,
    lines: string[],
    readonly origin: Origin,
  ) {
    this.lines = lines.filter(hasContent);
    this.column = this.lines.length > 0 ? Math.min(...this.lines.map(indentOfLine)) : undefined;
    this.outermost = this.lines.filter((line) => indentOfLine(line) === this.column);
  }

  /** Whether it may write members whose keys cannot be told. */
  get isOpaque(): boolean {
    return this.outermost.some((line) => /^\s*\ue000+\s*$/.test(pairIn(line)?.key ?? withoutMarks(line)));
  }

  get hasKeys(): boolean {
    return this.outermost.some((line) => !isItem(line) && pairIn(line) !== undefined);
  }

  get hasItems(): boolean {
    return this.outermost.some(isItem);
  }

  /** The paths below `.Values` that give it members. */
  get valuesPaths(): string[] {
    const givesMember = (line: string): boolean => !pairIn(line)?.key || isItem(line);
    return [...new Set(this.outermost.filter(givesMember).flatMap((line) => marksIn(line).slice(0, 1)))];
  }

  /** `toYaml` writes an empty value as `{}`, `[]` or `null`, beside which no member can stand. */
  get mayBeEmptyValue(): boolean {
    if (this.outermost.some((line) => /^\s*(\{\}|\[\])\s*$/.test(line))) return true;
    const paths = this.valuesPaths;
    return paths.length > 0 && !this.hasKeys && !this.hasItems && !paths.some((path) => this.origin.tested.has(path));
  }

  /** If it writes the member in some branch, with the default values: the path below `.Values` that has it, if any. */
  find(member: Member): { valuesPath: string | undefined } | undefined {
    const line = this.candidatesFor(member).find((candidate) => {
      const pair = pairIn(candidate.replace(/^\s*- +/, ''));
      if (!member || !pair) return !member && withoutMarks(candidate).trim() !== '';
      return 'key' in member
        ? matchesWithHoles(pair.key, member.key)
        : pair.key === member.field && matchesWithHoles(pair.value, member.value);
    });
    if (line === undefined) return undefined;
    const [valuesPath] = marksIn(line);
    return { valuesPath };
  }

  private candidatesFor(member: Member): string[] {
    if (!member) return this.outermost;
    if ('key' in member) return this.outermost.filter((line) => !isItem(line));
    const fieldColumn = (this.column ?? 0) + '- '.length;
    const otherFields = this.lines.filter((line) => indentOfLine(line) === fieldColumn && !isItem(line));
    return [...this.outermost.filter(isItem), ...otherFields];
  }
}
