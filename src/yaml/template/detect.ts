import { isCollection, visit, type Span } from '../nodes.js';
import { ReadFault, TooLongForPackage, type Tree } from '../read/tree.js';
import { hasAction } from './actions.js';

/** A text is a template if its `{{ }}` break the YAML or stand bare. In quotes, as in a Prometheus rule, they are text. */
export function isTemplate(text: string, documents: readonly Span[], read: (text: string) => Tree): boolean {
  return documents.some(({ start, end }) => {
    const part = `${text.slice(start, end)}\n`;
    if (!hasAction(part)) return false;
    let found = false;
    try {
      // To YAML, a bare `{{ x }}` is a map whose key is a map.
      visit(read(part).holder.value, (node) => {
        if (isCollection(node) && part.startsWith('{{', node.start)) found = true;
      });
    } catch (error) {
      if (!(error instanceof ReadFault)) throw error;
      return error.code === 'SYNTAX' || error instanceof TooLongForPackage;
    }
    return found;
  });
}
