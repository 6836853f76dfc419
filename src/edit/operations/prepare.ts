/** Holds an operation to its declaration, for the library and recipes alike. */
import { checkValue } from '../../options/check.js';
import type { Checked, Field, Fields } from '../../options/field.js';
import type { Wording } from '../../options/wording.js';
import { KyeditError } from '../../support/errors.js';
import { choicesFor } from '../../support/messages.js';
import { COMMON_FIELDS, type OperationDefinition, type PreparedOperation } from './definition.js';
import { DEFINITIONS, type Operation, type OperationName } from './index.js';

export const OPERATION_NAMES = Object.keys(DEFINITIONS) as OperationName[];

export function definitionOf(op: unknown): OperationDefinition {
  const name = String(op);
  if (Object.hasOwn(DEFINITIONS, name)) return DEFINITIONS[name as OperationName] as unknown as OperationDefinition;
  const problem = op === undefined ? 'an operation needs an op' : `unknown op ${name}`;
  throw new KyeditError('USAGE', problem + choicesFor(name, OPERATION_NAMES));
}

/** An operation's own fields, then the common fields. */
export function allFieldsOf(op: unknown): Fields {
  return { ...definitionOf(op).fields, ...COMMON_FIELDS };
}

export function fieldOf(op: unknown, name: string): Field {
  const declared: Fields[] = [definitionOf(op).fields, COMMON_FIELDS];
  const field = declared.find((fields) => Object.hasOwn(fields, name))?.[name];
  if (field) return field;
  const fields = allFieldsOf(op);
  const withThatFlag = Object.keys(fields).find((key) => fields[key]?.flag === `--${name}`);
  const hint = withThatFlag ? `; write ${withThatFlag}` : choicesFor(name, Object.keys(fields));
  throw new KyeditError('USAGE', `${op} has no field ${name}${hint}`);
}

export function checkField(op: unknown, name: string, value: unknown): unknown {
  return checkValue(`${name} of ${op}`, fieldOf(op, name), value);
}

export function prepare(
  operation: Operation,
  wording: Wording,
): { parts: PreparedOperation[]; common: Checked<typeof COMMON_FIELDS> } {
  const { op, ...given } = operation ?? {};
  const definition = definitionOf(op);
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value !== undefined) checked[name] = checkField(op, name, value);
  }
  for (const [name, { required }] of Object.entries(definition.fields)) {
    if (required && checked[name] === undefined) throw new KyeditError('USAGE', `${op} needs the field ${name}`);
  }
  return { parts: [definition.prepare(checked as Checked<Fields>, wording)].flat(), common: checked };
}
