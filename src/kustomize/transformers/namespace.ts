import { BuildFailure } from '../failure.js';
import type { FieldSpec } from '../field-specs.js';
import { changeField, changeFields, requireScalar, type FieldChange } from '../field-walk.js';
import { BUILT_IN_SCHEMAS } from '../merge-keys.js';
import { withIdentityRecorded, withRoot, type BuiltResource } from '../resource.js';
import { writtenBy } from '../tree/origin.js';
import { stringOver } from '../tree/scalars.js';
import {
  builtAt,
  builtTextAt,
  isNull,
  mapChildren,
  withMember,
  type BuiltScalar,
  type BuiltValue,
} from '../tree/tree.js';
import type { Workspace } from '../workspace.js';

export interface NamespaceSettings {
  readonly namespace: BuiltScalar;
  readonly fieldSpecs: readonly FieldSpec[];
  readonly isForUnsetOnly?: boolean;
  /** Which subjects of a binding get the namespace: `defaultOnly`, `allServiceAccounts` or `none`. */
  readonly subjects?: string;
}

const OWN_NAMESPACE: FieldSpec = { group: '', version: '', kind: '', path: 'metadata/namespace', creates: true };
const isBinding = (kind: string): boolean => kind === 'RoleBinding' || kind === 'ClusterRoleBinding';

/** The change that the settings make to each resource. */
export function namespaceSetter(
  settings: NamespaceSettings,
  workspace: Workspace,
): (resource: BuiltResource) => BuiltResource {
  const { namespace, isForUnsetOnly, subjects: mode = 'defaultOnly' } = settings;
  const origin = writtenBy('namespace', namespace.origin);
  const change = (old: BuiltValue | undefined): BuiltValue =>
    isForUnsetOnly && builtTextAt(old) ? old! : stringOver(requireScalar(old, 'namespace'), namespace.text, origin);
  const field: FieldChange = { change, createdBy: origin };
  const isMoved = (subject: BuiltValue): boolean =>
    mode === 'allServiceAccounts'
      ? builtTextAt(subject, 'kind') === 'ServiceAccount'
      : builtTextAt(subject, 'name') === 'default';
  const moveSubject = (subject: BuiltValue): BuiltValue => {
    if (mode === 'none' || isNull(subject)) return subject;
    if (subject.kind !== 'map') throw new BuildFailure('a subject of a binding has to be a map', subject.origin);
    return isMoved(subject) ? withMember(subject, 'namespace', change(builtAt(subject, 'namespace'))) : subject;
  };
  const specs = settings.fieldSpecs.filter(
    ({ kind, path }) => path !== OWN_NAMESPACE.path && !(isBinding(kind) && path === 'subjects/namespace'),
  );
  // Only the core group's Namespace is renamed.
  const specsBeyondCore = specs.filter(({ path }) => path !== 'metadata/name');
  const { isClusterScoped } = workspace.schemas ?? BUILT_IN_SCHEMAS;
  return (resource) => {
    const { apiVersion, kind } = resource;
    let { root } = resource;
    if (!isClusterScoped(apiVersion, kind)) root = changeField(root, OWN_NAMESPACE, field);
    const subjects = isBinding(kind) ? builtAt(root, 'subjects') : undefined;
    if (subjects) root = withMember(root, 'subjects', mapChildren(subjects, moveSubject));
    return changeFields(withRoot(resource, root), apiVersion === 'v1' ? specs : specsBeyondCore, field);
  };
}

export function setNamespace(settings: NamespaceSettings, workspace: Workspace): void {
  const setIn = namespaceSetter(settings, workspace);
  workspace.resources.update((resource) => setIn(withIdentityRecorded(resource)));
  workspace.resources.requireDistinct(settings.namespace.origin);
}
