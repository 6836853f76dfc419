/** Turns declared fields into commander's options, and what commander parsed back into their values. */
import { InvalidArgumentError, Option } from 'commander';
import { DRY_RUN_MODES } from '../options/check.js';
import { longFlagOf, type Field, type Fields, type TypeName } from '../options/field.js';
import { KyeditError } from '../support/errors.js';

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
/** Timers cannot count further. */
const LONGEST_MS = 2 ** 31 - 1;

/** `90s`, `1h30m`; a bare number is seconds. */
function parseDuration(text: string): number {
  const spelled = /^[\d.]+$/.test(text) ? `${text}s` : text;
  if (!/^(\d+(\.\d+)?(ms|s|m|h))+$/.test(spelled))
    throw new InvalidArgumentError('It has to be like 30s, 5m or 1h30m.');
  let total = 0;
  for (const [, amount, unit = ''] of spelled.matchAll(/([\d.]+)(ms|s|m|h)/g))
    total += Number(amount) * MILLISECONDS[unit]!;
  return Math.min(total, LONGEST_MS);
}

function parseWholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It has to be a whole number.');
  return Number(text);
}

/** `earlier` may be the `false` of a `--no-` flag. */
function collect(value: string, earlier: unknown): string[] {
  return Array.isArray(earlier) ? [...(earlier as string[]), value] : [value];
}

/** Splits `KEY=VALUE` at the first `=`. */
export function splitPair(text: string, form: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new KyeditError('USAGE', `expected ${form}`);
  return [text.slice(0, at), text.slice(at + 1)];
}

const PARSERS: Partial<Record<TypeName, (text: string, earlier: unknown) => unknown>> = {
  integer: parseWholeNumber,
  duration: parseDuration,
  'text-list': collect,
  'text-map': collect,
};

const PLACEHOLDERS: Partial<Record<TypeName, string>> = { integer: 'n', numeral: 'n', duration: 'time' };

/** kubectl takes `-n=shop`, of which commander makes the value `=shop`. */
function dropLeadingEquals(option: Option): void {
  const parse = option.parseArg?.bind(option) ?? ((text: string): string => text);
  option.argParser((text: string, earlier: unknown) => parse(text.replace(/^=/, ''), earlier));
}

function optionOf(name: string, long: string, field: Field): Option {
  const { type, short, help } = field;
  const typeName = typeof type === 'string' ? type : 'text';
  const placeholder = field.placeholder ?? PLACEHOLDERS[typeName] ?? name;
  const isSwitch = type === 'boolean' || type === 'dry-run';
  const value = isSwitch ? '' : type === 'boolean-or-text' ? ` [${placeholder}]` : ` <${placeholder}>`;
  const parser = PARSERS[typeName];
  const option = new Option(
    `${short ? `${short}, ` : ''}${long}${value}`,
    parser === collect
      ? `${help}; may repeat`
      : type === 'dry-run'
        ? `${help}; also ${long}=${DRY_RUN_MODES.join('|')}`
        : help,
  );
  if (parser) option.argParser(parser);
  if (typeof type !== 'string') option.choices(type);
  if (short && !isSwitch) dropLeadingEquals(option);
  return option
    .makeOptionMandatory(field.required ?? false)
    .hideHelp(field.isHidden ?? false)
    .helpGroup(field.group ?? 'Options:');
}

/** `--dry-run=server` as a switch of its own. Were the value merely optional, `--dry-run a.yaml` would take the file. */
class ModeOption extends Option {
  constructor(
    private readonly bare: Option,
    mode: string,
  ) {
    super(`${bare.long}=${mode}`);
    this.preset(mode !== 'none' && mode).hideHelp();
  }

  /** All share one slot, where the last one wins. */
  override attributeName(): string {
    return this.bare.attributeName();
  }
}

/** Everything that commander has to accept for a flag. */
export function spellingsOf({ field, option }: Flag): Option[] {
  return field.type === 'dry-run' ? [option, ...DRY_RUN_MODES.map((mode) => new ModeOption(option, mode))] : [option];
}

export interface Flag {
  name: string;
  field: Field;
  option: Option;
}

export function flagsOf(fields: Fields = {}): Flag[] {
  return Object.entries(fields).flatMap(([name, field]) => {
    const long = longFlagOf(name, field);
    return long === undefined ? [] : { name, field, option: optionOf(name, long, field) };
  });
}

function valueOf({ field, option }: Flag, parsed: unknown): unknown {
  // Commander keeps `--schema FILE` and `--no-schema` in one slot, where the last one wins.
  if (option.negate) return parsed === false ? false : undefined;
  if (parsed === '' && field.isUnsetIfEmpty && !field.warnsIfEmpty) return undefined;
  if (field.type !== 'text-list' && field.type !== 'text-map') return parsed;
  if (!Array.isArray(parsed)) return undefined;
  if (field.type === 'text-list') return parsed;
  const form = `${field.placeholder?.toUpperCase()} after ${option.long}`;
  return Object.fromEntries(parsed.map((text: string) => splitPair(text, form)));
}

/** The flags that were given, by the names of their fields. */
export function valuesOf(flags: readonly Flag[], parsed: Record<string, unknown>): Record<string, unknown> {
  const values = flags.map((flag) => [flag.name, valueOf(flag, parsed[flag.option.attributeName()])] as const);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}
