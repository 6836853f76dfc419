/** A copied value as one string, which takes a tenth of the memory of its nodes. */
import { listNode, mapNode, stringNode } from './data.js';
import { deref, makeScalar, type Node, type ScalarStyle, type Value } from './nodes.js';

type Plain = string | Plain[] | { style: ScalarStyle; text: string } | { pairs: [Plain, Plain][] };

function plainOf(node: Node): Plain {
  const value = deref(node);
  if (value.kind === 'scalar') return value.style === 'auto' ? value.text : { style: value.style, text: value.text };
  if (value.kind === 'seq') return value.entries.map((entry) => plainOf(entry.value));
  return { pairs: value.entries.map((entry) => [plainOf(entry.key!), plainOf(entry.value)]) };
}

function nodeOf(plain: Plain): Value {
  if (typeof plain === 'string') return stringNode(plain);
  if (Array.isArray(plain)) return listNode(plain.map(nodeOf));
  if ('style' in plain) return makeScalar(plain.text, plain.style);
  return mapNode(plain.pairs.map(([key, value]) => [nodeOf(key), nodeOf(value)]));
}

export type Packed = string;

/** `copy` is as `copyOf` makes it: it has no tags, anchors or offsets to lose. */
export const pack = (copy: Value): Packed => JSON.stringify(plainOf(copy));
export const unpack = (packed: Packed): Value => nodeOf(JSON.parse(packed) as Plain);
