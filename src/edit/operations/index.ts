/** Every operation by name, and the check of their fields that the library and recipes share. */
import { KyeditError } from '../../errors.js';
import { choicesFor } from '../../messages.js';
import { comment, type CommentOperation } from './comment.js';
import type { PreparedOperation, CommonFields, Definition, FieldType } from './definition.js';
import { env, type EnvOperation } from './env.js';
import { hookSwitch, type HookSwitchOperation } from './hook-switch.js';
import { hookAdd, hookRemove, type HookAddOperation, type HookRemoveOperation } from './hook.js';
import { image, type ImageOperation } from './image.js';
import { inc, type IncOperation } from './inc.js';
import { label, type LabelOperation } from './label.js';
import { patch, type PatchOperation } from './patch.js';
import { rename, type RenameOperation } from './rename.js';
import { set, type SetOperation } from './set.js';
import { unset, type UnsetOperation } from './unset.js';
import { volumeAdd, volumeRemove, type VolumeAddOperation, type VolumeRemoveOperation } from './volume.js';

export type Operation =
  | SetOperation
  | UnsetOperation
  | IncOperation
  | RenameOperation
  | CommentOperation
  | PatchOperation
  | ImageOperation
  | EnvOperation
  | LabelOperation
  | VolumeAddOperation
  | VolumeRemoveOperation
  | HookAddOperation
  | HookRemoveOperation
  | HookSwitchOperation;

const DEFINITIONS: { [T in Operation as T['op']]: Definition<T> } = {
  set,
  unset,
  inc,
  dec: inc,
  rename,
  comment,
  patch,
  image,
  env,
  label,
  annotate: label,
  'volume-add': volumeAdd,
  'volume-rm': volumeRemove,
  'hook-add': hookAdd,
  'hook-rm': hookRemove,
  'hook-enable': hookSwitch,
  'hook-disable': hookSwitch,
};

const COMMON_FIELDS: Record<keyof CommonFields, FieldType> = {
  select: 'text-list',
  labels: 'text',
  namespace: 'text',
  doc: 'integer',
  all: 'boolean',
  if: 'text-list',
  container: 'text',
  aliases: ['follow', 'detach'],
  schema: 'boolean',
  base64: 'boolean',
};

export const OPERATION_NAMES = Object.keys(DEFINITIONS);

export interface Signature {
  fields: Map<string, FieldType>;
  required: readonly string[];
}

const signatures = new Map<string, Signature>();

export function signatureOf(name: unknown): Signature {
  const op = String(name);
  if (!OPERATION_NAMES.includes(op)) {
    const problem = name === undefined ? 'an operation needs an op' : `unknown op ${op}`;
    throw new KyeditError('USAGE', problem + choicesFor(op, OPERATION_NAMES));
  }
  if (!signatures.has(op)) {
    const { fields, required = [] } = DEFINITIONS[op as Operation['op']];
    signatures.set(op, { fields: new Map(Object.entries({ ...fields, ...COMMON_FIELDS })), required });
  }
  return signatures.get(op)!;
}

const isText = (value: unknown): boolean => ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

/** The value as operations expect it, with numbers that stand for text made strings. */
export function checkField(op: string, field: string, value: unknown): unknown {
  const { fields } = signatureOf(op);
  const type = fields.get(field);
  if (!type) throw new KyeditError('USAGE', `${op} has no field ${field}${choicesFor(field, [...fields.keys()])}`);
  const need = (holds: boolean, what: string): void => {
    if (!holds) throw new KyeditError('USAGE', `${field} of ${op} has to be ${what}`);
  };
  switch (type) {
    case 'any':
      return value;
    case 'boolean':
      need(typeof value === 'boolean', 'true or false');
      return value;
    case 'integer':
      need(Number.isInteger(value), 'a whole number');
      return value;
    case 'text':
      need(isText(value), 'a string');
      return String(value);
    case 'text-list':
      need([value].flat().every(isText), 'a string or a list of strings');
      return [value].flat().map(String);
    case 'texts': {
      const isMap = typeof value === 'object' && value !== null && !Array.isArray(value);
      need(isMap && Object.values(value).every(isText), 'a map of strings');
      return Object.fromEntries(Object.entries(value as object).map(([key, text]) => [key, String(text)]));
    }
    default:
      need(type.includes(value as string), `one of ${type.join(', ')}`);
      return value;
  }
}

export function prepare(operation: Operation): { action: PreparedOperation; common: CommonFields } {
  const { op, ...given } = operation ?? {};
  const { required } = signatureOf(op);
  const fields = Object.entries(given).filter(([, value]) => value !== undefined);
  const checked = Object.fromEntries(fields.map(([field, value]) => [field, checkField(op, field, value)]));
  const missing = required.find((field) => checked[field] === undefined);
  if (missing) throw new KyeditError('USAGE', `${op} needs the field ${missing}`);
  const definition = DEFINITIONS[op] as unknown as Definition<object>;
  return { action: definition.prepare({ op, ...checked }), common: checked };
}
