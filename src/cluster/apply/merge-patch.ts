/** A change of a live object as a JSON merge patch, which every kind takes. */
import { isDeepStrictEqual } from 'node:util';
import { fromData, isDataMap, type Data } from '../../yaml/data.js';
import type { Request } from '../api/client.js';
import { payload } from '../api/objects.js';
import { childOf } from './field-set.js';

export function mergePatch(before: Data | undefined, after: Data): Data {
  if (!isDataMap(before) || !isDataMap(after)) return after;
  const removed = Object.keys(before).filter((key) => !Object.hasOwn(after, key));
  const changed = Object.entries(after).filter(([key, value]) => !isDeepStrictEqual(before[key], value));
  return Object.fromEntries([
    ...removed.map((key): [string, Data] => [key, null]),
    ...changed.map(([key, value]): [string, Data] => [key, mergePatch(childOf(before, `f:${key}`), value)]),
  ]);
}

/** A copy with these members of `metadata` set, or removed where they are undefined. */
export function withMetadata(object: Data, members: Record<string, Data | undefined>): Data {
  const metadata = childOf(object, 'f:metadata');
  const entries = Object.entries({ ...(isDataMap(metadata) && metadata), ...members });
  const present = entries.filter((entry): entry is [string, Data] => entry[1] !== undefined);
  return { ...(isDataMap(object) && object), metadata: Object.fromEntries(present) };
}

/** A patch does not show which of its values are secret; the `result` that it is meant to give does. */
export function patchRequest(patch: Data, result: Data): Omit<Request, 'path'> {
  return {
    method: 'PATCH',
    contentType: 'application/merge-patch+json',
    body: payload(fromData(patch)).body,
    secrets: payload(fromData(result)).secrets,
  };
}
