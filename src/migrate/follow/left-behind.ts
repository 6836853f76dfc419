/** Warns of the patches and targets of a migrated resource that the run does not reach. */
import type { Cursor } from '../../cursor/cursor.js';
import { displayPath } from '../../files/paths.js';
import { matchesField, patchFilesOf } from '../../repository/patch-files.js';
import { describeResource, resourcesOf } from '../../schema/resource.js';
import { escapeInRegExp } from '../../support/messages.js';
import { textAt } from '../../yaml/lookup.js';
import { fileOf, indexAround, kustomizationsAbove } from '../builds/lookup.js';
import { pathInRun } from '../builds/written-resource.js';
import { partsOf } from './matcher.js';
import { MOVED_FIELDS } from './moved-fields.js';

export function warnOfPatchesLeftBehind(root: Cursor): void {
  const file = fileOf(root.scope);
  const { resource, holder, isSelected } = root.scope;
  const { apiVersion = '', kind = '' } = resource;
  if (!file || holder || resource.document.template) return;
  const { repository } = file;
  const { version } = partsOf(apiVersion);
  const namesVersion = new RegExp(`${escapeInRegExp(apiVersion)}\\b|\\bversion["']?: *["']?${version}\\b`);
  const movedKeys = MOVED_FIELDS[kind]?.fields.map(({ key }) => `/${key}`) ?? [];
  const isLeft = (path: string, isTargeted: boolean): boolean =>
    repository
      .documentsOf(path)
      .some(
        (document) =>
          (isTargeted || document.text.includes(kind)) &&
          (namesVersion.test(document.text) || movedKeys.some((key) => document.text.includes(key))) &&
          !(pathInRun(repository, path) && resourcesOf(document).some((other) => isSelected?.(other) !== false)),
      );
  const kustomizations = kustomizationsAbove(file);
  const declarations = (indexAround(file)?.fedBy([file.path]) ?? []).flatMap((build) => build.declaration ?? []);
  const settingsFiles = [...kustomizations, ...declarations.map((it) => it.resource)].map(({ origin }) => origin.file);
  const patchFiles = kustomizations
    .flatMap((kustomization) => patchFilesOf(kustomization, repository.builder.files))
    .filter(({ path, target }) => isLeft(path, target !== undefined && matchesField(textAt(target, 'kind'), kind)));
  const paths = [
    ...settingsFiles.filter((path) => path !== file.path && isLeft(path, false)),
    ...patchFiles.map(({ path }) => path),
  ];
  for (const name of new Set(paths.map((path) => displayPath(path)))) {
    const message = `${name} may refer to ${describeResource(resource)} in ${apiVersion}, and is not part of this run`;
    root.key('apiVersion').report('migration-check', `${message}; migrate both together`);
  }
}
