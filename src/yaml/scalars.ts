/** Scalars as Kubernetes reads them, which is neither YAML 1.1 nor YAML 1.2. */
import type { Node, Scalar } from './nodes.js';
import { GREATER_THAN } from './read/char-codes.js';

export type Reading =
  | { type: 'null'; value: null }
  | { type: 'boolean'; value: boolean }
  | { type: 'integer'; value: bigint }
  | { type: 'number'; value: number }
  | { type: 'string'; value: string };

/** What `isWord` accepts. As a type of its own, it leaves other scalars possible where the test fails. */
type Word = Scalar & { props: undefined };

export type TypeName = Reading['type'] | 'map' | 'list';

export const NULL_SPELLINGS: readonly string[] = ['', '~', 'null', 'Null', 'NULL'];

const WORDS = new Map<string, Reading>();
function spell(spellings: string, reading: Reading): void {
  for (const word of spellings.split(' ')) WORDS.set(word, reading);
}
spell('y Y yes Yes YES on On ON true True TRUE', { type: 'boolean', value: true });
spell('n N no No NO off Off OFF false False FALSE', { type: 'boolean', value: false });
spell(NULL_SPELLINGS.join(' '), { type: 'null', value: null });
spell('.inf .Inf .INF +.inf +.Inf +.INF', { type: 'number', value: Infinity });
spell('-.inf -.Inf -.INF', { type: 'number', value: -Infinity });
spell('.nan .NaN .NAN', { type: 'number', value: NaN });

/** The usual integer, too short to overflow. */
const SMALL_INTEGER = /^[1-9][0-9]{0,17}$/;
/** Such as the unit of `100m` or `1Gi`. */
const IN_NO_NUMBER = /[^-+.0-9_a-fox]/i;
const INTEGER = /^([-+]?)(0x[0-9a-f]+|0o[0-7]+|0b[01]+|0[0-7]*|[1-9][0-9]*)$/i;
const DECIMAL = /^[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)(e[-+]?[0-9]+)?$/i;
const LEADING_DOT = /^\.[0-9]+(_[0-9]+)*(e[-+]?[0-9]+(_[0-9]+)*)?$/i;

function readInteger(digits: string): bigint | undefined {
  // Go's reader takes a sign after `0b`, too.
  const match = INTEGER.exec(digits.replace(/^0b([-+])/, '$10b'));
  if (!match || digits.length > 1000) return undefined;
  const [, sign, body] = match as unknown as [string, string, string];
  const size = BigInt(/^0[0-7]/.test(body) ? `0o${body}` : body);
  const limit = sign === '-' ? 2n ** 63n : sign === '+' ? 2n ** 63n - 1n : 2n ** 64n - 1n;
  if (size > limit) return undefined;
  return sign === '-' ? -size : size;
}

export function readPlain(text: string): Reading {
  const word = text.length <= 5 ? WORDS.get(text) : undefined;
  if (word) return word;
  const first = text[0]!;
  if ((first >= '0' && first <= '9') || first === '-' || first === '+' || (first === '.' && LEADING_DOT.test(text))) {
    if (SMALL_INTEGER.test(text)) return { type: 'integer', value: BigInt(text) };
    if (IN_NO_NUMBER.test(text)) return { type: 'string', value: text };
    const digits = text.replaceAll('_', '');
    const integer = readInteger(digits);
    if (integer !== undefined) return { type: 'integer', value: integer };
    if (DECIMAL.test(digits) && Number.isFinite(Number(digits))) return { type: 'number', value: Number(digits) };
  }
  return { type: 'string', value: text };
}

export function readScalar(scalar: Scalar): Reading {
  const { text } = scalar;
  switch (scalar.props?.tag) {
    case undefined:
      return scalar.style === 'plain' ? readPlain(text) : { type: 'string', value: text };
    case '!!int':
    case '!!bool':
    case '!!null':
    case '!!float':
      return readPlain(text);
    case '!!binary':
      return { type: 'string', value: Buffer.from(text, 'base64').toString() };
    default:
      return { type: 'string', value: text };
  }
}

/**
 * A fast path for most keys and values: a scalar that reads as its own text however it is quoted, and has no anchor or
 * tag. Every number starts with a character before `>`, as `<<` does, and no boolean or null is longer than `false`.
 */
export function isWord(node: Node): node is Word {
  if (node.kind !== 'scalar' || node.props) return false;
  const { text } = node;
  return text.length > 0 && text.charCodeAt(0) > GREATER_THAN && (text.length > 'false'.length || !WORDS.has(text));
}

export function typeOf(node: Node): TypeName {
  if (isWord(node)) return 'string';
  if (node.kind === 'alias') return typeOf(node.target.node);
  if (node.kind === 'scalar') return readScalar(node).type;
  return node.kind === 'map' ? 'map' : 'list';
}

/** `an integer`, `a map`, `null`. */
export function describeType(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}

export function sameScalar(a: Scalar, b: Scalar): boolean {
  const x = readScalar(a).value;
  const y = readScalar(b).value;
  if (typeof x === 'bigint' && typeof y === 'number') return Number.isInteger(y) && x === BigInt(y);
  if (typeof x === 'number' && typeof y === 'bigint') return sameScalar(b, a);
  return x === y || Object.is(x, y);
}

/** Go's shortest spelling of a 32-bit float, which is what a decimal key becomes. */
function float32Key(value: number): string {
  if (!Number.isFinite(Math.fround(value))) return Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf';
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== Math.fround(value)) digits++;
  const shortest = Number(value.toPrecision(digits));
  const [mantissa, exponent] = shortest.toExponential().split('e') as [string, string];
  if (Number(exponent) >= -4 && Number(exponent) < 6) return String(shortest);
  return `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** The string that Kubernetes makes of a key: `on` is `true`. A null key has none. */
export function readKey(key: Scalar): string | undefined {
  if (isWord(key)) return key.text;
  const reading = readScalar(key);
  if (reading.type === 'null') return undefined;
  return reading.type === 'number' ? float32Key(reading.value) : String(reading.value);
}
