/** A reference to a resource by `apiVersion` and `kind` follows the resource to its new version. */
import type { Cursor } from '../cursor/cursor.js';
import { successorOf } from '../schema/old-versions.js';
import { stringNode } from '../yaml/data.js';
import { itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';

/** Under `spec`, in any kind: the autoscalers of Kubernetes and KEDA, Flagger's canaries, and Argo's rollouts. */
const REFERENCES = ['scaleTargetRef', 'targetRef', 'autoscalerRef', 'ingressRef', 'workloadRef'];

export function followVersion(reference: Cursor): void {
  const apiVersion = reference.key('apiVersion');
  const successor = successorOf(apiVersion.text, reference.key('kind').text);
  if (successor) apiVersion.set(stringNode(successor));
}

/** Asked of the nodes, as a cursor refuses a key that a template has in two branches, even where both are current. */
const mayBeOld = (reference: Value | undefined): boolean =>
  reference?.kind === 'map' && reference.entries.some((entry) => /\/v\d(alpha|beta)/.test(textAt(entry.value) ?? ''));

export function followReferences(root: Cursor): void {
  const { kind } = root.scope.resource;
  const spec = kind === undefined ? undefined : valueAt(root.value, 'spec');
  for (const name of REFERENCES) if (mayBeOld(valueAt(spec, name))) followVersion(root.key('spec', name));
  if (kind !== 'HorizontalPodAutoscaler') return;
  for (const [index, metric] of itemsAt(spec, 'metrics').entries()) {
    if (!mayBeOld(valueAt(metric, 'object', 'describedObject'))) continue;
    followVersion(root.key('spec', 'metrics').index(index).key('object', 'describedObject'));
  }
}
