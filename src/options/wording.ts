/** A message names an option as its reader would write it: `--aliases follow` in a shell, `aliases: follow` elsewhere. */
import { longFlagOf, type Fields } from './field.js';

export type Spelling = (name: string, value?: string | number | boolean) => string;

export interface Wording {
  /** Spells an option of the whole run, such as `force`. */
  option: Spelling;
  /** Spells a field of an operation, such as `aliases`. */
  field: Spelling;
}

export const asField: Spelling = (name, value) => (value === undefined ? name : `${name}: ${value}`);

export const FIELD_WORDING: Wording = { option: asField, field: asField };

/** `fields` are asked for the flags that are short, or are not their field's name. */
export function flagWording(fields: Fields): Wording {
  const asFlag: Spelling = (name, value) => {
    const field = fields[name];
    const flag = field?.short ?? longFlagOf(name, field) ?? name;
    return value === undefined || typeof value === 'boolean' ? flag : `${flag} ${value}`;
  };
  return { option: asFlag, field: asFlag };
}
