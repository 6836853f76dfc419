/** Every rule that a note or a finding can name. A released name stays, as users have it in their settings. */
import { BUILD_RULES } from './rules/builds.js';
import { CLUSTER_RULES } from './rules/cluster.js';
import type { RuleDefinition } from './rules/definition.js';
import { EDIT_RULES } from './rules/edits.js';
import { IMAGE_RULES } from './rules/images.js';
import { MIGRATION_RULES } from './rules/migrations.js';
import { RESOURCE_RULES } from './rules/resources.js';
import { RUN_RULES } from './rules/runs.js';
import { TEMPLATE_RULES } from './rules/templates.js';
import { VALIDATION_RULES } from './rules/validation.js';

/** By the heading that the docs give them. */
export const RULES_BY_SUBJECT = {
  Validation: VALIDATION_RULES,
  Edits: EDIT_RULES,
  Images: IMAGE_RULES,
  'Helm templates': TEMPLATE_RULES,
  'Kustomize builds': BUILD_RULES,
  'Whole resources': RESOURCE_RULES,
  Migrations: MIGRATION_RULES,
  'Options and files': RUN_RULES,
  Clusters: CLUSTER_RULES,
};

type Subject = keyof typeof RULES_BY_SUBJECT;

export type RuleName = { [S in Subject]: keyof (typeof RULES_BY_SUBJECT)[S] }[Subject];

export const RULES: Record<RuleName, RuleDefinition> = Object.assign({}, ...Object.values(RULES_BY_SUBJECT));

export const RULE_NAMES = Object.keys(RULES) as RuleName[];
