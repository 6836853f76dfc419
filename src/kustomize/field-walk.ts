/** Finds the values that a field spec names, and changes them. */
import { BuildFailure } from './failure.js';
import { isOfType, type FieldSpec } from './field-specs.js';
import { withRoot, type BuiltResource } from './resource.js';
import type { Origin } from './tree/origin.js';
import { builtList, builtMap, isNull, mapChildren, withMember, type BuiltMap, type BuiltValue } from './tree/tree.js';

export interface FieldChange {
  /** Given undefined where the spec creates the field. */
  change(value: BuiltValue | undefined): BuiltValue | undefined;
  /** The origin of the maps that are made on the way. Without it, no spec creates anything. */
  createdBy?: Origin;
}

/** Splits at each `separator` that has no backslash before it. */
export function splitPath(path: string, separator: '/' | '.'): string[] {
  const parts = path.split(separator === '/' ? /(?<!\\)\// : /(?<!\\)\./);
  if (parts.length > 1 && parts[0] === '') parts.shift();
  return parts.map((part) => part.replaceAll(`\\${separator}`, separator));
}

const splitPaths = new WeakMap<FieldSpec, string[]>();

function keysOf(spec: FieldSpec): string[] {
  let keys = splitPaths.get(spec);
  if (!keys) splitPaths.set(spec, (keys = splitPath(spec.path, '/')));
  return keys;
}

function walk(value: BuiltValue, spec: FieldSpec, keys: string[], depth: number, field: FieldChange): BuiltValue {
  if (value.kind === 'list') return mapChildren(value, (item) => walk(item, spec, keys, depth, field));
  if (value.kind === 'scalar') {
    if (isNull(value)) return value;
    throw new BuildFailure(`kustomize looks for ${spec.path} below this value, which is no map or list`, value.origin);
  }
  const isList = keys[depth]!.endsWith('[]');
  const key = isList ? keys[depth]!.slice(0, -2) : keys[depth]!;
  const createdBy = spec.creates && !isList ? field.createdBy : undefined;
  let member = value.members.get(key);
  if (!member && !createdBy) return value;
  if (member && isList && isNull(member)) member = builtList(member.origin);
  if (depth === keys.length - 1) member = field.change(createdBy && isNull(member) ? undefined : member);
  else member = walk(createdBy && isNull(member) ? builtMap(createdBy) : member!, spec, keys, depth + 1, field);
  return member ? withMember(value, key, member) : value;
}

export function changeField(root: BuiltMap, spec: FieldSpec, field: FieldChange): BuiltMap {
  return walk(root, spec, keysOf(spec), 0, field) as BuiltMap;
}

const specsByKind = new WeakMap<readonly FieldSpec[], Map<string, FieldSpec[]>>();

function specsOfKind(specs: readonly FieldSpec[], kind: string): FieldSpec[] {
  const byKind = specsByKind.get(specs) ?? new Map<string, FieldSpec[]>();
  const ofKind = byKind.get(kind) ?? specs.filter((spec) => spec.kind === '' || spec.kind === kind);
  specsByKind.set(specs, byKind.set(kind, ofKind));
  return ofKind;
}

/** Applies the specs that are for the resource's type. */
export function changeFields(resource: BuiltResource, specs: readonly FieldSpec[], field: FieldChange): BuiltResource {
  let { root } = resource;
  for (const spec of specsOfKind(specs, resource.kind))
    if (isOfType(spec, resource)) root = changeField(root, spec, field);
  return withRoot(resource, root);
}

/** For a step that writes text. */
export function requireScalar<Value extends BuiltValue | undefined>(
  value: Value,
  setting: string,
): Exclude<Value, { kind: 'map' | 'list' }> {
  if (!value || value.kind === 'scalar') return value as Exclude<Value, { kind: 'map' | 'list' }>;
  throw new BuildFailure(`${setting} has to write a scalar here, but this is a ${value.kind}`, value.origin);
}
