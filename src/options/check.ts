/** Holds a value to its field's type. */
import { KyeditError } from '../support/errors.js';
import type { Field, TypeName } from './field.js';

interface TypeCheck {
  description: string;
  accepts(value: unknown): boolean;
  normalise?(value: unknown): unknown;
}

/** A number or boolean may stand for text, as it does in YAML. */
const isText = (value: unknown): boolean => ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
const isMap = (value: unknown): value is object => typeof value === 'object' && value !== null && !Array.isArray(value);

const TEXT: TypeCheck = { description: 'a string', accepts: isText, normalise: String };

export const DRY_RUN_MODES = ['client', 'server', 'none'];

const CHECKS: Record<TypeName, TypeCheck> = {
  text: TEXT,
  numeral: TEXT,
  'boolean-or-text': {
    ...TEXT,
    normalise: (value) => (/^(true|false)$/.test(String(value)) ? String(value) === 'true' : String(value)),
  },
  'text-list': {
    description: 'a string or a list of strings',
    accepts: (value) => [value].flat().every(isText),
    normalise: (value) => [value].flat().map(String),
  },
  'text-map': {
    description: 'a map of strings',
    accepts: (value) => isMap(value) && Object.values(value).every(isText),
    normalise: (value) => Object.fromEntries(Object.entries(value as object).map(([key, text]) => [key, String(text)])),
  },
  boolean: { description: 'true or false', accepts: (value) => typeof value === 'boolean' },
  'dry-run': {
    description: `true or false, or one of ${DRY_RUN_MODES.join(', ')}`,
    accepts: (value) => typeof value === 'boolean' || DRY_RUN_MODES.some((mode) => mode === value),
    normalise: (value) => value !== 'none' && value,
  },
  integer: { description: 'a whole number', accepts: Number.isInteger },
  duration: { description: 'a number of milliseconds', accepts: (value) => typeof value === 'number' && value >= 0 },
  any: { description: 'anything', accepts: () => true },
  function: { description: 'a function', accepts: (value) => typeof value === 'function' },
};

function checkOf({ type }: Field): TypeCheck {
  if (typeof type === 'string') return CHECKS[type];
  return { description: `one of ${type.join(', ')}`, accepts: (value) => type.includes(value as string) };
}

/** The value in its checked form. `subject` names the field in the error, as in `path of set`. */
export function checkValue(subject: string, field: Field, value: unknown): unknown {
  const { description, accepts, normalise } = checkOf(field);
  if (!accepts(value)) throw new KyeditError('USAGE', `${subject} has to be ${description}`);
  return normalise ? normalise(value) : value;
}
