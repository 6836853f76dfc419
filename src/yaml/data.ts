/** Between nodes and plain data. */
import { KyeditError } from '../support/errors.js';
import { effectiveEntries, isMerge, keyName, keyText } from './lookup.js';
import { deref, makeCollection, makeEntry, makeScalar, visit } from './nodes.js';
import type { Collection, Entry, Node, Scalar, Value } from './nodes.js';
import { MAX_DEPTH } from './read/tree.js';
import { readScalar, sameScalar } from './scalars.js';
import { Source, type Document } from './source.js';
import { findActions, isBareAction } from './template/actions.js';

/** An integer beyond 2^53 is a bigint, so that no digit is lost. */
export type Data = null | boolean | number | bigint | string | Data[] | { [key: string]: Data };

export type DataMap = Record<string, Data>;

export function isDataMap(data: Data | undefined): data is DataMap {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

export const stringNode = (text: string): Scalar => makeScalar(text, 'auto');
/** A number, boolean or null, spelled as given. */
export const plainNode = (text: string): Scalar => makeScalar(text, 'plain');

export function mapNode(pairs: Iterable<[string | Node, Node]> = []): Collection {
  const map = makeCollection('map');
  for (const [key, value] of pairs) {
    map.entries.push(makeEntry(map, typeof key === 'string' ? stringNode(key) : key, value));
  }
  return map;
}

export function listNode(items: Iterable<Node> = []): Collection {
  const list = makeCollection('seq');
  for (const item of items) list.entries.push(makeEntry(list, undefined, item));
  return list;
}

/** Refuses what has no JSON form, as Kubernetes does. */
export function requireJsonForm(document: Document, node: Node, seen: Set<Node> = new Set()): void {
  visit(node, (inner) => {
    if (inner.kind === 'alias' && !seen.has(inner.target.node)) {
      seen.add(inner.target.node);
      requireJsonForm(document, inner.target.node, seen);
    }
    const entry = inner.owner;
    if (entry?.key === inner && keyName(entry) === undefined) {
      throw document.error('BAD_VALUE', 'a null, list or map as a key has no JSON form', inner);
    }
    if (entry?.key === inner && isMerge(entry)) {
      const value = deref(entry.value);
      const sources = value.kind === 'seq' ? value.entries.map((item) => deref(item.value)) : [value];
      if (sources.some((source) => source.kind !== 'map')) {
        throw document.error('BAD_VALUE', '<< takes a map or a list of maps', entry.value);
      }
    }
    const reading = inner.kind === 'scalar' && entry?.key !== inner ? readScalar(inner) : undefined;
    if (reading?.type === 'number' && !Number.isFinite(reading.value)) {
      throw document.error(
        'BAD_VALUE',
        'infinity and not-a-number have no JSON form; quote the value to make it a string',
        inner,
      );
    }
  });
}

export function toData(node: Node): Data {
  const value = deref(node);
  if (value.kind === 'scalar') {
    const reading = readScalar(value);
    return reading.type === 'integer' && Number.isSafeInteger(Number(reading.value))
      ? Number(reading.value)
      : reading.value;
  }
  if (value.kind === 'seq') return value.entries.map((entry) => toData(entry.value));
  return Object.fromEntries(
    effectiveEntries(value).map((entry) => [keyName(entry) ?? keyText(entry) ?? '', toData(entry.value)]),
  );
}

function numberText(value: number): string {
  if (Number.isFinite(value)) return String(value);
  throw new KyeditError('BAD_VALUE', `${value} has no JSON form, so Kubernetes cannot read it`);
}

/** Carries a node inside plain data, for values whose spelling has to survive. */
export class Verbatim {
  constructor(readonly node: Node) {}
}

export function fromData(data: unknown, depth: number = 0): Value {
  if (depth > MAX_DEPTH) throw new KyeditError('LIMIT', `the value is nested more than ${MAX_DEPTH} levels deep`);
  if (data instanceof Verbatim) return copyOf(data.node);
  if (typeof data === 'string') return stringNode(data);
  if (typeof data === 'number') return plainNode(numberText(data));
  if (data === null || typeof data === 'boolean' || typeof data === 'bigint') return plainNode(String(data));
  if (Array.isArray(data)) return listNode(Array.from(data, (item) => fromData(item, depth + 1)));
  if (data instanceof Date) return stringNode(data.toISOString());
  if (Object.prototype.toString.call(data) !== '[object Object]') {
    throw new KyeditError(
      'BAD_VALUE',
      'a value has to be plain data: null, a boolean, number, string, array or object',
    );
  }
  const pairs = Object.entries(data as object).filter(([, value]) => value !== undefined);
  return mapNode(pairs.map(([key, value]) => [key, fromData(value, depth + 1)]));
}

function copyScalar(scalar: Scalar): Scalar {
  if (scalar.style === 'untyped') return makeScalar(scalar.text, 'untyped');
  // In a template, quotes around an action decide what it renders to.
  if ((scalar.style === 'double' || scalar.style === 'single') && scalar.text.includes('{{'))
    return makeScalar(scalar.text, scalar.style);
  if (isBareAction(scalar)) return plainNode(scalar.text);
  const reading = readScalar(scalar);
  if (reading.type === 'string') return stringNode(reading.value);
  return plainNode(scalar.text === '' ? 'null' : scalar.text);
}

/** The same data with no tie to its text: aliases and merges are spread, and only numbers keep their spelling. */
export function copyOf(node: Node): Value {
  const value = deref(node);
  if (value.kind === 'scalar') return copyScalar(value);
  if (value.kind === 'seq') return listNode(value.entries.map((entry) => copyOf(entry.value)));
  return mapNode(effectiveEntries(value).map((entry) => [copyOf(entry.key!), copyOf(entry.value)]));
}

/** Whether Kubernetes reads both as the same data. The order of keys does not count. */
export function sameData(first: Node, second: Node): boolean {
  const a = deref(first);
  const b = deref(second);
  if (a.kind === 'scalar' || b.kind === 'scalar') return a.kind === 'scalar' && b.kind === 'scalar' && sameScalar(a, b);
  const ours = effectiveEntries(a);
  const theirs = effectiveEntries(b);
  if (a.kind !== b.kind || ours.length !== theirs.length) return false;
  const byKey = new Map(a.kind === 'map' ? theirs.map((entry) => [keyName(entry), entry]) : []);
  return ours.every((entry, at) => {
    const other: Entry | undefined = a.kind === 'map' ? byKey.get(keyName(entry)) : theirs[at];
    return other !== undefined && sameData(entry.value, other.value);
  });
}

/** For a document that is taken as data, which has no place for the actions that stand between its entries. */
export function requireNoActionLines(document: Document): Document {
  const line = document.template?.actionLines[0];
  if (!line) return document;
  const problem = 'this template action writes whole lines, so it cannot be part of a value';
  throw document.errorAt('TEMPLATE', `${problem}; give an action as the value of one key or item`, line.start);
}

/** Alone on its line, an action would be read as a comment. */
function isOneLineOfActions(text: string): boolean {
  return /^\{\{[^\n]*\}\}$/.test(text) && findActions(text).at(-1)?.end === text.length;
}

/** Reads a value that a user gave as YAML or JSON. `name` stands for the file in errors. */
export function parseValue(text: string, name: string): Value {
  const source = new Source(text, { file: name });
  if (source.template && isOneLineOfActions(text.trim())) return plainNode(text.trim());
  for (const part of source.template ? source.documents() : []) requireNoActionLines(part);
  const document = source.only();
  requireJsonForm(document, document.root);
  return deref(document.root);
}
