/** What may be shown of the value at a cursor. */
import { redacted } from '../schema/secrets.js';
import { entering, IN_SECRET_STRING, isSecretIn, placesOf, positionsOf } from '../schema/secrets/position.js';
import { underKey, type PlacesOf, type Position } from '../schema/secrets/position.js';
import { sameData } from '../yaml/data.js';
import type { Value } from '../yaml/nodes.js';
import type { Cursor } from './cursor.js';

/** Gives the places that a map is, in the document of `cursor`. */
export type PlacesAt = (cursor: Cursor) => PlacesOf;

function positionsInDocument(cursor: Cursor, places: PlacesOf): readonly Position[] {
  const { value, parent } = cursor;
  if (value) return positionsOf(value, places);
  if (!parent) return [];
  const container = parent.value;
  const around = entering(positionsInDocument(parent, places), container?.kind === 'map' ? places(container) : []);
  return underKey(around, cursor.name);
}

/** The cursor's positions in the secret places that enclose it, in its own document and in the enclosing documents. */
export function positionsAt(cursor: Cursor, placesAt: PlacesAt = () => placesOf): readonly Position[] {
  const { holder } = cursor.scope;
  if (holder && isSecretIn(positionsAt(holder, placesAt), holder.text)) return [IN_SECRET_STRING];
  return positionsInDocument(cursor, placesAt(cursor));
}

/** A copy of the value at the cursor, with each secret in it hidden. */
export function redactedAt(cursor: Cursor): Value | undefined {
  const { value } = cursor;
  return value && redacted(value, undefined, positionsAt(cursor));
}

/** Whether no message may quote the value at the cursor, because it is or holds a secret, or would be one if set. */
export function isSecretAt(cursor: Cursor): boolean {
  const { value, text } = cursor;
  const positions = positionsAt(cursor);
  if (isSecretIn(positions, text)) return true;
  return value !== undefined && !sameData(value, redacted(value, undefined, positions));
}
