/** The page of rules, from the catalogue. */
import { RULES_BY_SUBJECT } from '../../src/diagnostics/catalogue.js';
import type { RuleTable } from '../../src/diagnostics/rules/definition.js';
import { escaped, pageOf, table } from './markdown.js';

const INTRODUCTION =
  'Every warning, note and finding ends in one of these names. [Warnings](warnings.md) says how to switch a rule off. ' +
  "The table gives a rule's highest level: an edit reports an error as a warning, and so does `validate` where it cannot be sure.";

function section(subject: string, rules: RuleTable): string[] {
  const rows = Object.entries(rules).map(([name, { level, summary, isRefusal }]) => [
    `\`${name}\``,
    level,
    `${escaped(summary)}${isRefusal ? '; this cannot be ignored' : ''}`,
  ]);
  return [`## ${subject}`, table(['rule', 'level', 'meaning'], rows)];
}

export function rulesPage(): string {
  const sections = Object.entries(RULES_BY_SUBJECT).flatMap(([subject, rules]) => section(subject, rules));
  return pageOf(['# Rules', INTRODUCTION, ...sections]);
}
