/** Every change of shape. A kind that is not here changes only its `apiVersion`. */
import type { Cursor } from '../../cursor/cursor.js';
import type { ShapeChange } from '../migration.js';
import { followReferences } from '../references.js';
import { accessReview } from './access-review.js';
import { autoscaler } from './autoscaler.js';
import { budget } from './budget.js';
import { crd } from './crd.js';
import { endpointSlice } from './endpoint-slice.js';
import { event } from './event.js';
import { clusterExternalSecret, externalSecret } from './external-secret.js';
import { ingress } from './ingress.js';
import { priorityLevel } from './priority-level.js';
import { roleBinding } from './role-binding.js';
import { runtimeClass } from './runtime-class.js';
import { signingRequest } from './signing-request.js';
import { webhooks } from './webhooks.js';
import { workload } from './workload.js';

/** By the group of the new version, and the kind. */
export const SHAPE_CHANGES: Record<string, ShapeChange> = {
  'apps Deployment': workload,
  'apps DaemonSet': workload,
  'apps ReplicaSet': workload,
  'apps StatefulSet': workload,
  'networking.k8s.io Ingress': ingress,
  'autoscaling HorizontalPodAutoscaler': autoscaler,
  'policy PodDisruptionBudget': budget,
  'admissionregistration.k8s.io MutatingWebhookConfiguration': webhooks,
  'admissionregistration.k8s.io ValidatingWebhookConfiguration': webhooks,
  'apiextensions.k8s.io CustomResourceDefinition': crd,
  'flowcontrol.apiserver.k8s.io PriorityLevelConfiguration': priorityLevel,
  'certificates.k8s.io CertificateSigningRequest': signingRequest,
  'authorization.k8s.io SubjectAccessReview': accessReview,
  'authorization.k8s.io LocalSubjectAccessReview': accessReview,
  'discovery.k8s.io EndpointSlice': endpointSlice,
  'events.k8s.io Event': event,
  'node.k8s.io RuntimeClass': runtimeClass,
  'rbac.authorization.k8s.io RoleBinding': roleBinding,
  'rbac.authorization.k8s.io ClusterRoleBinding': roleBinding,
  'external-secrets.io ExternalSecret': externalSecret,
  'external-secrets.io ClusterExternalSecret': clusterExternalSecret,
};

/** These see every document, whatever its version, after its own change of shape. */
export const EVERY_RESOURCE: ((root: Cursor) => void)[] = [followReferences];
