/** The API groups of files that configure a tool, and that no server takes. */
import { groupOf, KUSTOMIZE_GROUP } from './resource.js';

const TOOL_GROUPS = new Set([
  KUSTOMIZE_GROUP,
  'backstage.io',
  'scaffolder.backstage.io',
  'chainsaw.kyverno.io',
  'cli.kyverno.io',
  'eksctl.io',
  'k3d.io',
  'kind.x-k8s.io',
  'kpt.dev',
  'kuttl.dev',
  'skaffold',
]);

export const isToolConfiguration = (apiVersion: string | undefined): boolean => TOOL_GROUPS.has(groupOf(apiVersion));
