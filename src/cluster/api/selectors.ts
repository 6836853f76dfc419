/** Label selectors, as the `labelSelector` of a request. */
import type { Job } from './api-types.js';

export interface LabelSelector {
  matchLabels?: Record<string, string>;
  matchExpressions?: { key: string; operator: string; values?: string[] }[];
}

/** Empty for a selector that matches everything. */
export function selectorText({ matchLabels = {}, matchExpressions = [] }: LabelSelector): string {
  const expressions = matchExpressions.map(({ key, operator, values = [] }) => {
    if (operator === 'Exists') return key;
    return operator === 'DoesNotExist' ? `!${key}` : `${key} ${operator.toLowerCase()} (${values.join()})`;
  });
  return [...Object.entries(matchLabels).map((pair) => pair.join('=')), ...expressions].join();
}

/** The pods of a Job with a manual selector get no label from the server. */
export function podSelectorOfJob({ metadata, spec }: Job): string {
  return spec?.manualSelector && spec.selector ? selectorText(spec.selector) : `controller-uid=${metadata.uid}`;
}
