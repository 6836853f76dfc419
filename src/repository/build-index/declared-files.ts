/** The files of a repository that bear on which builds it has, found by scanning their text. */
import { KyeditError } from '../../support/errors.js';
import type { Loader } from '../../kustomize/loader.js';
import { KUSTOMIZATION_NAMES } from '../../kustomize/settings/kustomization.js';

const GITOPS_VERSION = /apiVersion["']?\s*:\s*["']?(?:(?:kustomize|source)\.toolkit\.fluxcd\.io|argoproj\.io)\//;
const GITOPS_KIND = /kind["']?\s*:\s*["']?(?:Kustomization|Application|GitRepository|OCIRepository|Bucket)\b/;

export const mayBeBuildFile = (name: string): boolean => /\.ya?ml$/.test(name) || KUSTOMIZATION_NAMES.includes(name);

/** Whether a text may hold a Flux Kustomization, a Flux source or an Argo CD Application. */
export const mayDeclare = (text: string): boolean => GITOPS_VERSION.test(text) && GITOPS_KIND.test(text);

/** Empty for a file that is missing or cannot be read. */
export function textOrNothing(loader: Loader, path: string): string {
  try {
    return loader.typeOf(path) === 'file' ? loader.text(path) : '';
  } catch (error) {
    if (error instanceof KyeditError) return '';
    throw error;
  }
}
