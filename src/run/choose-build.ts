/** The build that `-k` names: a folder with a kustomization, or what a Flux Kustomization or an Application deploys. */
import { basename, dirname, resolve } from 'node:path';
import { inOneSpelling } from '../files/spelling.js';
import type { Build } from '../kustomize/builder.js';
import { describeDeclaration } from '../kustomize/gitops/declaration.js';
import { KUSTOMIZATION_NAMES } from '../kustomize/settings/kustomization.js';
import type { Wording } from '../options/wording.js';
import type { FinalBuild } from '../repository/build-index/final-build.js';
import type { Repository } from '../repository/repository.js';
import { KyeditError } from '../support/errors.js';
import { listed } from '../support/messages.js';

export interface ChosenBuild {
  readonly build: Build;
  /** Set if this is what Flux or Argo CD builds. */
  readonly declared: FinalBuild | undefined;
  /** For messages. */
  readonly name: string;
}

/** The builds that Flux or Argo CD makes of a folder, or that a file declares. */
export function declaredBuildsAt(path: string, repository: Repository): FinalBuild[] {
  return repository
    .buildIndexAround(path)
    .finalBuilds.filter(
      ({ folder, declaration }) => declaration && [folder, declaration.resource.origin.file].includes(path),
    );
}

const nameOf = ({ declaration }: FinalBuild): string => declaration!.resource.name;

/** What goes after `#`: the name. Builds with the same name, as in two clusters, are `web:1` and `web:2`. */
export function labelAmong(builds: readonly FinalBuild[], build: FinalBuild): string {
  const sameNamed = builds.filter((other) => nameOf(other) === nameOf(build));
  return sameNamed.length > 1 ? `${nameOf(build)}:${sameNamed.indexOf(build) + 1}` : nameOf(build);
}

function describeChoices(file: string, builds: readonly FinalBuild[]): string {
  const describe = (build: FinalBuild): string => {
    const label = labelAmong(builds, build);
    if (label === nameOf(build)) return `${file}#${label}`;
    let top = build;
    while (top.parent) top = top.parent;
    return `${file}#${label} (${describeDeclaration(build.declaration!)}${top === build ? '' : `, from ${top.name}`})`;
  };
  return listed(builds.map(describe));
}

/** `target` is a folder or a file, perhaps with `#NAME` for one of the Flux Kustomizations or Applications there. */
export function chooseBuild(target: string, repository: Repository, { option }: Wording): ChosenBuild {
  const { builder } = repository;
  const { loader } = builder.files;
  const pathOf = (name: string): string => loader.realPath(resolve(inOneSpelling(name)));
  const [, file = target, label] = (loader.typeOf(pathOf(target)) ? undefined : /^(.+)#([^#/]+)$/s.exec(target)) ?? [];
  if (file === '') throw new KyeditError('USAGE', `${option('kustomize')} is empty; name a folder`);
  const path = pathOf(file);
  const type = loader.typeOf(path);
  const takes = `${option('kustomize')} takes the folder of a kustomization, or the file of a Flux Kustomization or an Argo CD Application`;
  if (!type) throw new KyeditError('FILE', `there is no such folder; ${takes}`, { file });
  const plainBuildOf = (folder: string): ChosenBuild | undefined => {
    const build = label === undefined ? builder.build(folder) : undefined;
    return build && { build, declared: undefined, name: loader.displayName(folder) };
  };
  const plain = type === 'folder' ? plainBuildOf(path) : undefined;
  if (plain) return plain;

  const builds = declaredBuildsAt(path, repository);
  if (builds.length === 0) {
    const own = type === 'file' && KUSTOMIZATION_NAMES.includes(basename(path)) && plainBuildOf(dirname(path));
    if (own) return own;
    const problem =
      type === 'file'
        ? 'this file deploys no folder of its repository'
        : `${label === undefined ? 'this folder has no kustomization, and ' : ''}neither Flux nor Argo CD builds this folder`;
    throw new KyeditError('FILE', `${problem}; ${takes}`, { file });
  }
  const isLabelled = (build: FinalBuild): boolean =>
    [undefined, nameOf(build), labelAmong(builds, build)].includes(label);
  const [declared, second] = builds.filter(isLabelled);
  if (!declared || second) {
    const problem = second ? 'this path has several builds' : `no build here is named ${label}`;
    throw new KyeditError(
      second ? 'AMBIGUOUS' : 'NOT_FOUND',
      `${problem}; choose from ${describeChoices(file, builds)}`,
      { file },
    );
  }
  return {
    build: repository.buildIndexAround(path).build(declared),
    declared,
    name: loader.displayName(declared.folder),
  };
}
