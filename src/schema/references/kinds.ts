/** What a reference names: a kind in a group, and whether it has a namespace. */
import { groupOf } from '../resource.js';

export interface ObjectType {
  kind: string;
  /** Undefined where a reference does not say, so that any group will do. */
  group: string | undefined;
}

/** The built-in kinds have moved between `apps`, `extensions` and the like, so these groups count as one group. */
export function groupNamed(group: string): string {
  return group.includes('.') ? group : '';
}

/** From `Kind` or `Kind.group`. */
export function parseType(text: string): ObjectType {
  const dot = text.indexOf('.');
  return dot < 0 ? { kind: text, group: '' } : { kind: text.slice(0, dot), group: text.slice(dot + 1) };
}

export function typeOfResource({ apiVersion, kind = '' }: { apiVersion?: string; kind?: string }): ObjectType {
  return { kind, group: apiVersion === undefined ? undefined : groupNamed(groupOf(apiVersion)) };
}

export function isSameType(a: ObjectType, b: ObjectType): boolean {
  return a.kind === b.kind && (a.group === undefined || b.group === undefined || a.group === b.group);
}

const CLUSTER_WIDE =
  /^(?:Namespace|Node|PersistentVolume|CustomResourceDefinition|APIService|FlowSchema|PriorityLevelConfiguration|CSIDriver|PodSecurityPolicy|Cluster[A-Z]\w*|(?:Storage|Priority|Runtime|Ingress|Gateway|Device|VolumeAttributes|VolumeSnapshot)Class|(?:Validating|Mutating)(?:WebhookConfiguration|AdmissionPolicy|AdmissionPolicyBinding))$/;

/** By the name alone, so that no schema has to be loaded. */
export function isClusterWide(kind: string): boolean {
  return CLUSTER_WIDE.test(kind);
}
