/** The annotations by which Helm and Argo CD know a hook. */
import { choicesFor } from '../support/messages.js';
import { hasPlaceholder, mayBecome, splitAroundPlaceholders } from './placeholders.js';

export interface HookAnnotation {
  key: string;
  /** The members of its comma-separated list; an annotation without them holds an integer. */
  choices?: readonly string[];
  ignoresCase?: boolean;
}

const HELM_EVENTS = ['install', 'upgrade', 'rollback', 'delete'].flatMap((event) => [`pre-${event}`, `post-${event}`]);
const HELM_OUTCOMES = ['hook-succeeded', 'hook-failed'];

export const HOOKS = {
  helm: {
    events: { key: 'helm.sh/hook', choices: [...HELM_EVENTS, 'test', 'test-success'], ignoresCase: true },
    order: { key: 'helm.sh/hook-weight' },
    deletePolicy: {
      key: 'helm.sh/hook-delete-policy',
      choices: ['before-hook-creation', ...HELM_OUTCOMES],
      ignoresCase: true,
    },
    logPolicy: { key: 'helm.sh/hook-output-log-policy', choices: HELM_OUTCOMES, ignoresCase: true },
  },
  argo: {
    events: {
      key: 'argocd.argoproj.io/hook',
      choices: ['PreSync', 'Sync', 'PostSync', 'SyncFail', 'Skip', 'PreDelete', 'PostDelete'],
    },
    order: { key: 'argocd.argoproj.io/sync-wave' },
    deletePolicy: {
      key: 'argocd.argoproj.io/hook-delete-policy',
      choices: ['BeforeHookCreation', 'HookSucceeded', 'HookFailed'],
    },
  },
} satisfies Record<string, Record<string, HookAnnotation>>;

export type HookTool = keyof typeof HOOKS;

export function hookMembers({ ignoresCase }: HookAnnotation, text: string | undefined): string[] {
  return (text === undefined ? [] : splitAroundPlaceholders(text, ',')).map((member) =>
    (ignoresCase && !hasPlaceholder(member) ? member.toLowerCase() : member).trim(),
  );
}

const isWhole = (text: string): boolean => /^[-+]?\d+$/.test(text);

export function hookProblem(annotation: HookAnnotation, text: string): string | undefined {
  const { key, choices } = annotation;
  if (!choices) return isWhole(text) || mayBecome(text, isWhole) ? undefined : `${key} must be a whole number`;
  const unknown = hookMembers(annotation, text).find((member) => !choices.includes(member) && !hasPlaceholder(member));
  return unknown === undefined ? undefined : `${key} has no value "${unknown}"${choicesFor(unknown, choices)}`;
}
