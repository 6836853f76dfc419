import type { RuleTable } from './definition.js';

/** Moving off old API versions and kustomize fields. */
export const MIGRATION_RULES = {
  'manual-migration': {
    level: 'warning',
    summary: 'a resource is not migrated, as a person has to decide how',
    isRefusal: true,
  },
  'migration-check': {
    level: 'warning',
    summary: 'a migration is done, but depends on something that the files do not show',
  },
  'changed-default': { level: 'note', summary: 'the new API version has another default' },
  'field-dropped': {
    level: 'note',
    summary: 'a migration drops a field that has no effect, or would have the wrong one',
  },
} satisfies RuleTable;
