/** Prints a value that brings its own text along. */
import type { CarriedText } from '../nodes.js';

const INDENT_CALL = /(\bn?indent\s+)(\d+)(?=[^{]*\}\})/g;

/** An action that indents its own output has to indent it by as much more. */
function shiftLine(line: string, distance: number, hasActions: boolean): string {
  if (distance === 0 || line === '') return line;
  const shifted = hasActions
    ? line.replace(INDENT_CALL, (_, call: string, columns: string) => call + Math.max(0, Number(columns) + distance))
    : line;
  // Spaces before such an action would count for its first line alone.
  if (shifted !== line && /^\s*\{\{(?!-)/.test(line)) return shifted;
  return distance > 0 ? ' '.repeat(distance) + shifted : shifted.replace(new RegExp(`^ {0,${-distance}}`), '');
}

/** The lines of an entry in `column`. `opening` is its key and colon, or its dash. */
export function carriedLines(carried: CarriedText, opening: string, column: number, dashStep: number): string[] {
  const { head, body, membersColumn, hasActions } = carried;
  const indent = ' '.repeat(column);
  const opensItem = opening === '-' && membersColumn !== undefined;
  const distance = opensItem ? column + dashStep - membersColumn : column - carried.column;
  const lines = body.map((line) => shiftLine(line, distance, hasActions));
  const [first = '', ...rest] = lines;
  if (opensItem && head.trim() === '' && !/^\s*($|#|\{\{)/.test(first)) {
    return [`${indent}-${first.slice(column + 1)}`, ...rest];
  }
  const shiftedHead = shiftLine(opening + head, distance, hasActions).trimStart();
  return [indent + shiftedHead, ...lines];
}
