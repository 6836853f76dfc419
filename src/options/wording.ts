/** A message names an option as its reader would write it: `--aliases follow` in a shell, `aliases: follow` elsewhere. */
import { longFlagOf, type Fields } from './field.js';

/** A pair stands for one member of a map. */
type OptionValue = string | number | boolean | [key: string, value: string];

export type Spelling = (name: string, value?: OptionValue) => string;

export interface Wording {
  /** Spells an option of the whole run, such as `force`. */
  option: Spelling;
  /** Spells a field of an operation, such as `aliases`. */
  field: Spelling;
}

export const asField: Spelling = (name, value) => {
  if (value === undefined) return name;
  return Array.isArray(value) ? `${name}: {${value.join(': ')}}` : `${name}: ${value}`;
};

export const FIELD_WORDING: Wording = { option: asField, field: asField };

/** `fields` are asked for the flags that are short or are not their field's name. `others` spells what they lack. */
export function flagWording(fields: Fields, others: Record<string, string> = {}): Wording {
  const asFlag: Spelling = (name, value) => {
    const field = fields[name];
    const flag = others[name] ?? field?.short ?? longFlagOf(name, field) ?? name;
    if (value === undefined || typeof value === 'boolean') return flag;
    if (name === 'dryRun') return `${flag}=${value}`;
    return `${flag} ${Array.isArray(value) ? value.join('=') : value}`;
  };
  return { option: asFlag, field: asFlag };
}
