/** Writes a new value in the style that was asked for. */
import type { Cursor } from '../../cursor/cursor.js';
import { isAbsent } from '../../yaml/lookup.js';
import { staysFlow, type Node, type Value } from '../../yaml/nodes.js';
import { canBeBlock, canBePlain, canBeSingleQuoted } from '../../yaml/print/quoting.js';

export const STYLES = ['plain', 'single', 'double', 'literal', 'folded', 'flow', 'block'] as const;
type Style = (typeof STYLES)[number];

function isInsideFlow(cursor: Cursor): boolean {
  let container = cursor.parent;
  while (container && isAbsent(container.value)) container = container.parent;
  for (let at: Node | undefined = container?.value; at; at = at.owner?.parent) if (staysFlow(at)) return true;
  return false;
}

/** Why the style cannot hold the value, if it cannot. */
function obstacle(cursor: Cursor, value: Value, style: Style): string | undefined {
  const inFlow = isInsideFlow(cursor);
  if (inFlow && ['literal', 'folded', 'block'].includes(style)) return 'it is inside a flow collection';
  const isForCollections = style === 'flow' || style === 'block';
  if (value.kind !== 'scalar') return isForCollections ? undefined : 'that style is for scalars; use flow or block';
  if (isForCollections) return `that style is for lists and maps, which ${cursor.scope.wording.field('yaml')} gives`;
  switch (style) {
    case 'plain':
      return value.style === 'plain' || canBePlain(value.text, inFlow) ? undefined : 'this string needs quotes';
    case 'single':
      return canBeSingleQuoted(value.text) ? undefined : 'line breaks and control characters need double quotes';
    case 'double':
      return undefined;
    default:
      return canBeBlock(value.text) ? undefined : 'this string needs double quotes';
  }
}

export function applyStyle(cursor: Cursor, value: Value, style: Style): void {
  const why = obstacle(cursor, value, style);
  if (why) throw cursor.error('BAD_VALUE', `${cursor} cannot be written in ${style} style: ${why}`);
  if (value.kind !== 'scalar') {
    value.flow = style === 'flow';
    value.isStyled = true;
  } else if (style !== 'plain' && style !== 'flow' && style !== 'block') value.style = style;
}
