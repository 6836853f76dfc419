import type { RuleTable } from './definition.js';

/** Renaming, removing and splitting whole resources. */
export const RESOURCE_RULES = {
  'reference-left': {
    level: 'warning',
    summary: 'a reference still has the name of a resource that was renamed, moved or removed',
  },
  'name-mentioned': {
    level: 'warning',
    summary: 'the old name is still in a text that may refer to the renamed or removed resource',
  },
  'rename-side-effect': {
    level: 'warning',
    summary: 'a rename reaches further than the named resource, as into another namespace or a pattern',
  },
  'cluster-data-loss': {
    level: 'warning',
    summary: 'a cluster loses data or state when the resource is renamed or moved',
  },
  'build-input-deleted': { level: 'warning', summary: 'a file that a kustomize or Flux build reads is deleted' },
  'file-left': { level: 'warning', summary: 'a file stays although the only generator that read it is removed' },
  'overwritten-file': {
    level: 'warning',
    summary: 'split overwrites a file that holds other resources, or that more users can read',
  },
  'file-kept': { level: 'note', summary: 'an emptied file is not deleted, as a link leads to it' },
} satisfies RuleTable;
