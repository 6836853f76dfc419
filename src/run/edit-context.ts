import { IgnoredRules } from '../diagnostics/ignored-rules.js';
import type { EditContext } from '../edit/edit-context.js';
import { kubeconfigChecks } from '../kubeconfig/validate.js';
import type { RepositoryFile } from '../repository/file.js';
import type { FindingFilter } from '../schema/file-context.js';
import { errorsAfterBuild } from './errors-after-build.js';

export function contextOf(
  file: RepositoryFile,
  isFound: boolean = false,
): EditContext & { filterFindings: FindingFilter } {
  const filterFindings: FindingFilter = (findings, resource, catalog) => {
    if (findings.length === 0) return findings;
    const ignored = new IgnoredRules(file.repository.ignoredRules, resource.document.source.text);
    return errorsAfterBuild(
      findings.filter((finding) => !ignored.covers(finding)),
      resource,
      { file, catalog, isUnsaved: true },
    );
  };
  return { file, isFound, filterFindings, checkKubeconfig: kubeconfigChecks(file.sourceOptions.file ?? 'config') };
}
