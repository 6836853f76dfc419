import type { RuleTable } from './definition.js';

/** Edits and queries in Helm templates. */
export const TEMPLATE_RULES = {
  'conditional-field': { level: 'warning', summary: 'the edited field is rendered only under a condition' },
  'action-replaced': {
    level: 'warning',
    summary: "an edit replaces a template action, so the field no longer follows the chart's values",
  },
  'action-left': { level: 'warning', summary: 'a template action still writes the edited field, or a part of it' },
  'template-unknown': {
    level: 'warning',
    summary: 'what a template renders cannot be known, so a selection or a check is incomplete',
  },
  'action-not-listed': { level: 'note', summary: 'a listing lacks the items that template actions write' },
} satisfies RuleTable;
