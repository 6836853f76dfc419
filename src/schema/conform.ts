/** Holds a value against a schema. Messages name types and fields, never values, which may be secret. */
import { printPath, type Path } from '../path/path.js';
import type { Suggestion } from '../support/errors.js';
import { choicesFor, nearest } from '../support/messages.js';
import { entriesAt, entriesToRead, isAbsent, keyName, keyText, memberOf } from '../yaml/lookup.js';
import { deref, type Collection, type Entry, type Node, type Scalar, type Value } from '../yaml/nodes.js';
import { describeType, isWord, readPlain, readScalar, typeOf, type Reading } from '../yaml/scalars.js';
import { hasAction } from '../yaml/template/actions.js';
import { correctPathOf } from './misplaced-field.js';
import { hasPlaceholder, isPlaceholder, mayBecome } from './placeholders.js';
import { isQuantity } from './quantity.js';
import type { Schema } from './schema.js';
import { shownKey } from './secrets/redacted.js';
import { pathOfTrail, START, stepTo, type Trail } from './trail.js';

export interface Explanation {
  message: string;
  suggestion?: Suggestion;
}

export interface Nonconformity extends Explanation {
  rule: 'unknown-field' | 'missing-field' | 'wrong-type' | 'bad-value';
  part: Node | Entry;
  path: Path;
  /** Whether it is a field or an enum value that the schema does not list, as a newer one might. */
  isUnlisted?: boolean;
}

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)$/;

export function isBase64(text: string): boolean {
  const packed = text.replace(/[\r\n]/g, '');
  return packed.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(packed);
}

/** `path` ends in the key that `parent` lacks. */
export function explainUnknownField(root: Schema, parent: Schema, path: Path, key: string): Explanation {
  const near = nearest(key, parent.fieldNames);
  const correctPath = correctPathOf(root, path, key);
  const hints = [near && `did you mean ${near}?`, correctPath && `${key} belongs at ${printPath(correctPath)}`].filter(
    Boolean,
  );
  const message = [`unknown field ${printPath(path)}`, ...hints].join('; ');
  return { message, suggestion: near ? 'spelling' : correctPath && 'position' };
}

function acceptsScalar(schema: Schema, { type, value }: Reading): boolean {
  const isWhole = type === 'integer' || (type === 'number' && Number.isInteger(value));
  switch (schema.type) {
    case 'integer':
      return isWhole;
    case 'number':
      return type === 'integer' || type === 'number';
    case 'int-or-string':
      return isWhole || type === 'string';
    case 'quantity':
      return type === 'integer' || type === 'number' || type === 'string';
    default:
      return type === schema.type;
  }
}

export function describeSchema(schema: Schema): string {
  return schema.type === 'int-or-string' ? 'an integer or a string' : describeType(schema.type);
}

function scalarProblem(schema: Schema, { value }: Reading): string | undefined {
  if (schema.name === 'string') return undefined;
  if (typeof value === 'bigint' && schema.type !== 'quantity' && schema.type !== 'number') {
    const bits = schema.name === 'int32' || schema.type === 'int-or-string' ? 32 : 64;
    return BigInt.asIntN(bits, value) === value ? undefined : `does not fit in a ${bits}-bit integer`;
  }
  if (typeof value !== 'string') return undefined;
  const { choices } = schema;
  if (choices && value !== '' && !choices.includes(value))
    return `is not an allowed value${choicesFor(value, choices)}`;
  if (schema.type === 'quantity' && !isQuantity(value)) return 'is not a quantity such as 250m, 1.5 or 512Mi';
  if (schema.name === 'bytes' && !isBase64(value)) return 'is not valid base64';
  if (schema.name === 'time' && !TIME.test(value)) return 'is not a time such as 2031-04-09T12:00:00Z';
  return undefined;
}

/** Whether text with placeholders may be right once they are filled in. A script never becomes a number or a map. */
function mayConform(schema: Schema, text: string): boolean {
  if (!hasPlaceholder(text)) return false;
  switch (schema.type) {
    case 'integer':
    case 'number':
      return mayBecome(text, (filled) => ['integer', 'number'].includes(readPlain(filled).type));
    case 'quantity':
      return mayBecome(text, isQuantity);
    case 'string':
    case 'int-or-string':
      return schema.name === 'bytes' ? isPlaceholder(text) : !text.includes('\n');
    default:
      return isPlaceholder(text);
  }
}

/** Such a key may become any key that the map lacks. */
export function hasPlaceholderKey(map: Value | undefined): boolean {
  return entriesAt(map).some((entry) => hasPlaceholder(keyText(entry) ?? ''));
}

export interface Conformance {
  /** The schema of the whole resource, in which a misplaced field's correct path is looked for. */
  root(): Schema;
  /** In a template, a string with an action in it may render to anything. */
  isTemplate?: boolean;
  /** Says which values are worth looking at. By default all are. */
  reaches?: (value: Value) => boolean;
  report(fault: Nonconformity): void;
  /** Called for each map and list that has a schema and the right type. `trail` starts at the value that was given. */
  onCollection?(value: Collection, schema: Schema, trail: Trail): void;
}

class Walk {
  constructor(
    private readonly start: Path,
    private readonly job: Conformance,
  ) {}

  check(node: Node, schema: Schema, trail: Trail): void {
    if (schema.type === 'any') return;
    const value = node.kind === 'alias' ? deref(node) : node;
    if (value.kind === 'scalar') return this.checkScalar(node, value, schema, trail);
    if (schema.type !== (value.kind === 'map' ? 'map' : 'list')) return this.reportType(node, schema, trail);
    this.job.onCollection?.(value, schema, trail);
    this.checkMembers(value, schema, trail);
    if (schema.required) this.checkRequired(node, value, schema.required, trail);
  }

  private checkScalar(node: Node, scalar: Scalar, schema: Schema, trail: Trail): void {
    const reading = readScalar(scalar);
    if (reading.type === 'null') return;
    const isOfType = acceptsScalar(schema, reading);
    const problem = isOfType ? scalarProblem(schema, reading) : undefined;
    if (isOfType && problem === undefined) return;
    if (mayConform(schema, scalar.text) || (this.job.isTemplate && hasAction(scalar.text))) return;
    if (!isOfType) return this.reportType(node, schema, trail);
    const path = this.pathTo(trail);
    const isUnlisted = schema.choices !== undefined;
    this.job.report({ rule: 'bad-value', part: node, path, isUnlisted, message: `${printPath(path)} ${problem}` });
  }

  private checkMembers(collection: Collection, schema: Schema, trail: Trail): void {
    const { reaches } = this.job;
    const entries = entriesToRead(collection);
    const { items } = schema;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index]!;
      const { value } = entry;
      const key = entry.key && (keyName(entry) ?? '');
      const isPassedOver = reaches !== undefined && !reaches(deref(value));
      // The schema of a field may be in a file of its own, which then need not be loaded.
      if (isPassedOver && key !== undefined && schema.listsField(key)) continue;
      const field = key === undefined ? items : schema.field(key);
      if (!field) this.reportUnknown(entry, key ?? '', schema, trail);
      else if (field.isAnyString && isWord(value)) continue;
      else if (!isPassedOver) this.check(value, field, { above: trail, member: key ?? index });
    }
  }

  private checkRequired(node: Node, value: Collection, required: readonly string[], trail: Trail): void {
    for (const key of required) {
      if (!isAbsent(memberOf(value, key)) || hasPlaceholderKey(value)) continue;
      const path = [...this.pathTo(trail), stepTo(key)];
      const message = `${printPath(path)} is required`;
      this.job.report({ rule: 'missing-field', part: node.owner ?? node, path, message });
    }
  }

  private reportType(node: Node, schema: Schema, trail: Trail): void {
    const path = this.pathTo(trail);
    const hint = schema.type === 'string' && deref(node).kind === 'scalar' ? '; quote it' : '';
    const message = `${printPath(path)} must be ${describeSchema(schema)}, not ${describeType(typeOf(node))}${hint}`;
    this.job.report({ rule: 'wrong-type', part: node, path, message });
  }

  private reportUnknown(entry: Entry, key: string, parent: Schema, trail: Trail): void {
    if (hasPlaceholder(key)) return;
    // A password with a colon in it may have become a key.
    const shown = shownKey(entry) === keyText(entry) ? key : shownKey(entry);
    const path = [...this.pathTo(trail), stepTo(shown)];
    const explanation = explainUnknownField(this.job.root(), parent, path, shown);
    this.job.report({ rule: 'unknown-field', part: entry, path, isUnlisted: true, ...explanation });
  }

  private pathTo(trail: Trail): Path {
    return [...this.start, ...pathOfTrail(trail)];
  }
}

export function conform(node: Node, schema: Schema, path: Path, job: Conformance): void {
  new Walk(path, job).check(node, schema, START);
}
