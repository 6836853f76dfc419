/**
 * An error is what a server or a build would refuse. A warning is accepted, but probably a mistake. A note only informs.
 */
export type Level = 'error' | 'warning' | 'note';

export interface RuleDefinition {
  /** The most that the rule is. An edit reports an error as a warning, and so does `validate` where it cannot be sure. */
  level: Level;
  /** One line, with no full stop. */
  summary: string;
  /** The rule says that kyedit declined a part of the work, so the rule cannot be ignored. */
  isRefusal?: boolean;
}

export type RuleTable = Record<string, RuleDefinition>;
