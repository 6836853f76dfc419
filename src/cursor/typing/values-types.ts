/** The types of a chart's values: by its schema, and else by what their names say. */
import { printPath, type Path } from '../../path/path.js';
import { isStringByName } from '../../schema/helm/strings.js';
import { allowsType, jsonTypeOf } from '../../schema/json-schema/navigate.js';
import { plainNode, sameData, stringNode, toData } from '../../yaml/data.js';
import { itemsAt, keyText, valueAt } from '../../yaml/lookup.js';
import type { Scalar, Value } from '../../yaml/nodes.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import type { Cursor } from '../cursor.js';
import { typeText } from './infer-type.js';
import { mayHoldValues, valuesPlaceOf, type ValuesPlace } from './values-place.js';

/** `around` are the maps in which the value's siblings may be. */
function needsString(place: ValuesPlace, old: Value | undefined, around: (Value | undefined)[]): boolean {
  // A chart's switch, as in `nodeLabels.enabled`, is no label.
  const isSwitch =
    place.members.at(-1) === 'enabled' && [old, place.default].some((value) => value && typeOf(value) === 'boolean');
  const hasSibling = (key: string): boolean => [...around, place.parent?.default].some((map) => valueAt(map, key));
  return !isSwitch && isStringByName(place.members, hasSibling) && allowsType(place.schema, 'string');
}

const isNumberOrBoolean = (value: Value): boolean => ['integer', 'number', 'boolean'].includes(typeOf(value));

/** Corrects the type that text got by the old value or by its looks. */
export function typeInValues(cursor: Cursor, usual: Scalar): Scalar {
  const place = valuesPlaceOf(cursor);
  return place ? typeAt(place, usual, cursor.value, [cursor.parent?.value]) : usual;
}

function typeAt(place: ValuesPlace, usual: Scalar, old: Value | undefined, around: (Value | undefined)[]): Scalar {
  const { text } = usual;
  const isAllowed = (value: Scalar): boolean => allowsType(place.schema, jsonTypeOf(toData(value)));
  if (typeOf(usual) === 'null') return usual;
  if (isNumberOrBoolean(usual)) {
    const isString = needsString(place, old, around) || (!isAllowed(usual) && allowsType(place.schema, 'string'));
    return isString ? stringNode(text) : usual;
  }
  const plain = plainNode(text);
  const isPlain = /^(true|false|null|[-+]?\.?\d.*)$/.test(text) && !isAllowed(usual) && isAllowed(plain);
  return isPlain ? plain : usual;
}

interface Visit {
  place: ValuesPlace;
  path: Path;
  old: Value | undefined;
  around: (Value | undefined)[];
}

/** The place of a member, which outside values may be where they start, as when a patch brings a whole `spec`. */
function* scalarsInValues(cursor: Cursor, value: Value): Generator<[Scalar, Visit]> {
  const place = valuesPlaceOf(cursor);
  if (place) {
    yield* scalarsAt(value, { place, path: cursor.path, old: cursor.value, around: [cursor.parent?.value] });
  } else if (value.kind !== 'scalar' && mayHoldValues(cursor)) {
    for (const [index, entry] of value.entries.entries()) {
      const key = keyText(entry);
      yield* scalarsInValues(key === undefined ? cursor.index(index) : cursor.key(key), entry.value as Value);
    }
  }
}

function* scalarsAt(value: Value, visit: Visit): Generator<[Scalar, Visit]> {
  if (value.kind === 'scalar') return yield [value, visit];
  const { place, path, old } = visit;
  const oldItems = itemsAt(old);
  for (const [index, entry] of value.entries.entries()) {
    const key = keyText(entry);
    yield* scalarsAt(entry.value as Value, {
      place: place.child(key ?? index),
      path: [...path, key === undefined ? { kind: 'index', index } : { kind: 'key', key }],
      old: key === undefined ? oldItems[index] : valueAt(old, key),
      around: [value, old],
    });
  }
}

/**
 * Types, in place, the scalars of a new value that land in a chart's values. With `keepsTypes`, one that should be a
 * string gets a warning instead.
 */
export function settleValuesTypes(cursor: Cursor, value: Value, keepsTypes: boolean): void {
  if (value.kind === 'scalar' && !valuesPlaceOf(cursor)) return;
  for (const [scalar, { place, path, old, around }] of scalarsInValues(cursor, value)) {
    if (scalar.style === 'untyped') {
      // The schema of a resource that is nested in the values has the first word, in `settleTypes`.
      const usual = typeText(scalar.text, undefined, old);
      const { style } = typeAt(place, usual, old, around);
      if (style !== usual.style) scalar.style = style;
    } else if (isNumberOrBoolean(scalar) && !(old && sameData(scalar, old)) && needsString(place, old, around)) {
      if (!keepsTypes) scalar.style = 'auto';
      else if (!old || !isNumberOrBoolean(old)) {
        const problem = `is ${describeType(typeOf(scalar))}, where a chart needs a string; quote it`;
        cursor.report('doubtful-value', `${printPath(path)} ${problem}`);
      }
    }
  }
}
