/** Finds the values of a patch that go into fields which hold base64, and encodes or checks them. */
import type { Cursor } from '../../cursor/cursor.js';
import { schemaOf } from '../../cursor/scope.js';
import type { Catalog } from '../../schema/catalog.js';
import { isBase64 } from '../../schema/conform.js';
import type { Schema } from '../../schema/schema.js';
import { isAbsent, keyText } from '../../yaml/lookup.js';
import { deref, type Scalar, type Value } from '../../yaml/nodes.js';
import { encodeBase64, plainTextProblem } from '../operation-helpers/base64.js';
import { isDirective } from './strategic.js';

/** Keys and indexes, as in a JSON pointer. */
type Tokens = readonly string[];
type Convert = (scalar: Scalar, at: Tokens) => Value;

const schemaBelow = (schema: Schema | undefined, token: string): Schema | undefined =>
  schema?.type === 'list' ? schema.items : schema?.field(token);

/** Changes `value` in place, unless it is a scalar. */
function convertBytes(value: Value, schema: Schema | undefined, at: Tokens, convert: Convert): Value {
  if (!schema) return value;
  if (value.kind === 'scalar') return schema.name === 'bytes' && !isAbsent(value) ? convert(value, at) : value;
  value.entries.forEach((entry, index) => {
    const token = keyText(entry) ?? String(index);
    if (isDirective(token)) return;
    entry.value = convertBytes(deref(entry.value), schemaBelow(schema, token), [...at, token], convert);
    entry.value.owner = entry;
  });
  return value;
}

export class PatchEncoder {
  private hasEncoded = false;

  constructor(
    private readonly root: Cursor,
    private readonly catalog: Catalog,
  ) {}

  /** `value` has to be a copy. It is encoded only if that was asked for. */
  encode(value: Value, at: Tokens): Value {
    if (!this.root.scope.base64) return value;
    return this.convert(value, at, (scalar) => {
      this.hasEncoded = true;
      return encodeBase64(this.root, scalar);
    });
  }

  /** Like `encode`, but a value that is not to be encoded has to look as if it is already. */
  forWriting(value: Value, at: Tokens): Value {
    const { base64, catalog } = this.root.scope;
    if (base64 || !catalog) return this.encode(value, at);
    return this.convert(value, at, (scalar, tokens) => {
      const cursor = this.cursorAt(tokens);
      const problem = plainTextProblem(cursor, scalar, true);
      if (problem !== undefined && !isBase64(scalar.text)) throw cursor.error('WRONG_TYPE', problem);
      if (problem !== undefined) cursor.report('doubtful-value', problem);
      return scalar;
    });
  }

  warnIfUnused(): void {
    const { base64, wording } = this.root.scope;
    if (!base64 || this.hasEncoded) return;
    const why = "the patch sets no field that holds base64, such as a Secret's data";
    this.root.report('unused-option', `${wording.field('base64', true)} has no effect: ${why}`);
  }

  private convert(value: Value, at: Tokens, convert: Convert): Value {
    const top = schemaOf({ ...this.root.scope, catalog: this.catalog });
    return convertBytes(value, at.reduce(schemaBelow, top), at, convert);
  }

  private cursorAt(tokens: Tokens): Cursor {
    return tokens.reduce((cursor, token) => {
      if (cursor.schema?.type !== 'list') return cursor.key(token);
      return token === '-' ? cursor.append() : cursor.index(Number(token));
    }, this.root);
  }
}
