/**
 * A field of an operation, or an option of a library function, declared once. Its flag, its check, its TypeScript type,
 * its JSON Schema and its completion all follow from the declaration.
 */

export type DryRun = boolean | 'client' | 'server';

/** For each type: what a caller may give, and what the code gets after the check. */
interface Types {
  text: { given: string; checked: string };
  /** A number that keeps its spelling. */
  numeral: { given: string | number | bigint; checked: string };
  /** A flag whose value may be left out. */
  'boolean-or-text': { given: boolean | string; checked: boolean | string };
  'text-list': { given: string | readonly string[]; checked: string[] };
  'text-map': { given: Record<string, string | number | boolean>; checked: Record<string, string> };
  boolean: { given: boolean; checked: boolean };
  /** As kubectl's. `true` leaves it to the command whether a server is asked, and `none` becomes `false`. */
  'dry-run': { given: DryRun | 'none'; checked: DryRun };
  integer: { given: number; checked: number };
  /** Milliseconds; the flag takes `30s` or `5m`. */
  duration: { given: number; checked: number };
  /** Plain data of any shape. */
  any: { given: unknown; checked: unknown };
  /** Declared with `callback` or `custom`, which give its TypeScript type. */
  function: { given: never; checked: never };
}

export type TypeName = keyof Types;

/** What the shell offers for a value, beyond its choices. */
export type Completion =
  | 'nothing'
  | 'rules'
  | 'files'
  | 'paths'
  | 'assignments'
  | 'neighbours'
  | 'resources'
  | 'resources-of-targets'
  | 'kinds'
  | 'containers'
  | 'contexts'
  | 'clusters'
  | 'users';

export interface Field {
  /** A list of strings is the choices. */
  type: TypeName | readonly string[];
  help: string;
  required?: boolean;
  /** The long flag, where that is not the name in kebab case. `false` if the command line has none. */
  flag?: string | false;
  short?: string;
  /** What stands for the value in the help, as in `--mount <path>`. */
  placeholder?: string;
  /** On the command line it is this operand, not a flag. With `...` at the end, it may repeat. */
  operand?: string;
  completes?: Completion;
  /** The heading under which the help lists its flag. */
  group?: string;
  /** The field's flag is accepted, but left out of the help. */
  isHidden?: boolean;
  /** An empty text, as from an unset shell variable, counts as not given. */
  isUnsetIfEmpty?: boolean;
  /** Being unset widens a run, so the library has to hear of the empty text, and lists it in `emptyOptions`. */
  warnsIfEmpty?: boolean;
}

export type Fields = Record<string, Field>;

/** `valueType` is never set; it only carries `T`. */
export interface TypedField<T> extends Field {
  flag: false;
  valueType?: T;
}

/** An option that only a program can give, and whose value is a `T`. */
export function custom<T>(help: string): TypedField<T> {
  return { type: 'any', help, flag: false };
}

export function callback<T extends (...parameters: never[]) => unknown>(help: string): TypedField<T> {
  return { type: 'function', help, flag: false };
}

type ValueOf<F extends Field, Side extends 'given' | 'checked'> = 'valueType' extends keyof F
  ? NonNullable<F['valueType']>
  : F['type'] extends TypeName
    ? (Types[F['type']] & Record<Side, unknown>)[Side]
    : Extract<F['type'], readonly string[]>[number];

type Values<F extends Fields, Side extends 'given' | 'checked'> = {
  -readonly [Name in keyof F as F[Name] extends { required: true } ? Name : never]: ValueOf<F[Name], Side>;
} & {
  -readonly [Name in keyof F as F[Name] extends { required: true } ? never : Name]?: ValueOf<F[Name], Side>;
};

/** The object that a caller gives for these fields. */
export type Given<F extends Fields> = Values<F, 'given'>;
/** The same after the check: one string is a list where a list is meant, and a number is text where text is. */
export type Checked<F extends Fields> = Values<F, 'checked'>;

/** The fields that are flags. */
export type FlagFields<F extends Fields> = {
  [Name in keyof F as F[Name] extends { flag: false } | { operand: string } ? never : Name]: F[Name];
};

/** Keeps the literal types of a declaration, from which `Given` and `Checked` follow. */
export function declareFields<const F extends Fields>(fields: F): F {
  return fields;
}

/** The same fields, each with some of its presentation changed. */
export function presented<F extends Fields>(fields: F, changes: Pick<Partial<Field>, 'group' | 'isHidden'>): F {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, { ...field, ...changes }])) as F;
}

/** The members of `values` that `fields` declares. */
export function pickFields<F extends Fields>(fields: F, values: Given<F>): Given<F> {
  return Object.fromEntries(Object.entries(values).filter(([name]) => Object.hasOwn(fields, name))) as Given<F>;
}

/** `--if-missing` for `ifMissing`; undefined for what has no flag. */
export function longFlagOf(name: string, field?: Field): string | undefined {
  if (field?.flag === false || field?.operand !== undefined) return undefined;
  return field?.flag ?? `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
