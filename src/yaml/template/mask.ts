/**
 * Makes a template readable as YAML, at the same offsets. An action within a line becomes part of a scalar. A line of
 * nothing but actions becomes a comment, or else text of the block scalar that it is in.
 */
import { lineEnd, nextLine, skipSpace } from '../lines.js';
import type { Span } from '../nodes.js';
import { disguise, disguiseActions, indentOf, type Action } from './actions.js';

/** Actions that write lines of their own: a line of them, or the rest of a line after `key:`. */
export interface ActionLine extends Span {
  actions: Action[];
  /** The column in which its output starts. Undefined if it writes nothing; NaN if that cannot be told. */
  column: number | undefined;
  /** The line is a `{}` or `[]` in an `else`, beside which no member can stand. */
  isEmptyValue?: boolean;
}

interface Line extends Span {
  indent: number;
  actions: Action[];
  isOnlyActions: boolean;
}

const BLOCK_HEADER = /^( *(?:- +)*)(?:[^\s#][^#]*?: +)?(?:[&!]\S+ +)*[|>][-+0-9]*[\s\uf700-\uf77f]*(?: #.*)?$/;
const EMPTY_VALUE = /^\s*(\{\}|\[\])\s*$/;
const OPENS_VALUE = /^\s*(?:- +)*(?:-|[^\s#][^#]*:)\s*$/;

function onlyActionsFrom(text: string, at: number, end: number, actions: Action[]): boolean {
  for (const action of actions) {
    if (skipSpace(text, at) !== action.start) return false;
    at = action.end;
  }
  at = skipSpace(text, at);
  return actions.length > 0 && (at >= end || (text[at] === '#' && text[at - 1] === ' '));
}

function linesOf(text: string, actions: readonly Action[]): Line[] {
  const lines: Line[] = [];
  for (let start = 0, next = 0; start < text.length; start = nextLine(text, start)) {
    // A byte-order mark at the head of a later document is no part of its line.
    if (text[start] === '\ufeff') start++;
    const line: Line = {
      start,
      end: lineEnd(text, start),
      indent: skipSpace(text, start) - start,
      actions: [],
      isOnlyActions: false,
    };
    while (next < actions.length && actions[next]!.start < line.end) line.actions.push(actions[next++]!);
    line.isOnlyActions = onlyActionsFrom(text, start, line.end, line.actions);
    if (start + line.indent < line.end) lines.push(line);
  }
  return lines;
}

/** See `ActionLine.column`. */
function outputColumn(actions: Action[], indent: number): number | undefined {
  const output = actions.find(({ role }) => role === 'output');
  if (!output) return undefined;
  const { columns = 0, breaksLine = false } = indentOf(output) ?? {};
  // `{{-` eats the line break and indentation, so only `indent` or `nindent` gives the column.
  if (output.trimsLeft || actions[0]!.trimsLeft) return breaksLine || columns > 0 ? columns : NaN;
  return breaksLine ? columns : indent + columns;
}

/** If the line opens a block scalar, as `a: |` or `- >` does: the column of that key or dash. */
function blockParentColumn(line: string): number | undefined {
  const dashes = BLOCK_HEADER.exec(line)?.[1];
  if (dashes === undefined || !(dashes.includes('-') || line.includes(':'))) return undefined;
  return /^[-\s]*[|>]/.test(line) ? dashes.lastIndexOf('-') : dashes.length;
}

/** How many of the lines after the header at `at` are its block scalar's. */
function blockLength(lines: Line[], at: number, parentColumn: number): number {
  let length = 0;
  for (let next = at + 1; next < lines.length; next++) {
    const { indent, actions, isOnlyActions } = lines[next]!;
    const column = isOnlyActions ? outputColumn(actions, indent) : indent;
    const depth = Number.isNaN(column) ? indent : column;
    if (depth !== undefined && depth <= parentColumn) break;
    if (depth !== undefined) length = next - at;
  }
  return length;
}

/** Builds the masked text from left to right. In the drawings, `~` is a disguised character. */
class Masker {
  readonly actionLines: ActionLine[] = [];
  private masked = '';

  /** The actions in `text` are disguised already. */
  constructor(
    private readonly text: string,
    private readonly lines: Line[],
  ) {}

  mask(): string {
    const { text, lines } = this;
    for (let at = 0; at < lines.length; at++) {
      const line = lines[at]!;
      const previous = lines[at - 1];
      const content = text.slice(line.start, line.end);
      if (line.isOnlyActions) this.maskActionLine(line);
      else if (previous?.actions.at(-1)?.role === 'else' && EMPTY_VALUE.test(content))
        this.maskEmptyValue(line, previous);
      else {
        const parentColumn = blockParentColumn(content);
        if (parentColumn === undefined) this.maskActionsAfterKey(line);
        else {
          const body = lines.slice(at + 1, at + 1 + blockLength(lines, at, parentColumn));
          this.maskBlockScalar(line, body, parentColumn);
          at += body.length;
        }
      }
    }
    return this.masked + text.slice(this.masked.length);
  }

  /** Disguises a span, and writes `opening` over its first characters. */
  private overlay(start: number, end: number, opening: string): void {
    const covered = opening + disguise(this.text.slice(start + opening.length, end));
    this.masked += this.text.slice(this.masked.length, start) + covered.slice(0, end - start);
  }

  /**
   *     {{- if .a }}  ->  #~~~~~~~~~~~
   *     b: 1              b: 1
   */
  private maskActionLine({ start, end, indent, actions }: Line): void {
    this.overlay(start, end, '#');
    this.actionLines.push({ start, end, actions, column: outputColumn(actions, indent) });
  }

  /**
   * YAML sees both branches at once, and `[]` cannot follow the members of the first.
   *
   *     - a              - a
   *     {{ else }}  ->   #~~~~~~~~~
   *     []               #~
   */
  private maskEmptyValue({ start, end, indent }: Line, elseLine: Line): void {
    this.overlay(start, end, '#');
    this.actionLines.push({ start, end, actions: elseLine.actions, column: indent, isEmptyValue: true });
  }

  /**
   * Actions after the header become a comment. Lines of actions are indented, since a `#` would end the scalar.
   *
   *     a: | {{ .x }}        a: |  #~~~~~~
   *       text          ->     text
   *     {{ .y }}               ~~~~~~
   */
  private maskBlockScalar(header: Line, body: Line[], parentColumn: number): void {
    const [first] = header.actions;
    if (first && /[|>][-+0-9]*\s*$/.test(this.text.slice(header.start, first.start))) {
      this.overlay(first.start, header.end, ' #');
    }
    const contentIndent = body.find((line) => !line.isOnlyActions)?.indent ?? parentColumn + 1;
    for (const line of body) if (line.isOnlyActions) this.overlay(line.start, line.end, ' '.repeat(contentIndent));
  }

  /**
   * Actions that write nothing, or write on the lines below, become a comment. Others stay the key's scalar.
   *
   *     a: {{ .x | nindent 2 }}  ->  a:  #~~~~~~~~~~~~~~~~~~
   *     b: {{ .y }}                  b: ~~~~~~~~
   */
  private maskActionsAfterKey({ start, end, indent, actions }: Line): void {
    const { text } = this;
    const [first] = actions;
    if (!first || !OPENS_VALUE.test(text.slice(start, first.start))) return;
    if (!onlyActionsFrom(text, first.start, end, actions)) return;
    const output = actions.find(({ role }) => role === 'output');
    if (output && !indentOf(output)?.breaksLine) return;
    this.overlay(first.start, end, ' #');
    this.actionLines.push({ start: first.start, end, actions, column: outputColumn(actions, indent) });
  }
}

export function maskTemplate(raw: string, actions: readonly Action[]): { text: string; actionLines: ActionLine[] } {
  const text = disguiseActions(raw, actions);
  const masker = new Masker(text, linesOf(text, actions));
  return { text: masker.mask(), actionLines: masker.actionLines };
}
