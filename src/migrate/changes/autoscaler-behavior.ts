/** `autoscaling/v2beta1` had no `spec.behavior`, and kept the behavior as JSON in an annotation, which `v2` ignores. */
import type { Cursor } from '../../cursor/cursor.js';
import { fromData, isDataMap, type Data } from '../../yaml/data.js';
import { needsPerson } from '../manual-step.js';
import { put, requireSameBranch } from '../move.js';
import { hasTemplatedMembers, isUndecided } from '../spelled-out.js';

const ANNOTATION = 'autoscaling.alpha.kubernetes.io/behavior';

type Shape = 'number' | 'string' | [Shape] | { [field: string]: Shape };

const RULES: Shape = {
  stabilizationWindowSeconds: 'number',
  selectPolicy: 'string',
  policies: [{ type: 'string', value: 'number', periodSeconds: 'number' }],
};
const BEHAVIOR: Shape = { scaleUp: RULES, scaleDown: RULES };

/** Go reads a key in any letter case, and writes null for a field that is not set. */
function respelled(data: Data, shape: Shape, unreadable: Error): Data {
  if (typeof shape === 'string') {
    if (typeof data === shape) return data;
  } else if (Array.isArray(shape)) {
    if (Array.isArray(data)) return data.map((item) => respelled(item, shape[0], unreadable));
  } else if (isDataMap(data)) {
    const fields = Object.entries(data).flatMap(([key, value]): [string, Data][] => {
      if (value === null) return [];
      const field = Object.entries(shape).find(([name]) => name.toLowerCase() === key.toLowerCase());
      if (!field) throw unreadable;
      return [[field[0], respelled(value, field[1], unreadable)]];
    });
    return Object.fromEntries(fields);
  }
  throw unreadable;
}

function behaviorIn(annotation: Cursor): Data {
  const unreadable = needsPerson(annotation, `${ANNOTATION} cannot be read; write the value as spec.behavior by hand`);
  if (isUndecided(annotation)) throw unreadable;
  try {
    return respelled(JSON.parse(annotation.text ?? '') as Data, BEHAVIOR, unreadable);
  } catch (error) {
    throw error instanceof SyntaxError ? unreadable : error;
  }
}

export function moveBehavior(root: Cursor, isPartial: boolean): void {
  const annotations = root.key('metadata', 'annotations');
  const annotation = annotations.key(ANNOTATION);
  if (!annotation.exists()) return;
  if (isPartial) {
    throw needsPerson(annotation, `${ANNOTATION} replaced the whole behavior, but a patch of spec.behavior is merged`);
  }
  const field = root.key('spec', 'behavior');
  const behavior = behaviorIn(annotation);
  requireSameBranch(annotation, field);
  if (isDataMap(behavior) && Object.keys(behavior).length > 0) put(field, fromData(behavior));
  const isAlone = annotations.children().length === 1 && !hasTemplatedMembers(annotations);
  (isAlone ? annotations : annotation).remove();
}
