import type { EditContext } from '../edit/edit-context.js';
import { kubeconfigChecks } from '../kubeconfig/validate.js';
import type { RepositoryFile } from '../repository/file.js';

export function contextOf(file: RepositoryFile, isFound: boolean = false): EditContext {
  return { file, isFound, checkKubeconfig: kubeconfigChecks(file.sourceOptions.file ?? 'config') };
}
