import type { RuleName } from '../../diagnostics/catalogue.js';
import type { Node } from '../../yaml/nodes.js';

/** Something that the API server accepts, but that the author of an edit hardly meant. */
export interface Effect {
  rule: RuleName;
  node: Node;
  message: string;
}
