import type { ApplyResult } from '../../library/cluster/apply.js';

export function describeApplied({ resource, outcome, isDryRun, unchecked }: ApplyResult): string {
  if (unchecked) return `${resource} ${outcome} (dry run; not checked, as ${unchecked})`;
  return `${resource} ${outcome}${isDryRun ? ' (server dry run)' : ''}`;
}
