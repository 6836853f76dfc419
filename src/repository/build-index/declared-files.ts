/** The files of a repository that bear on which builds it has, found by scanning their text. */
import { KyeditError } from '../../support/errors.js';
import type { Loader } from '../../kustomize/loader.js';
import { KUSTOMIZATION_NAMES } from '../../kustomize/settings/kustomization.js';

const GITOPS_VERSION = /apiVersion["']?\s*:\s*["']?(?:(?:kustomize|source)\.toolkit\.fluxcd\.io|argoproj\.io)\//;
const GITOPS_KIND = /kind["']?\s*:\s*["']?(?:Kustomization|Application|GitRepository|OCIRepository|Bucket)\b/;

export const mayBeBuildFile = (name: string): boolean => /\.ya?ml$/.test(name) || KUSTOMIZATION_NAMES.includes(name);

/** Whether a text may hold a Flux Kustomization, a Flux source or an Argo CD Application. */
export const mayDeclare = (text: string): boolean => GITOPS_VERSION.test(text) && GITOPS_KIND.test(text);

const DECLARATION = /apiVersion["']?\s*:\s*["']?(?:kustomize\.toolkit\.fluxcd\.io|argoproj\.io)\//g;
const PATH_VALUE = /\bpath["']?\s*:\s*["']?([^\s"',}]*)/g;

/** The text of each resource that may be a Flux Kustomization or an Application, from its `apiVersion` on. */
function* declarationTextsIn(text: string): Generator<string> {
  for (const { index } of text.matchAll(DECLARATION)) {
    const column = index - text.lastIndexOf('\n', index) - 1;
    const end = new RegExp(`\n(?:---|.{${column}}apiVersion)`, 'g');
    end.lastIndex = index;
    const declaration = text.slice(index, end.exec(text)?.index);
    if (/\b(?:sourceRef|repoURL)\b/.test(declaration)) yield declaration;
  }
}

/**
 * The paths that a text's declarations may deploy, and a few more. The root of a source is the empty path; outside a
 * git repository, only the source of `flux bootstrap` can have its root here.
 */
export function declaredPathsIn(text: string, isInGit: boolean): Set<string> {
  const paths = new Set<string>();
  for (const declaration of declarationTextsIn(text)) {
    const written = Array.from(declaration.matchAll(PATH_VALUE), ([, path]) => path!.replace(/^\.?\/*$/, ''));
    const mayBeRoot = isInGit || /name["']?\s*:\s*["']?flux-system/.test(declaration);
    for (const path of written.length > 0 ? written : ['']) if (path !== '' || mayBeRoot) paths.add(path);
  }
  return paths;
}

/** Empty for a file that is missing or cannot be read. */
export function textOrNothing(loader: Loader, path: string): string {
  try {
    return loader.typeOf(path) === 'file' ? loader.text(path) : '';
  } catch (error) {
    if (error instanceof KyeditError) return '';
    throw error;
  }
}
