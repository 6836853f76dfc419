/** Operands that spell operations, in the verbs and in `job run`. */
import type { ImageOperation, SetOperation } from '../../edit/operations/index.js';
import { parseAssignment } from '../../path/parse.js';
import { splitPair } from '../flags.js';

/** `PATH=TEXT` or `PATH:=YAML` */
export function assignment(operand: string): SetOperation {
  const { path, value, isYaml } = parseAssignment(operand);
  return { op: 'set', path, [isYaml ? 'yaml' : 'text']: value };
}

/** `[CONTAINER=]IMAGE` */
export function imageChange(operand: string): ImageOperation {
  if (!operand.includes('=')) return { op: 'image', image: operand };
  const [container, image] = splitPair(operand, 'CONTAINER=IMAGE');
  return { op: 'image', container, image };
}

export const KEY_CHANGE_FORM = /=|-$/;

/** `KEY=VALUE` and `KEY-` */
export function keyChanges(operands: readonly string[]): { set: Record<string, string>; unset: string[] } {
  const isRemoval = (operand: string): boolean => /^[^=]+-$/.test(operand);
  const pairs = operands
    .filter((operand) => !isRemoval(operand))
    .map((operand) => splitPair(operand, 'KEY=VALUE or KEY-'));
  return { set: Object.fromEntries(pairs), unset: operands.filter(isRemoval).map((operand) => operand.slice(0, -1)) };
}
