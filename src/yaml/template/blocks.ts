/** A template as Go sees it: text and actions, nested by `if`, `with`, `range` and `define`. */
import { findActions, type Action } from './actions.js';

export interface Arm {
  opener: Action;
  body: Piece[];
}

/** The arms of a block are its first branch and each `else`. */
export type Piece =
  { kind: 'text'; text: string } | { kind: 'action'; action: Action } | { kind: 'block'; arms: Arm[] };

/** The text between two actions, less the white space that they eat. */
export function textBetween(text: string, before: Action | undefined, after: Action | undefined): string {
  const rest = before?.trimsRight ? text.trimStart() : text;
  return (after?.trimsLeft ? rest.trimEnd() : rest).replaceAll('\r\n', '\n');
}

export function parseBlocks(text: string): Piece[] {
  const top: Piece[] = [];
  const open: Arm[][] = [];
  const add = (piece: Piece): number => (open.at(-1)?.at(-1)?.body ?? top).push(piece);
  let previous: Action | undefined;
  for (const action of [...findActions(text), undefined]) {
    add({ kind: 'text', text: textBetween(text.slice(previous?.end, action?.start), previous, action) });
    previous = action;
    if (action?.role === 'open') {
      const arms: Arm[] = [{ opener: action, body: [] }];
      add({ kind: 'block', arms });
      open.push(arms);
    } else if (action?.role === 'else') open.at(-1)?.push({ opener: action, body: [] });
    else if (action?.role === 'end') open.pop();
    else if (action) add({ kind: 'action', action });
  }
  return top;
}
