/** Refuses what the schema of a chart's values does not allow, and warns of a key that looks like a typo. */
import { printPath, type Path } from '../../path/path.js';
import type { Explanation } from '../../schema/conform.js';
import { isReadByTemplates } from '../../schema/helm/chart-values.js';
import { hasFreeKeys } from '../../schema/helm/strings.js';
import { describeTypes, explainUnknownKey, JsonSchemaCheck } from '../../schema/json-schema/check.js';
import { allowsType, namedKeys } from '../../schema/json-schema/navigate.js';
import { hasPlaceholder } from '../../schema/placeholders.js';
import type { ErrorCode, KyeditError } from '../../support/errors.js';
import { typoCorrectionFor } from '../../support/messages.js';
import { entriesAt, isAbsent, keyText, valueAt } from '../../yaml/lookup.js';
import { deref, type Node, type Value } from '../../yaml/nodes.js';
import type { Cursor } from '../cursor.js';
import { valuesPlaceOf, type ValuesPlace } from '../typing/values-place.js';

function refusal(cursor: Cursor, code: ErrorCode, { message, suggestion }: Explanation): KyeditError {
  const hint = `${cursor.scope.wording.field('schema', false)} writes it anyway`;
  return cursor.error(code, `according to the values schema, ${message} (${hint})`, suggestion);
}

/** Throws at the first step that the schema has no place for. */
function requireReachable(cursor: Cursor, { schema, parent: outer }: ValuesPlace): void {
  if (schema !== false || !outer || !cursor.isChild()) return;
  const { parent, name, path } = cursor;
  requireReachable(parent, outer);
  if (outer.schema === false || hasPlaceholder(name ?? '')) return;
  if (!allowsType(outer.schema, name === undefined ? 'array' : 'object')) {
    const message = `${parent} is ${describeTypes(outer.schema)}, so there is no ${cursor}`;
    throw refusal(parent, 'WRONG_SHAPE', { message });
  }
  if (name === undefined) throw refusal(cursor, 'WRONG_TYPE', { message: `${parent} takes no such item` });
  const unknown = explainUnknownKey(outer.schema, path, name);
  throw refusal(cursor, 'UNKNOWN_FIELD', { ...unknown, message: `there is an ${unknown.message}` });
}

function requireAllowed(cursor: Cursor, place: ValuesPlace, value: Value): void {
  requireReachable(cursor, place);
  if (place.schema === false) return;
  const faults = new JsonSchemaCheck().faultsOf(value, place.schema, { path: cursor.path, isPartial: true });
  for (const fault of faults) {
    if (fault.rule === 'unknown-field')
      throw refusal(cursor, 'UNKNOWN_FIELD', { ...fault, message: `there is an ${fault.message}` });
    // What else it breaks is a warning, once all edits are done.
    if (fault.rule === 'wrong-type' || fault.isUnlisted) throw refusal(cursor, 'WRONG_TYPE', fault);
  }
}

function warnOfTypo(cursor: Cursor, { members, chart, parent }: ValuesPlace, path: Path): void {
  const key = members.at(-1);
  if (typeof key !== 'string' || !parent || hasFreeKeys(parent.members)) return;
  const known = [...entriesAt(parent.default).flatMap((entry) => keyText(entry) ?? []), ...namedKeys(parent.schema)];
  const meant = known.includes(key) ? undefined : typoCorrectionFor(key, known);
  if (!meant || (chart && isReadByTemplates(chart, members.map(String)))) return;
  cursor.report('possible-typo', `the chart has no value ${printPath(path)}; did you mean ${meant}?`);
}

function warnOfTyposIn(cursor: Cursor, place: ValuesPlace, path: Path, value: Value, old: Value | undefined): void {
  for (const entry of value.kind === 'map' ? value.entries : []) {
    const key = keyText(entry) ?? '';
    const inner = place.child(key);
    const innerPath: Path = [...path, { kind: 'key', key }];
    if (!valueAt(old, key)) warnOfTypo(cursor, inner, innerPath);
    warnOfTyposIn(cursor, inner, innerPath, deref(entry.value), valueAt(old, key));
  }
}

/** `isRenamed` says that the value is there already, under another key. */
export function requireConformingValues(cursor: Cursor, node: Node, isRenamed: boolean): void {
  const place = valuesPlaceOf(cursor);
  if (!place || (place.schema === true && !place.chart && !cursor.scope.catalog?.valuesSchema)) return;
  const value = deref(node);
  // A null removes a key before Helm checks anything.
  if (!isAbsent(value) || cursor.name === undefined) requireAllowed(cursor, place, value);
  // In the chart's own values.yaml, a rename is what changes the chart's keys.
  if (isRenamed && !cursor.scope.file?.overridesValues()) return;
  let at: ValuesPlace | undefined = place;
  for (let step: Cursor | undefined = cursor; at && step && !step.exists(); step = step.parent, at = at.parent) {
    warnOfTypo(cursor, at, step.path);
  }
  warnOfTyposIn(cursor, place, cursor.path, value, cursor.value);
}
