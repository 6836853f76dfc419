/** Every change of shape. A kind that is not here changes only its `apiVersion`. */
import type { Cursor } from '../../cursor/cursor.js';
import { helmRelease } from '../flux/helm-release.js';
import { imageRepository, imageUpdateAutomation } from '../flux/images.js';
import { fluxKustomization } from '../flux/kustomization.js';
import { bucket, gitRepository, helmChart, helmRepository } from '../flux/sources.js';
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
  'helm.toolkit.fluxcd.io HelmRelease': helmRelease,
  'kustomize.toolkit.fluxcd.io Kustomization': fluxKustomization,
  'source.toolkit.fluxcd.io GitRepository': gitRepository,
  'source.toolkit.fluxcd.io HelmChart': helmChart,
  'source.toolkit.fluxcd.io HelmRepository': helmRepository,
  'source.toolkit.fluxcd.io Bucket': bucket,
  'image.toolkit.fluxcd.io ImageRepository': imageRepository,
  'image.toolkit.fluxcd.io ImageUpdateAutomation': imageUpdateAutomation,
};

/** These steps run on every document, whatever its version, after the change of shape. */
export const EVERY_RESOURCE: ((root: Cursor) => void)[] = [followReferences];
