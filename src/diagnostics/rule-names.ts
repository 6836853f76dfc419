/** Every rule that a finding can name. */
export const RULE_NAMES = [
  'syntax',
  'unknown-field',
  'missing-field',
  'wrong-type',
  'duplicate-key',
  'bad-name',
  'bad-value',
  'removed-api',
  'deprecated-field',
  'unknown-kind',
  'no-volume',
  'restart-policy',
  'selector-mismatch',
  'duplicate-name',
  'duplicate-item',
  'conflict',
  'crd-rule',
  'bad-hook',
  'dangling-reference',
  'missing-file',
  'duplicate-file',
  'bad-certificate',
  'expired-certificate',
] as const;

export type RuleName = (typeof RULE_NAMES)[number];
