/** Every rule that a note or a finding can name. A released name stays, as users have it in their settings. */
import { BUILD_RULES } from './rules/builds.js';
import type { RuleDefinition } from './rules/definition.js';
import { VALIDATION_RULES } from './rules/validation.js';

const TABLES = { ...VALIDATION_RULES, ...BUILD_RULES };

export type RuleName = keyof typeof TABLES;

export const RULES: Record<RuleName, RuleDefinition> = TABLES;

export const RULE_NAMES = Object.keys(RULES) as RuleName[];
