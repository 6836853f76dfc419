/** `a[NAME]` is an item or a key, and where `a` is missing the document does not show which. */
import type { Step } from '../../path/path.js';
import { hasFreeKeys, isStringMap } from '../../schema/helm/strings.js';
import { allowsType } from '../../schema/json-schema/navigate.js';
import type { Cursor } from '../cursor.js';
import { byName } from '../list-items.js';
import { valuesPlaceOf } from '../typing/values-place.js';

/** By the chart's own values and their schema; undefined if neither has the answer. */
function isListInChart(cursor: Cursor): boolean | undefined {
  const place = valuesPlaceOf(cursor);
  if (!place) return undefined;
  const kind = place.default?.kind;
  if (kind === 'seq' || kind === 'map') return kind === 'seq';
  const isList = allowsType(place.schema, 'array');
  return isList === allowsType(place.schema, 'object') ? undefined : isList;
}

/** With nothing to go by, `NAME` is a key. That gets a warning where a dot would have said the same. */
export function byNameInMissing(missing: Cursor, step: Extract<Step, { kind: 'name' }>, isLast: boolean): Cursor[] {
  const { name, quoted } = step;
  const key = missing.key(name);
  if (missing.scope.isQuery || missing.name === undefined || missing.schema?.isMapOfScalars) return [key];
  const isList = isListInChart(missing);
  if (isList && !isLast) return byName(missing, step);
  const isKnownMap = isList === false || missing.schema?.type === 'map' || isStringMap([missing.name]);
  const looksLikeItem = !quoted && !name.includes('.') && (!isLast || hasFreeKeys([missing.name]));
  if (isList || (looksLikeItem && !isKnownMap)) {
    const hint = `write ${missing}[name=${name}] for an item of a list, or ${key} for a key`;
    missing.report('doubtful-path', `${missing} is missing, and is made a map; ${hint}`);
  }
  return [key];
}
