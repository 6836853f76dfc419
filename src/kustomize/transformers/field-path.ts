/** The dotted paths of replacements and vars, such as `spec.containers.[name=web].image`. */
import { BuildFailure } from '../failure.js';
import { splitPath } from '../field-walk.js';
import { patternTest } from '../selector.js';
import type { Origin } from '../tree/origin.js';
import { untaggedOver } from '../tree/scalars.js';
import {
  builtList,
  builtMap,
  builtTextAt,
  childOf,
  isNull,
  mapChildren,
  withMember,
  type BuiltScalar,
  type BuiltValue,
} from '../tree/tree.js';

const isIndex = (part: string): boolean => /^\+?\d+$/.test(part);
const isCondition = (part: string): boolean => part.startsWith('[') && part.endsWith(']');

/** Brackets keep their dots: `[a.b]` is a key, and `[name=a.b]` a condition. */
export function splitFieldPath(path: string): string[] {
  const parts: string[] = [];
  let open: string | undefined;
  for (const part of splitPath(path, '.')) {
    if (open === undefined && (!part.startsWith('[') || part.endsWith(']'))) parts.push(part);
    else open = open === undefined ? part : `${open}.${part}`;
    if (!open?.endsWith(']')) continue;
    parts.push(open.includes('=') ? open : open.slice(1, -1));
    open = undefined;
  }
  return open === undefined ? parts : [...parts, open.includes('=') ? open : open.slice(1)];
}

function conditionIn(part: string, origin: Origin): [key: string, text: string] {
  const at = part.indexOf('=');
  if (at < 0) throw new BuildFailure(`${part} in a field path has to be [key=value]`, origin);
  return [part.slice(1, at), part.slice(at + 1, -1)];
}

/** The one value that a source's path names. A condition is an equality here. */
export function valueAtFieldPath(root: BuiltValue, parts: readonly string[], origin: Origin): BuiltValue | undefined {
  let value: BuiltValue | undefined = root;
  for (const part of parts.map((text) => text.trim()).filter(Boolean)) {
    const items: readonly BuiltValue[] = value?.kind === 'list' ? value.items : [];
    if (isCondition(part)) {
      const [key, text] = conditionIn(part, origin);
      value = items.find((item) => builtTextAt(key ? childOf(item, key) : item) === text);
    } else value = part === '-' ? items.at(-1) : childOf(value, isIndex(part) ? Number(part) : part);
  }
  return value;
}

export interface FieldPathChange {
  readonly origin: Origin;
  readonly creates: boolean;
  /** Given undefined for a field that is created. */
  change(old: BuiltValue | undefined): BuiltValue;
  /** For a path that goes on into a string. */
  changeInString(text: BuiltScalar, rest: readonly string[]): BuiltValue;
}

/** Changes every value that a target's path matches. A condition is an unanchored regular expression here. */
export function changeAtFieldPath(
  value: BuiltValue | undefined,
  parts: readonly string[],
  field: FieldPathChange,
): BuiltValue {
  const [part, ...rest] = parts;
  if (part === undefined) return field.change(value);
  const { origin, creates } = field;
  const isForList = isIndex(part) || isCondition(part);
  value ??= isForList ? builtList(origin) : builtMap(origin);
  if (value.kind === 'scalar') return isNull(value) ? value : field.changeInString(value, parts);
  if ((value.kind === 'list') !== (isForList || part === '*')) {
    throw new BuildFailure(`the field path has ${part} where the resource has a ${value.kind}`, origin);
  }
  const inner = (child: BuiltValue | undefined): BuiltValue => changeAtFieldPath(child, rest, field);
  if (value.kind === 'map') {
    const member = value.members.get(part);
    return member || creates ? withMember(value, part, inner(member)) : value;
  }
  if (part === '*') return mapChildren(value, inner);
  if (isIndex(part)) {
    const at = Number(part);
    if (at < value.items.length + Number(creates))
      return { ...value, items: value.items.toSpliced(at, 1, inner(value.items[at])) };
    throw new BuildFailure(`the field path has the index ${at}, which is past the end of the list`, origin);
  }
  const [key, pattern] = conditionIn(part, origin);
  const test = patternTest(pattern, origin);
  const matches = (item: BuiltValue): boolean => {
    const found = key ? childOf(item, key) : item;
    return found?.kind === 'scalar' && test(found.text);
  };
  if (!creates || value.items.some(matches)) return mapChildren(value, (item) => (matches(item) ? inner(item) : item));
  const text = untaggedOver(undefined, pattern, origin);
  return { ...value, items: [...value.items, inner(key ? builtMap(origin, new Map([[key, text]])) : text)] };
}
