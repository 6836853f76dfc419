import type { Location } from '../support/errors.js';
import type { RuleName } from './catalogue.js';

export interface Finding extends Location {
  /** An error is what a server would refuse; a warning is accepted, but probably a mistake. */
  level: 'error' | 'warning';
  rule: RuleName;
  message: string;
  resource?: string;
  path?: string;
  /** The command that fixes the finding. */
  fix?: 'migrate';
}
