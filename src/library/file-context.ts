import { kubeconfigChecks } from '../kubeconfig/validate.js';
import { findPatches } from '../repository/kustomize-patches.js';
import type { ValidationContext } from '../schema/validate/index.js';

const NAMED_AS_PATCH = /(^|[-_./])patch\.\w+$/;

/** What validation needs to know of a file's surroundings. Nothing is looked up until it is asked for. */
export function contextOfFile(name: string | undefined): ValidationContext {
  return {
    isPatch: () => name !== undefined && (NAMED_AS_PATCH.test(name) || findPatches([name]).size > 0),
    checkKubeconfig: kubeconfigChecks(name ?? 'config'),
  };
}
