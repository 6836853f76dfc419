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
  /** It is a `{}` or `[]` in an `else`, beside which no member can stand. */
  isEmptyValue?: boolean;
}

interface Line extends Span {
  indent: number;
  actions: Action[];
  isOnlyActions: boolean;
}

const BLOCK_HEADER = /^( *(?:- +)*)(?:[^\s#][^#]*?: +)?(?:[&!]\S+ +)*[|>][-+0-9]*[\s\uf700-\uf77f]*(?: #.*)?$/;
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

function outputColumn(actions: Action[], indent: number): number | undefined {
  const output = actions.find(({ role }) => role === 'output');
  if (!output) return undefined;
  const { columns = 0, breaksLine = false } = indentOf(output) ?? {};
  // What starts by eating the line break has to bring its own, as a named template may.
  if (output.trimsLeft || actions[0]!.trimsLeft) return breaksLine || columns > 0 ? columns : NaN;
  return breaksLine ? columns : indent + columns;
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

export function maskTemplate(raw: string, actions: readonly Action[]): { text: string; actionLines: ActionLine[] } {
  const text = disguiseActions(raw, actions);
  const lines = linesOf(text, actions);
  const actionLines: ActionLine[] = [];
  let masked = '';
  const overlay = (start: number, end: number, opening: string): void => {
    masked +=
      text.slice(masked.length, start) +
      (opening + disguise(text.slice(start + opening.length, end))).slice(0, end - start);
  };
  for (let at = 0; at < lines.length; at++) {
    const { start, end, indent, actions: own, isOnlyActions } = lines[at]!;
    const first = own[0];
    const header = isOnlyActions ? null : BLOCK_HEADER.exec(text.slice(start, end));
    if (isOnlyActions) {
      overlay(start, end, '#');
      actionLines.push({ start, end, actions: own, column: outputColumn(own, indent) });
    } else if (/^\s*(\{\}|\[\])\s*$/.test(text.slice(start, end)) && lines[at - 1]?.actions.at(-1)?.role === 'else') {
      // An empty value that stands in for the members of the other branch.
      overlay(start, end, '#');
      actionLines.push({ start, end, actions: lines[at - 1]!.actions, column: indent, isEmptyValue: true });
    } else if (header && (header[1]!.includes('-') || header[0].includes(':'))) {
      const indicator = first && /[|>][-+0-9]*\s*$/.test(text.slice(start, first.start));
      if (indicator) overlay(first.start, end, ' #');
      const parentColumn = /^[-\s]*[|>]/.test(header[0]) ? header[1]!.lastIndexOf('-') : header[1]!.length;
      const body = lines.slice(at + 1, at + 1 + blockLength(lines, at, parentColumn));
      const contentIndent = body.find((line) => !line.isOnlyActions)?.indent ?? parentColumn + 1;
      for (const line of body) if (line.isOnlyActions) overlay(line.start, line.end, ' '.repeat(contentIndent));
      at += body.length;
    } else if (
      first &&
      OPENS_VALUE.test(text.slice(start, first.start)) &&
      onlyActionsFrom(text, first.start, end, own)
    ) {
      const output = own.find(({ role }) => role === 'output');
      if (output && !indentOf(output)?.breaksLine) continue;
      overlay(first.start, end, ' #');
      actionLines.push({ start: first.start, end, actions: own, column: outputColumn(own, indent) });
    }
  }
  return { text: masked + text.slice(masked.length), actionLines };
}
