import { visit, type Node, type Scalar } from '../nodes.js';
import { doubleQuoted, canBePlain, singleQuoted } from '../print/quoting.js';
import { disguiseActions, findActions, hasAction, reveal } from './actions.js';

function spell(scalar: Scalar, old: Node | undefined): void {
  const masked = disguiseActions(scalar.text);
  if (masked.includes('\n')) return;
  const [, quote, inner] = /^(["'])([^"'\\]*)\1$/.exec(masked) ?? [];
  if (inner !== undefined) {
    Object.assign(scalar, { spelling: scalar.text, text: reveal(inner), style: quote === '"' ? 'double' : 'single' });
    return;
  }
  // The same actions as before, as when only a tag changes, need the same quotes.
  const isAmended = old?.kind === 'scalar' && findActions(scalar.text).every(({ code }) => old.text.includes(code));
  let { style } = scalar.style === 'auto' && isAmended ? old : scalar;
  if (style !== 'single' && style !== 'double') style = canBePlain(masked, false) ? 'plain' : 'double';
  scalar.style = style;
  scalar.spelling =
    style === 'plain' ? scalar.text : reveal(style === 'single' ? singleQuoted(masked) : doubleQuoted(masked));
}

/** Sees that each new string with an action in it is written as it was typed: no quotes added, nothing escaped. */
export function spellAsTyped(value: Node, old: Node | undefined): void {
  visit(value, (node) => {
    if (node.kind === 'scalar' && hasAction(node.text)) spell(node, node === value ? old : undefined);
  });
}
