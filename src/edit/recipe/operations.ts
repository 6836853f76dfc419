/** Reads operations that are written in YAML, with each fault at its line. */
import { typeText } from '../../cursor/typing/infer-type.js';
import type { Field } from '../../options/field.js';
import { KyeditError } from '../../support/errors.js';
import { choicesFor } from '../../support/messages.js';
import { parseValue, toData, Verbatim } from '../../yaml/data.js';
import { effectiveEntries, isAbsent, itemsAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, type Entry, type Node, type Value } from '../../yaml/nodes.js';
import { typeOf } from '../../yaml/scalars.js';
import type { Document } from '../../yaml/source.js';
import type { Operation } from '../operations/index.js';
import { checkField, definitionOf, fieldOf, prepare } from '../operations/prepare.js';
import { besideFile } from './imports.js';
import { isOneVariable, type VariableExpander } from './variables.js';

/** Gives an error that has no location in a file the location of `part`. */
export function located<T>(document: Document, part: Node | Entry, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof KyeditError) || (error.line && error.file === document.source.options.file)) throw error;
    throw document.error(error.code, error.reason, part);
  }
}

/** The entries of a map that may hold only the `known` fields. */
export function fieldsOf(document: Document, node: Node, what: string, known: readonly string[]): Map<string, Value> {
  const map = deref(node);
  if (map.kind !== 'map') throw document.error('USAGE', `${what} has to be a map`, node);
  return new Map(
    effectiveEntries(map).map((entry) => {
      const field = keyText(entry) ?? '';
      if (known.includes(field)) return [field, deref(entry.value)];
      throw document.error('USAGE', `${what} has no field ${field}${choicesFor(field, known)}`, entry);
    }),
  );
}

export function itemsOf(document: Document, list: Value | undefined, what: string): Value[] {
  if (!list || isAbsent(list)) return [];
  if (list.kind !== 'seq') throw document.error('USAGE', `${what} has to be a list`, list);
  return list.entries.map((entry) => deref(entry.value));
}

const escapeInPath = (value: string): string => value.replace(/[^\w\s/-]/gu, '\\$&');

/** Scalars stay as they are spelled, so that `tag: 1.10` is not `1.1`. */
function textsOf(value: Value, expander: VariableExpander): unknown {
  if (value.kind === 'scalar') return isAbsent(value) ? null : expander.text(value.text, value);
  const inner = effectiveEntries(value).map((entry) => [entry, textsOf(deref(entry.value), expander)] as const);
  if (value.kind === 'seq') return inner.map(([, text]) => text);
  return Object.fromEntries(inner.map(([entry, text]) => [expander.text(keyText(entry) ?? '', entry.key!), text]));
}

function readField(field: string, type: Field['type'], value: Value, expander: VariableExpander): [string, unknown] {
  const text = value.kind === 'scalar' && typeOf(value) === 'string' ? value.text : undefined;
  if (text !== undefined && (field === 'yaml' || field === 'patch')) {
    return [field === 'yaml' ? 'value' : field, new Verbatim(expander.value(parseValue(text, field), value))];
  }
  if (text !== undefined && isOneVariable(text)) {
    const filled = expander.text(text, value);
    if (type === 'boolean' || type === 'integer') return [field, toData(typeText(filled, undefined, undefined))];
    return [field === 'value' ? 'text' : field, filled];
  }
  if (text !== undefined && (field === 'path' || field === 'fromPath'))
    return [field, expander.text(text, value, escapeInPath)];
  if (field === 'path' && value.kind === 'seq') {
    return [field, itemsAt(value).map((item) => readField(field, type, item, expander)[1])];
  }
  if (type === 'any') return [field, new Verbatim(expander.value(value))];
  return [field, type === 'boolean' || type === 'integer' ? toData(value) : textsOf(value, expander)];
}

function readOperation(document: Document, node: Value, expander: VariableExpander): Operation {
  if (node.kind !== 'map') throw document.error('USAGE', 'an edit has to be a map with an op', node);
  const op = textAt(node, 'op');
  located(document, valueAt(node, 'op') ?? node, () => definitionOf(op));
  const operation: Record<string, unknown> = { op };
  for (const entry of effectiveEntries(node)) {
    const written = keyText(entry) ?? '';
    if (written === 'op') continue;
    located(document, entry, () => {
      const [field, value] = readField(written, fieldOf(op, written).type, deref(entry.value), expander);
      if (field in operation) throw new KyeditError('USAGE', `${op} has its value twice`);
      operation[field] = checkField(op, field, value);
    });
  }
  if (op === 'copy' && typeof operation.from === 'string') operation.from = besideFile(document, operation.from);
  located(document, node, () => prepare(operation as unknown as Operation, expander.wording));
  return operation as unknown as Operation;
}

export function readOperations(document: Document, list: Value | undefined, expander: VariableExpander): Operation[] {
  return itemsOf(document, list, 'edits').map((node) => readOperation(document, node, expander));
}
