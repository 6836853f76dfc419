/** Refuses what the schema does not allow at a cursor. */
import type { Path } from '../../path/path.js';
import {
  conform,
  describeSchema,
  explainUnknownField,
  type Explanation,
  type Nonconformity,
} from '../../schema/conform.js';
import { leniencyAt, WHY_LENIENT, type Leniency } from '../../schema/leniency.js';
import { hasPlaceholder } from '../../schema/placeholders.js';
import type { KyeditError } from '../../support/errors.js';
import type { Node } from '../../yaml/nodes.js';
import type { Cursor } from '../cursor.js';
import type { Scope } from '../scope.js';

/** A write checks its path more than once, but warns once. */
const warned = new WeakMap<Scope, Set<string>>();

function bypassHint({ scope }: Cursor): string {
  return `(${scope.wording.field('schema', false)} writes it anyway)`;
}

function unknownField(cursor: Cursor, { message, suggestion }: Explanation): KyeditError {
  const kind = cursor.resourceRoot.resource?.kind ?? 'this document';
  return cursor.error('UNKNOWN_FIELD', `${kind}: ${message} ${bypassHint(cursor)}`, suggestion);
}

function leniencyOf({ scope: { catalog }, resourceRoot }: Cursor, path: Path): Leniency | undefined {
  const { resource } = resourceRoot;
  return catalog && resource && leniencyAt(catalog, resource, path.slice(resourceRoot.path.length));
}

/** Why a field that the schema lacks may be written all the same. Throws if it may not. */
function excuseField(cursor: Cursor, path: Path, explanation: Explanation): Leniency {
  const leniency = leniencyOf(cursor, path);
  // Among several documents, a field that a kind lacks is taken for another kind's, or for a typo.
  const isDoubtful = leniency === 'outdated' || explanation.suggestion === 'spelling';
  if (!leniency || (isDoubtful && cursor.scope.isOneOfSeveral)) throw unknownField(cursor, explanation);
  return leniency;
}

function warn(cursor: Cursor, { rule, message }: Pick<Nonconformity, 'rule' | 'message'>, leniency: Leniency): void {
  const known = warned.get(cursor.scope) ?? new Set();
  if (known.has(message)) return;
  warned.set(cursor.scope, known.add(message));
  cursor.report(rule, `${cursor.resourceRoot.resource?.kind}: ${message} (${WHY_LENIENT[leniency]})`);
}

/** Refuses a path that the schema does not have. `onExcused` hears of a field that may be new instead. */
export function requireKnown(cursor: Cursor, onExcused?: typeof warn): void {
  if (!cursor.isChild() || cursor.isMetadata) return;
  const { parent, link } = cursor;
  requireKnown(parent, onExcused);
  const { schema } = parent;
  if (!schema || schema.type === 'any' || parent.isGuessed) return;
  if (schema.type !== (link.kind === 'key' ? 'map' : 'list')) {
    throw parent.error('WRONG_SHAPE', `cannot reach ${cursor}: ${parent} is ${describeSchema(schema)}`);
  }
  if (link.kind !== 'key' || cursor.schema || hasPlaceholder(link.key)) return;
  if (cursor.exists() && leniencyOf(cursor, cursor.path)) return;
  const explanation = explainUnknownField(cursor.resourceRoot.schema ?? schema, schema, cursor.path, link.key);
  const leniency = excuseField(cursor, cursor.path, explanation);
  onExcused?.(cursor, { ...explanation, rule: 'unknown-field' }, leniency);
}

/** Refuses a value that the schema does not allow here. */
export function requireConforming(cursor: Cursor, value: Node): void {
  requireKnown(cursor, warn);
  const { schema } = cursor;
  if (!schema || cursor.isGuessed || schema.takesAsItIs(value)) return;
  conform(value, schema, cursor.path, {
    root: () => cursor.resourceRoot.schema ?? schema,
    // A chart may run the resources in its values through `tpl`.
    isTemplate: cursor.scope.draft.document.template !== undefined || cursor.resourceRoot.entry?.parent !== undefined,
    report(fault) {
      if (fault.rule === 'unknown-field') return warn(cursor, fault, excuseField(cursor, fault.path, fault));
      const leniency = fault.isUnlisted ? leniencyOf(cursor, fault.path) : undefined;
      if (leniency) return warn(cursor, fault, leniency);
      if (fault.rule !== 'missing-field') throw cursor.error('WRONG_TYPE', `${fault.message} ${bypassHint(cursor)}`);
    },
  });
}
