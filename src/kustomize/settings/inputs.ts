/** The local files and folders that a kustomization names, found without building it. */
import { resolveIn } from '../../files/paths.js';
import { inOneSpelling } from '../../files/spelling.js';
import { hasPlaceholder } from '../../schema/placeholders.js';
import { BuildFailure } from '../failure.js';
import type { BuildFiles } from '../files.js';
import { splitFileSource } from '../generators/sources.js';
import { readIfSound, readManifests } from '../gitops/manifests.js';
import type { BuiltResource } from '../resource.js';
import { textInString } from '../tree/read.js';
import type { BuiltScalar } from '../tree/tree.js';
import { isRemote } from '../workspace.js';
import { settingsOfPlugin } from './built-ins.js';
import { isInline, type Generator, type Kustomization } from './kustomization.js';

/** A `plugin` configures a generator or transformer. `data` is any other file that a build reads. */
export type FileRole = 'resource' | 'component' | 'patch' | 'plugin' | 'data';

export interface Input {
  readonly role: FileRole;
  readonly entry: BuiltScalar;
  /** Absolute, with its links as they are. It need not exist. */
  readonly path: string;
}

type Entries = readonly (BuiltScalar | undefined)[];

function inputsAmong(entries: Entries, role: FileRole, folder: string): Input[] {
  const isLocal = (entry: BuiltScalar): boolean =>
    entry.text !== '' && !isRemote(entry.text) && !isInline(entry) && !hasPlaceholder(entry.text);
  return entries
    .filter((entry) => entry !== undefined)
    .filter(isLocal)
    .map((entry) => ({ role, entry, path: inOneSpelling(resolveIn(folder, entry.text)) }));
}

export function filesOfGenerator({ envs, files }: Generator): Entries {
  return [...envs, ...files.map((entry) => ({ ...entry, text: splitFileSource(entry.text).path }))];
}

/** Those that the kustomization's own text names. */
export function writtenInputsOf(kustomization: Kustomization): Input[] {
  const { folder, plugins } = kustomization;
  const data = [
    ...kustomization.configurations,
    ...kustomization.crds,
    kustomization.openApiPath,
    ...kustomization.replacements.map(({ path }) => path),
    ...kustomization.helmCharts.flatMap(({ valuesFiles }) => valuesFiles),
    ...kustomization.generators.flatMap(filesOfGenerator),
  ];
  return [
    ...inputsAmong(kustomization.resources, 'resource', folder),
    ...inputsAmong(kustomization.components, 'component', folder),
    ...inputsAmong(
      kustomization.patches.map(({ path }) => path),
      'patch',
      folder,
    ),
    ...inputsAmong([...plugins.generators, ...plugins.transformers, ...plugins.validators], 'plugin', folder),
    ...inputsAmong(data, 'data', folder),
  ];
}

/** The configurations under `generators` or `transformers` as they are written: inline, in a file, or in a folder. */
export function pluginConfigurationsOf(
  entries: readonly BuiltScalar[],
  folder: string,
  files: BuildFiles,
): BuiltResource[] {
  const pathsOf = (entries: Entries, folder: string): string[] =>
    inputsAmong(entries, 'plugin', folder).map(({ path }) => files.loader.realPath(path));
  const configurations: BuiltResource[] = [];
  const paths = new Set(pathsOf(entries, folder));
  for (const path of paths) {
    if (files.loader.typeOf(path) === 'file') configurations.push(...readIfSound(files, path, readManifests));
    else for (const inner of pathsOf(files.kustomizationIn(path)?.resources ?? [], path)) paths.add(inner);
  }
  for (const entry of entries.filter(isInline)) {
    try {
      configurations.push(...readManifests(textInString(entry)));
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
    }
  }
  return configurations;
}

/** What the built-in plugins under `generators` and `transformers` set. */
export function pluginSettingsOf({ folder, plugins }: Kustomization, files: BuildFiles): Kustomization[] {
  const configurations = pluginConfigurationsOf([...plugins.generators, ...plugins.transformers], folder, files);
  return configurations.map(({ root }) => settingsOfPlugin(root, folder));
}

/** With the files that the configurations of its built-in plugins name. */
export function inputsOf(kustomization: Kustomization, files: BuildFiles): Input[] {
  return [kustomization, ...pluginSettingsOf(kustomization, files)].flatMap(writtenInputsOf);
}
