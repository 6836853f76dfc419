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
  'overridden-edit': { level: 'warning', summary: 'another line keeps an edit out of every build' },
  'partly-overridden-edit': { level: 'note', summary: 'another line keeps an edit out of some builds' },
  'broken-build': { level: 'warning', summary: 'an edit breaks a build that worked' },
  'shifted-index': { level: 'warning', summary: "an edit makes the index in a JSON patch's path mean another item" },
  'unmatched-entry': {
    level: 'warning',
    summary: "a patch's target or an entry of images matches nothing in the build",
  },
  'replaced-list': { level: 'warning', summary: "a list that an edit starts in a patch drops the base's items" },
  'null-as-text': { level: 'warning', summary: 'kustomize writes the null of a patch as text, and removes nothing' },
  'unchecked-edit': { level: 'note', summary: 'only a part of the build that is not known could match a new entry' },
  'build-limit': { level: 'warning', summary: 'a build is too large for kyedit to check' },
  'overlay-needs-patch': { level: 'warning', summary: "an edit of an overlay's folder would have to add to a patch" },
  'unchanged-overlay': { level: 'note', summary: "an edit of an overlay's folder changes none of its own files" },
} satisfies RuleTable;
