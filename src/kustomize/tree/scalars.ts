/** Scalars as kustomize reads resources: `yes` is a string, and a date is a timestamp. */
import type { Data } from '../../yaml/data.js';
import { readPlain } from '../../yaml/scalars.js';
import type { Origin } from './origin.js';
import { builtScalar, overriding, type BuiltScalar, type BuiltValue, type Tag } from './tree.js';

const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt](\d\d?):(\d\d?):(\d\d?)(\.\d+)?(Z|[-+]\d\d:\d\d)| (\d\d?):(\d\d?):(\d\d?)(\.\d+)?)?$/;

/** In RFC 3339, as Go prints a time. Undefined if the text is no timestamp. */
function timestampIn(text: string): string | undefined {
  const parts = text[4] === '-' ? TIMESTAMP.exec(text) : null;
  if (!parts) return undefined;
  const padded = (part: string = '0'): string => part.padStart(2, '0');
  const [hour, minute, second, fraction = ''] = parts[4] ? parts.slice(4, 8) : parts.slice(9);
  const time = `${parts[1]}-${padded(parts[2])}-${padded(parts[3])}T${[hour, minute, second].map(padded).join(':')}`;
  if (!new Date(`${time}Z`).toJSON()?.startsWith(time)) return undefined;
  return time + fraction.replace(/\.?0*$/, '') + (parts[8] ?? 'Z').replace(/^[-+]00:00$/, 'Z');
}

/** The tag of a scalar without quotes. */
export function tagOfPlain(text: string): Tag {
  const { type } = readPlain(text);
  if (type === 'boolean') return /^(true|false)$/i.test(text) ? type : 'string';
  return type === 'string' && timestampIn(text) ? 'timestamp' : type;
}

/** Whether the text is a value of the scalar's tag. */
export function keepsType({ tag }: BuiltScalar, text: string): boolean {
  const found = tagOfPlain(text);
  return tag === 'string' || tag === found || (tag === 'number' && found === 'integer');
}

/** The type in the output. Quotes that a value has inherited make it a string. */
export function typeOfBuilt({ tag, isQuoted, text }: BuiltScalar): Tag {
  return isQuoted && (tag !== 'null' || text === '') ? 'string' : tag;
}

export function builtData(value: BuiltValue): Data {
  if (value.kind === 'list') return value.items.map(builtData);
  if (value.kind === 'map') return Object.fromEntries([...value.members].map(([key, item]) => [key, builtData(item)]));
  const type = typeOfBuilt(value);
  if (type === 'string' || type === 'null') return type === 'null' ? null : value.text;
  if (type === 'timestamp') return timestampIn(value.text) ?? value.text;
  const data = readPlain(value.text).value;
  return typeof data === 'bigint' && Number.isSafeInteger(Number(data)) ? Number(data) : data;
}

/** Whether both give the same output. */
export function sameBuilt(first: BuiltValue | undefined, second: BuiltValue | undefined): boolean {
  if (first === second) return true;
  if (first?.kind === 'scalar' && second?.kind === 'scalar') return builtData(first) === builtData(second);
  if (first?.kind === 'list' && second?.kind === 'list') {
    return first.items.length === second.items.length && first.items.every((it, at) => sameBuilt(it, second.items[at]));
  }
  if (first?.kind !== 'map' || second?.kind !== 'map' || first.members.size !== second.members.size) return false;
  for (const [key, member] of first.members) if (!sameBuilt(member, second.members.get(key))) return false;
  return true;
}

/** A string that a step writes. A string over a scalar keeps the old quotes; a new string is quoted if it has to be. */
export function stringOver(old: BuiltValue | undefined, text: string, origin: Origin): BuiltScalar {
  const isQuoted = old?.kind === 'scalar' ? old.isQuoted : text !== '' && readPlain(text).type !== 'string';
  return overriding(old, builtScalar(text, 'string', origin, isQuoted));
}

/** Whenever kustomize sets a field, it quotes a string that YAML 1.1 would read as another type. */
export function quotedIfAmbiguous(scalar: BuiltScalar): BuiltScalar {
  const { tag, isQuoted, isUntagged, text } = scalar;
  if (isQuoted || (tag !== 'string' && !isUntagged)) return scalar;
  return text === '' || readPlain(text).type === 'string' ? scalar : { ...scalar, tag: 'string', isQuoted: true };
}

/** Text that a step writes with no tag, so that `5` becomes a number unless the old value had quotes. */
export function untaggedOver(old: BuiltValue | undefined, text: string, origin: Origin): BuiltScalar {
  const isQuoted = old?.kind === 'scalar' && old.isQuoted;
  return {
    ...builtScalar(text, isQuoted ? 'string' : tagOfPlain(text), origin, isQuoted),
    overrides: old,
    isUntagged: true,
  };
}

const NEEDS_QUOTES = /^$|^[\s#,[\]{}&*!|>'"%@`]|^[-?:](\s|$)|^(---|\.\.\.)|:(\s|$)|\s#|\s$|\n/;

/** Whether a string has quotes once kustomize has printed it from data. */
export function isPrintedWithQuotes(text: string): boolean {
  return NEEDS_QUOTES.test(text) || readPlain(text).type !== 'string' || timestampIn(text) !== undefined;
}

/** As Go prints a float: a million is `1e+06`. */
function floatText(value: number): string {
  const size = Math.abs(value);
  return size >= 1e6 || (size > 0 && size < 1e-4)
    ? value.toExponential().replace(/e([-+])(\d)$/, 'e$10$2')
    : String(value);
}

/** The scalar as JSON spells it. */
export function asJson(scalar: BuiltScalar): BuiltScalar {
  const data = builtData(scalar);
  const text = String(data);
  return typeof data === 'string'
    ? { ...scalar, text, tag: 'string', isQuoted: true }
    : { ...scalar, text, tag: tagOfPlain(text) };
}

/** The scalar after a trip through JSON and back to YAML, which forgets the spelling and makes each number a float. */
export function throughJson(scalar: BuiltScalar): BuiltScalar {
  const data = builtData(scalar);
  const text = typeof data === 'bigint' || typeof data === 'number' ? floatText(Number(data)) : String(data);
  const tag = typeof data === 'string' ? 'string' : tagOfPlain(text);
  const isQuoted = tag === 'string' && isPrintedWithQuotes(text);
  const isSame = text === scalar.text && tag === scalar.tag && isQuoted === scalar.isQuoted;
  if (isSame && !scalar.isUntagged && !scalar.sharedBy) return scalar;
  return { ...scalar, text, tag, isQuoted, isUntagged: false, sharedBy: undefined };
}

/** The order of Go's strings, which is that of their UTF-8 bytes. */
export function compareAsGo(first: string, second: string): number {
  if (/[\ud800-\udfff]/.test(first + second)) return Buffer.compare(Buffer.from(first), Buffer.from(second));
  return first < second ? -1 : first > second ? 1 : 0;
}

/** JSON as Go writes it: sorted keys, and HTML's characters escaped. `indent` is the present line's, if lines break. */
export function printAsGoJson(data: Data, indent?: string): string {
  if (typeof data === 'string') {
    const escape = (found: string): string => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return JSON.stringify(data).replace(/[<>&\u2028\u2029]/g, escape);
  }
  if (data === null || typeof data !== 'object') return String(data);
  const inner = indent === undefined ? undefined : `${indent}  `;
  const parts = Array.isArray(data)
    ? data.map((item) => printAsGoJson(item, inner))
    : Object.keys(data)
        .sort(compareAsGo)
        .map((key) => `${printAsGoJson(key)}:${inner ? ' ' : ''}${printAsGoJson(data[key]!, inner)}`);
  const body = inner && parts.length > 0 ? `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}` : parts.join();
  return Array.isArray(data) ? `[${body}]` : `{${body}}`;
}
