import { declareFields } from '../options/field.js';

export const STRICT_OPTION = declareFields({
  strict: { type: 'boolean', help: 'refuse an edit that would get a warning' },
});
