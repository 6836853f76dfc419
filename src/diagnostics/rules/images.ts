import type { RuleTable } from './definition.js';

/** What is left to do after an image changes. */
export const IMAGE_RULES = {
  'image-left': { level: 'warning', summary: 'the old image, tag or digest is still in a file' },
  'image-uncertain': {
    level: 'warning',
    summary: "a chart's values do not show which image they name, or how the chart reads its tag",
  },
  'bad-image': { level: 'warning', summary: 'an edit writes an image reference that no runtime would pull' },
  'tag-overruled': { level: 'warning', summary: 'a new tag has no effect, as a digest or a range beside it decides' },
  'tag-variable-lost': { level: 'warning', summary: 'a tag that came from a variable is now fixed' },
  'image-automation': { level: 'warning', summary: "Flux's image automation will overwrite the edited value" },
  'digest-dropped': { level: 'note', summary: 'a digest is dropped, as it would have pinned the old image' },
  'image-in-text': { level: 'note', summary: 'an image that a search finds is in the YAML or JSON text of a string' },
} satisfies RuleTable;
