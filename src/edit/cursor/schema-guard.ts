/** Refuses what the schema does not allow at a cursor. */
import type { KyeditError } from '../../errors.js';
import { conform, describeSchema, explainUnknownField, type Explanation } from '../../schema/conform.js';
import type { Node } from '../../yaml/nodes.js';
import type { Cursor } from './cursor.js';

function wayOut({ scope }: Cursor): string {
  return `(${scope.wording.field('schema', false)} writes it anyway)`;
}

function unknownField(cursor: Cursor, { message, suggestion }: Explanation): KyeditError {
  const kind = cursor.resourceRoot.resource?.kind ?? 'this document';
  return cursor.error('UNKNOWN_FIELD', `${kind}: ${message} ${wayOut(cursor)}`, suggestion);
}

/** Refuses a path that the schema does not have. */
export function requireKnown(cursor: Cursor): void {
  if (!cursor.isChild() || cursor.isMetadata) return;
  const { parent, link } = cursor;
  requireKnown(parent);
  const { schema } = parent;
  if (!schema || schema.type === 'any' || parent.isGuessed) return;
  if (schema.type !== (link.kind === 'key' ? 'map' : 'list')) {
    throw parent.error('WRONG_SHAPE', `cannot reach ${cursor}: ${parent} is ${describeSchema(schema)}`);
  }
  if (link.kind === 'key' && !cursor.schema) {
    throw unknownField(
      cursor,
      explainUnknownField(cursor.resourceRoot.schema ?? schema, schema, cursor.path, link.key),
    );
  }
}

/** Refuses a value that the schema does not allow here. */
export function requireFit(cursor: Cursor, value: Node): void {
  requireKnown(cursor);
  const { schema } = cursor;
  if (!schema || cursor.isGuessed || schema.takesAsItIs(value)) return;
  conform(value, schema, cursor.path, {
    root: () => cursor.resourceRoot.schema ?? schema,
    // A chart may run the resources in its values through `tpl`.
    isTemplate: cursor.scope.draft.document.template !== undefined || cursor.resourceRoot.entry?.parent !== undefined,
    report(fault) {
      if (fault.rule === 'unknown-field') throw unknownField(cursor, fault);
      if (fault.rule !== 'missing-field') throw cursor.error('WRONG_TYPE', `${fault.message} ${wayOut(cursor)}`);
    },
  });
}
