import type { ValidationContext } from '../validate/index.js';

/** What an edit knows of a text beyond the text. */
export interface EditContext extends ValidationContext {
  /** Whether a folder or glob brought it in. What is created in a file that nobody named has to belong there. */
  isFound?: boolean;
}
