import { asField, flagWording, type Wording } from '../options/wording.js';
import { COMMON_FIELDS } from './operations/definition.js';

/** For operations that were given on the command line. */
export const FLAG_WORDING = flagWording(COMMON_FIELDS, {
  yaml: ':=',
  vars: '--var',
  asGroups: '--as-group',
  inPlace: '--stdout',
  kustomize: '-k',
});

/** For a recipe that is run from the command line. */
export const RECIPE_WORDING: Wording = { option: FLAG_WORDING.option, field: asField };
