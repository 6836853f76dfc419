import type { Cursor } from '../../cursor/cursor.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { move, putDefault } from '../move.js';
import { isSet, membersOf, spelledOut } from '../spelled-out.js';
import { moveBehavior } from './autoscaler-behavior.js';

type Target = [old: string, type: string, field: string];

const UTILIZATION: Target = ['targetAverageUtilization', 'Utilization', 'averageUtilization'];
const AVERAGE: Target = ['targetAverageValue', 'AverageValue', 'averageValue'];
const VALUE: Target = ['targetValue', 'Value', 'value'];

/** For each source of a metric, its old targets. Only the first target that is set counted. */
const TARGETS: Record<string, Target[]> = {
  resource: [UTILIZATION, AVERAGE],
  containerResource: [UTILIZATION, AVERAGE],
  pods: [AVERAGE],
  object: [['averageValue', 'AverageValue', 'averageValue'], VALUE],
  external: [VALUE, AVERAGE],
};

function reshapeSource(source: Cursor, targets: Target[]): void {
  // An object's `target` named the object, and now holds the target value.
  if (source.name === 'object' && !source.key('target', 'type').exists()) {
    move(source.key('target'), source.key('describedObject'));
  }
  move(source.key('metricName'), source.key('metric', 'name'));
  for (const old of ['selector', 'metricSelector']) move(source.key(old), source.key('metric', 'selector'));
  const [first, ...ignored] = targets.filter(([old]) => isSet(source.key(old)));
  if (!first) {
    if (isSet(source.key('target', 'type'))) return;
    throw needsPerson(source, `${source} has no target; set ${targets.map(([old]) => old).join(' or ')}`);
  }
  const [old, type, field] = first;
  putDefault(source.key('target', 'type'), type, { before: source.key(old) });
  move(source.key(old), source.key('target', field));
  for (const [other] of ignored) source.key(other).remove();
}

export function reshapeMetric(metric: Cursor): void {
  for (const [name, targets] of Object.entries(TARGETS)) {
    const source = spelledOut(metric).key(name);
    if (isSet(source)) reshapeSource(spelledOut(source), targets);
  }
}

export function autoscaler(root: Cursor, { from, isPartial }: Migration): void {
  if (from !== 'autoscaling/v2beta1') return;
  moveBehavior(root, isPartial);
  membersOf(spelledOut(root.key('spec')).key('metrics')).forEach(reshapeMetric);
  // The server writes the current metrics again, and the new version has no field for the old shape.
  root.key('status', 'currentMetrics').remove();
}
