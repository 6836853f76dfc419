import type { RuleTable } from './definition.js';

/** Kubeconfigs, and what is sent to a cluster or pulled from it. */
export const CLUSTER_RULES = {
  'context-changed': {
    level: 'warning',
    summary: 'a change to a kubeconfig alters which context, cluster or user is in effect',
  },
  'kubeconfig-entry': {
    level: 'note',
    summary: 'an entry of a kubeconfig is kept, skipped or imported under another name',
  },
  credentials: { level: 'warning', summary: 'credentials are missing, unused or could not be stored' },
  'server-warning': { level: 'warning', summary: 'the API server sent a warning' },
  'kustomize-message': { level: 'note', summary: 'kustomize printed a message while it built' },
  'not-sent': {
    level: 'warning',
    summary: 'a manifest is not sent, as .gitignore or an optional component leaves it out',
  },
  'not-stored': { level: 'warning', summary: 'the cluster does not store a field as the file or the edit has it' },
  'field-ownership': {
    level: 'warning',
    summary: 'another field manager owns a field too, or would have to give it up',
  },
  'field-takeover': { level: 'note', summary: 'an apply takes over the fields of an earlier client-side apply' },
  'field-refilled': { level: 'note', summary: 'the server fills a removed field in again' },
  'field-lost': { level: 'warning', summary: 'an apply removes a field that an autoscaler or Helm relies on' },
  'job-replaced': {
    level: 'warning',
    summary: 'a Job has to be deleted to be changed, or its old pods are still stopping',
  },
  'job-namespace': { level: 'warning', summary: 'a Job runs in another namespace than its template names' },
  'unfilled-placeholder': { level: 'warning', summary: 'a Job is created with a ${NAME} that nothing fills in' },
  'incomplete-output': { level: 'warning', summary: 'a part of the logs, pods or events could not be read' },
  'not-pulled': { level: 'warning', summary: 'the cluster differs from a file in a way that pull does not carry over' },
  'pull-overwrites': { level: 'warning', summary: 'pull overwrites what may be an edit that was not applied yet' },
  'placeholder-kept': { level: 'note', summary: 'pull keeps a placeholder, and not the value that fills it' },
} satisfies RuleTable;
