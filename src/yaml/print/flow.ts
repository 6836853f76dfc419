/** Prints new values in flow style: inside brackets, and as JSON or KYAML. */
import { effectiveEntries, keyName } from '../lookup.js';
import { deref, type Collection, type Entry, type Node, type Scalar } from '../nodes.js';
import { readScalar } from '../scalars.js';
import { doubleQuoted, canBePlain, canBeSingleQuoted, singleQuoted } from './quoting.js';

export type Quote = 'auto' | 'single' | 'double';

export interface FlowStyle {
  dialect: 'yaml' | 'json' | 'kyaml';
  keyQuote: Quote;
  valueQuote: Quote;
  colon: string;
  comma: string;
  /** One level of indentation, where members go on lines of their own. */
  step?: string;
  lineBreak: string;
}

export const YAML_FLOW: FlowStyle = {
  dialect: 'yaml',
  keyQuote: 'auto',
  valueQuote: 'auto',
  colon: ': ',
  comma: ', ',
  lineBreak: '\n',
};

/** A scalar on one line, in its own quotes or else `quote`, if that style can hold it. */
export function printInline(scalar: Scalar, inFlow: boolean, quote: Quote = 'auto'): string {
  const { text } = scalar;
  if (scalar.style === 'plain' || scalar.spelling !== undefined) return scalar.spelling ?? text;
  const wanted = scalar.style === 'single' || scalar.style === 'double' ? scalar.style : quote;
  if (wanted === 'single' && canBeSingleQuoted(text)) return singleQuoted(text);
  return wanted === 'auto' && canBePlain(text, inFlow) ? text : doubleQuoted(text);
}

const JSON_NUMBER = /^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?$/;

function printJsonScalar(scalar: Scalar): string {
  const reading = readScalar(scalar);
  if (reading.type === 'string') return doubleQuoted(reading.value.toWellFormed());
  return JSON_NUMBER.test(scalar.text) ? scalar.text : String(reading.value);
}

export function printFlowEntry(entry: Entry, style: FlowStyle, indent: string): string {
  const value = printFlow(entry.value, style, indent);
  if (!entry.key) return value;
  if (style.dialect === 'json') return doubleQuoted(keyName(entry) ?? '') + style.colon + value;
  return printFlow(entry.key, { ...style, valueQuote: style.keyQuote }) + style.colon + value;
}

function printMembers(collection: Collection, style: FlowStyle, indent: string): string {
  const entries = effectiveEntries(collection);
  const isKyaml = style.dialect === 'kyaml';
  const cuddled = isKyaml && entries.every((entry) => !entry.key && entry.value.kind === 'map');
  if (style.step === undefined || cuddled || entries.length === 0) {
    return entries.map((entry) => printFlowEntry(entry, style, indent)).join(style.comma);
  }
  const inner = indent + style.step;
  const lines = entries.map((entry) => style.lineBreak + inner + printFlowEntry(entry, style, inner));
  return lines.join(',') + (isKyaml ? ',' : '') + style.lineBreak + indent;
}

/** `indent` is that of the line on which the value starts. */
export function printFlow(node: Node, style: FlowStyle, indent: string = ''): string {
  const value = deref(node);
  if (value.kind === 'scalar') {
    return style.dialect === 'json' ? printJsonScalar(value) : printInline(value, true, style.valueQuote);
  }
  const members = printMembers(value, style, indent);
  return value.kind === 'map' ? `{${members}}` : `[${members}]`;
}

/** JSON with the keys in their order and every digit. An `indent` of 0 gives one line. */
export function printJson(node: Node, indent: number = 2): string {
  const spacing = indent > 0 ? { step: ' '.repeat(indent) } : { colon: ':', comma: ',' };
  return printFlow(node, { ...YAML_FLOW, dialect: 'json', ...spacing });
}
