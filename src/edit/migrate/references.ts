/** A reference to a resource by `apiVersion` and `kind` follows the resource to its new version. */
import { successorOf } from '../../schema/old-versions.js';
import { stringNode } from '../../yaml/data.js';
import { valueAt } from '../../yaml/lookup.js';
import type { Cursor } from '../cursor/cursor.js';

/** Under `spec`, in any kind: the autoscalers of Kubernetes and KEDA, Flagger's canaries, and Argo's rollouts. */
const REFERENCES = ['scaleTargetRef', 'targetRef', 'autoscalerRef', 'ingressRef', 'workloadRef'];

export function followVersion(reference: Cursor): void {
  const apiVersion = reference.key('apiVersion');
  const successor = successorOf(apiVersion.text, reference.key('kind').text);
  if (successor) apiVersion.set(stringNode(successor));
}

export function followReferences(root: Cursor): void {
  const spec = valueAt(root.value, 'spec');
  if (root.scope.resource.kind === undefined) return;
  for (const name of REFERENCES) if (valueAt(spec, name, 'apiVersion')) followVersion(root.key('spec', name));
  if (root.scope.resource.kind !== 'HorizontalPodAutoscaler' || !valueAt(spec, 'metrics')) return;
  for (const metric of root.key('spec', 'metrics').children()) followVersion(metric.key('object', 'describedObject'));
}
