/** Warns of the patches and targets of a migrated resource that the run does not reach. */
import type { Cursor } from '../../cursor/cursor.js';
import type { BuildFile } from '../../schema/build.js';
import { describeResource, resourcesOf } from '../../schema/resource.js';
import { escapeInRegExp } from '../../support/messages.js';
import { textAt } from '../../yaml/lookup.js';
import { MOVED_FIELDS } from './moved-fields.js';
import { fits, partsOf } from './selectors.js';

export function warnOfPatchesLeftBehind(root: Cursor): void {
  const { file, resource, holder, isSelected } = root.scope;
  const { apiVersion = '', kind = '' } = resource;
  if (holder || resource.document.template) return;
  const { version } = partsOf(apiVersion);
  const namesVersion = new RegExp(`${escapeInRegExp(apiVersion)}\\b|\\bversion["']?: *["']?${version}\\b`);
  const movedKeys = MOVED_FIELDS[kind]?.fields.map(({ key }) => `/${key}`) ?? [];
  const isLeft = ({ documents, isInRun }: BuildFile, isAimed: boolean): boolean =>
    documents.some(
      (document) =>
        (isAimed || document.text.includes(kind)) &&
        (namesVersion.test(document.text) || movedKeys.some((key) => document.text.includes(key))) &&
        !(isInRun && resourcesOf(document).some((one) => isSelected?.(one) !== false)),
    );
  const names = (file?.buildsAround() ?? []).flatMap((build) => [
    ...(isLeft(build.file, false) ? [build.file.name] : []),
    ...build
      .patchFiles()
      .filter(({ file: patch, target }) => isLeft(patch, target !== undefined && fits(textAt(target, 'kind'), kind)))
      .map(({ file: patch }) => patch.name),
  ]);
  for (const name of new Set(names)) {
    const message = `${name} may refer to ${describeResource(resource)} in ${apiVersion}, and is not part of this run`;
    root.key('apiVersion').note('warning', `${message}; migrate both together`);
  }
}
