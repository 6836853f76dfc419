import type { RuleTable } from './definition.js';

/** What an edit may do against the intent of its author. */
export const EDIT_RULES = {
  'doubtful-value': {
    level: 'warning',
    summary: 'a value may not be stored as it was meant, as with quotes that become part of the text',
  },
  'empty-value': { level: 'warning', summary: 'a value is empty, as from an unset shell variable' },
  'doubtful-path': {
    level: 'warning',
    summary: 'a path can be read in another way, as with a key that has dots or a star',
  },
  'possible-typo': { level: 'warning', summary: 'an edit adds a key or item whose name is close to an existing name' },
  'not-moved': { level: 'warning', summary: 'a key or item that was to be placed exists already, on the other side' },
  'variable-order': {
    level: 'warning',
    summary: 'a variable refers to a later variable, which Kubernetes does not expand',
  },
  'partly-new-item': {
    level: 'warning',
    summary: 'an item that only some of the selected documents have is added to the others',
  },
  'not-a-resource': {
    level: 'warning',
    summary: "a resource's field is added to a document that is no Kubernetes resource",
  },
  'left-unchanged': {
    level: 'warning',
    summary: 'a selected document or file cannot take the edit, and is left as it is',
  },
  'text-left': { level: 'warning', summary: 'replace leaves the text in a key, a template action or base64' },
  'surprising-patch': {
    level: 'warning',
    summary: 'a patch does what kubectl does, which is not what the patch seems to say',
  },
  'access-change': {
    level: 'warning',
    summary: 'an edit widens or closes access, as by emptying the selector of a NetworkPolicy',
  },
  'unused-namespace': { level: 'warning', summary: 'a cluster-wide resource gets a namespace, which Kubernetes drops' },
  'hook-always-runs': {
    level: 'warning',
    summary: 'an old HelmRelease can switch hooks for rollback only, so the other hooks still run',
  },
  'directive-lost': { level: 'warning', summary: 'a new comment replaces a comment that a tool reads' },
  'directive-removed': { level: 'note', summary: 'a comment that a tool reads is removed on request' },
  'comment-left': { level: 'note', summary: 'a comment stays that may no longer be right' },
  'shared-value': {
    level: 'note',
    summary: 'an edit involves an anchor or a << merge, so a value is shared with another place',
  },
  'suffix-dropped': {
    level: 'note',
    summary: 'a version that is counted up or down loses its pre-release or build suffix',
  },
  'null-removes': { level: 'note', summary: "a null in a merge removes a key, so a chart's default applies again" },
  'volume-kept': { level: 'note', summary: 'a volume stays, as another container mounts it' },
  'nothing-to-do': { level: 'note', summary: 'nothing matches, or there is nothing to change' },
} satisfies RuleTable;
