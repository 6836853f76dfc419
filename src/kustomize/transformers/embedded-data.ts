/** A replacement whose path goes on into JSON or YAML in a string. */
import { printYaml } from '../../yaml/print/block.js';
import { printInline } from '../../yaml/print/flow.js';
import { reformat } from '../../yaml/read/full-reader.js';
import { applySplices, type Splice } from '../../yaml/splice/splice.js';
import { nodeOfBuilt } from '../output/nodes.js';
import { readTrees, textInString } from '../tree/read.js';
import { builtData, keepsType, printAsGoJson, untaggedOver } from '../tree/scalars.js';
import type { BuiltScalar, BuiltValue } from '../tree/tree.js';
import { changeAtFieldPath, type FieldPathChange } from './field-path.js';

const YAML_TAGS = {
  string: 'str',
  integer: 'int',
  number: 'float',
  boolean: 'bool',
  null: 'null',
  timestamp: 'timestamp',
};

const lostItsType = (value: BuiltValue): boolean => value.kind === 'scalar' && !keepsType(value, value.text);

/** Undefined unless the write put a scalar over a scalar. */
function spliceOf(value: BuiltValue): Splice | undefined {
  const { node, document } = value.overrides?.origin ?? {};
  if (node?.kind !== 'scalar' || value.kind !== 'scalar') return undefined;
  const quote = node.style === 'single' || node.style === 'double' ? node.style : 'auto';
  const fresh = value.tag === 'string' ? nodeOfBuilt(value) : undefined;
  const spelled = fresh?.kind === 'scalar' ? printInline(fresh, false, quote) : value.text;
  const text = lostItsType(value) ? `!!${YAML_TAGS[value.tag]} ${spelled}` : spelled;
  return { start: document!.offset + node.start, end: document!.offset + node.end, text };
}

/** Undefined if the path finds nothing. kustomize prints the string anew: JSON from its data, YAML with its comments. */
export function replaceInString(
  holder: BuiltScalar,
  parts: readonly string[],
  value: BuiltValue,
  field: FieldPathChange,
): BuiltScalar | undefined {
  const isJson = /^\s*[{[]/.test(holder.text);
  const text = isJson ? holder.text : reformat(holder.text);
  const [root] = readTrees(textInString({ ...holder, text }), 'resource', 'resource');
  if (!root || root.kind === 'scalar') return undefined;
  const given = value.kind === 'scalar' ? value.text : '';
  const writes: BuiltValue[] = [];
  const change = (old: BuiltValue | undefined): BuiltValue => {
    if (old?.kind === 'scalar') writes.push({ ...old, text: given, overrides: old });
    else writes.push(old || value.kind !== 'scalar' ? value : untaggedOver(undefined, given, field.origin));
    return writes.at(-1)!;
  };
  const changed = changeAtFieldPath(root, parts, { ...field, change, changeInString: (inner) => inner });
  if (writes.length === 0) return undefined;
  const withText = (printed: string): BuiltScalar => ({
    ...holder,
    text: printed,
    origin: field.origin,
    overrides: holder,
  });
  if (isJson) {
    // kustomize cannot print a word as a JSON number, and then leaves the string alone.
    if (writes.some(lostItsType)) return holder;
    const isIndented = holder.text.includes('\n') && holder.text.includes('  ');
    return withText(printAsGoJson(builtData(changed), isIndented ? '' : undefined));
  }
  const splices = writes.map((write) => (write === value ? undefined : spliceOf(write)));
  if (!splices.every((splice) => splice !== undefined)) return withText(printYaml(nodeOfBuilt(changed, false)).trim());
  return withText(applySplices(text, splices).trim());
}
