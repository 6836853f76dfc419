import type { RuleTable } from './definition.js';

/** What `validate` finds in a file. An edit warns under the same names of a fault that it brings in. */
export const VALIDATION_RULES = {
  syntax: {
    level: 'error',
    summary: 'the text is not YAML that Kubernetes reads, or is read in another way than it looks',
  },
  'unknown-field': { level: 'error', summary: 'a field is not in the schema of its kind' },
  'missing-field': { level: 'error', summary: 'a required field is missing' },
  'wrong-type': { level: 'error', summary: 'a value has another type than its field takes' },
  'duplicate-key': { level: 'error', summary: 'a map has a key twice, so the first value is lost' },
  'bad-name': {
    level: 'error',
    summary: 'a name, host, label, port name or data key has a form that Kubernetes refuses',
  },
  'bad-value': { level: 'error', summary: 'a value is outside the enum, range, pattern or format of its field' },
  'removed-api': { level: 'error', summary: 'an apiVersion is no longer served, or is due to go' },
  'deprecated-field': { level: 'warning', summary: 'a kustomization uses a deprecated field' },
  'unknown-kind': { level: 'error', summary: 'an API group has no such kind or version' },
  'no-volume': { level: 'error', summary: 'a container mounts a volume that its pod does not have' },
  'restart-policy': { level: 'error', summary: 'a workload has a restartPolicy that its kind does not allow' },
  'selector-mismatch': { level: 'error', summary: "a workload's selector does not match the labels of its pods" },
  'duplicate-name': { level: 'error', summary: 'two containers, volumes, ports or resources have the same name' },
  'duplicate-item': { level: 'error', summary: 'a list has the same key or member twice' },
  conflict: { level: 'error', summary: 'two fields exclude or contradict each other' },
  'crd-rule': { level: 'error', summary: "a value breaks a CRD's CEL rule, oneOf, anyOf, allOf or not" },
  'bad-hook': { level: 'warning', summary: 'a Helm, Argo CD or lifecycle hook has a value that does not work' },
  'dangling-reference': { level: 'error', summary: 'a reference names something that is not defined' },
  'missing-file': { level: 'error', summary: 'a kustomization or kubeconfig names a file that does not exist' },
  'duplicate-file': { level: 'error', summary: 'a kustomization lists a file twice' },
  'bad-certificate': { level: 'error', summary: 'a certificate or key in a kubeconfig cannot be read' },
  'expired-certificate': {
    level: 'error',
    summary: 'a certificate in a kubeconfig has expired, or will within 14 days',
  },
  'build-fails': { level: 'error', summary: 'kustomize, Flux or Argo CD would refuse to build this' },
  'missing-path': { level: 'warning', summary: 'the `path` of Flux or Argo CD is not in its own repository' },
  'missing-dependency': { level: 'warning', summary: "Flux's `dependsOn` names nothing in the repository" },
  'dependency-cycle': { level: 'warning', summary: "Flux's `dependsOn` forms a cycle" },
  'bad-helm-values': { level: 'warning', summary: 'Helm values in a string are not YAML' },
} satisfies RuleTable;
