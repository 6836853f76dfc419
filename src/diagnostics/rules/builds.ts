import type { RuleTable } from './definition.js';

/** What a kustomize build makes of the files. */
export const BUILD_RULES = {} satisfies RuleTable;
