/** What the parts of a build that kyedit cannot see may have put right. */
import type { Finding } from '../../diagnostics/finding.js';
import type { Build } from '../../kustomize/builder.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { readIfSound } from '../../kustomize/gitops/manifests.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { isReplacementTarget } from '../../kustomize/selector.js';
import type { Kustomization, Replacement } from '../../kustomize/settings/kustomization.js';
import { splitFieldPath } from '../../kustomize/transformers/field-path.js';
import { readReplacementFile } from '../../kustomize/transformers/replacements.js';
import { resolveIn } from '../../files/paths.js';

function replacementsOf({ replacements, folder }: Kustomization, files: BuildFiles): Replacement[] {
  return replacements.flatMap((entry) => {
    if (!entry.path) return entry;
    const path = files.loader.realPath(resolveIn(folder, entry.path.text));
    return files.loader.typeOf(path) === 'file' ? readIfSound(files, path, readReplacementFile) : [];
  });
}

/** A resource that is not here may be the source of a replacement, or the account that a subject follows. */
export function mayComeFromUnknown(
  { path = '' }: Finding,
  resource: BuiltResource,
  { trace }: Build,
  files: BuildFiles,
): boolean {
  const isMissingParts =
    trace.all('unknowns').some(({ type }) => type !== 'variables') ||
    trace.all('failures').some(({ rule }) => rule === 'missing-file');
  if (!isMissingParts) return false;
  const kustomizations = trace.all('kustomizations');
  if (/^subjects\[\d+\]\.namespace$/.test(path)) return kustomizations.some(({ namespace }) => namespace);
  const lastKey = path.replace(/\]$/, '');
  return kustomizations
    .flatMap((kustomization) => replacementsOf(kustomization, files))
    .flatMap(({ targets = [] }) => targets)
    .filter(({ select, reject }) => select && isReplacementTarget(select, reject, resource))
    .some(({ fieldPaths }) => fieldPaths.some(({ text }) => lastKey.endsWith(splitFieldPath(text).at(-1) ?? '')));
}
