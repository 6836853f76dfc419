import type { RuleTable } from './definition.js';

/** What a kustomize build makes of the files. */
export const BUILD_RULES = {
  'unknown-part': {
    level: 'warning',
    summary: 'a build has a remote base, a chart, a plugin or a variable that kyedit cannot know',
  },
  'outside-file': {
    level: 'warning',
    summary: 'a kustomization names a file outside its folder, which plain kustomize refuses',
  },
  'deployed-differently': { level: 'note', summary: 'Flux or Argo CD changes what kustomize builds of a folder' },
} satisfies RuleTable;
