/** The style that a new value takes from the value that it replaces. */
import { innerComments, isCollection, staysFlow, type Node, type Value } from '../nodes.js';

/** Brackets have no room for the comments that new members carry, so they open into a block where they can. */
export function opensBrackets(fresh: Node, old: Node): boolean {
  return isCollection(old) && old.flow && !old.owner?.parent?.flow && innerComments(fresh).length > 0;
}

/** A string keeps the style of the string that it replaces, unless that style cannot hold the new text. */
export function inheritStyle(fresh: Value, old: Node): void {
  if (fresh.kind !== 'scalar') {
    if (staysFlow(old) && !opensBrackets(fresh, old)) fresh.flow = true;
    return;
  }
  if (fresh.style !== 'auto' || old.kind !== 'scalar' || old.style === 'plain') return;
  const hasBreaks = (text: string): boolean => (old.style === 'folded' ? text.trimEnd() : text).includes('\n');
  if (!hasBreaks(fresh.text) || (old.style === 'double' && hasBreaks(old.text))) fresh.style = old.style;
}
