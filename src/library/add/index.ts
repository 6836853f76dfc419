/** Lists files and folders in a kustomization. */
import { basename, dirname, join, resolve } from 'node:path';
import { GUARD_FIELDS } from '../../edit/operations/definition.js';
import { inOneSpelling } from '../../files/spelling.js';
import type { Loader } from '../../kustomize/loader.js';
import { isNamedAsKustomization } from '../../kustomize/settings/kustomization.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { isRemote } from '../../kustomize/workspace.js';
import { pickFields, type Given } from '../../options/field.js';
import { Repository } from '../../repository/repository.js';
import { findConfig } from '../../run/config.js';
import { namesOf, type Targets } from '../../run/inputs.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import { checkOptions, REPORTING_OPTIONS, requireText, SCHEMAS_OPTION, WRITE_OPTIONS } from '../../run/options.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { KyeditError } from '../../support/errors.js';
import { EDIT_FILES_OPTIONS, editFiles, type EditFilesReport } from '../edit/edit-files.js';
import { isNamedAsPatch } from './choose-list.js';
import { ENTRY_FIELDS, Listing } from './listing.js';

const EDIT_OPTIONS = {
  ...SCHEMAS_OPTION,
  ...WRITE_OPTIONS,
  ...STRICT_OPTION,
  ...REPORTING_OPTIONS,
  aliases: GUARD_FIELDS.aliases,
  inPlace: EDIT_FILES_OPTIONS.inPlace,
  listChanges: EDIT_FILES_OPTIONS.listChanges,
};

export const ADD_OPTIONS = { ...ENTRY_FIELDS, ...EDIT_OPTIONS };
export type AddOptions = Given<typeof ADD_OPTIONS>;

/** A kustomization's file stands for its folder. */
const asListed = (path: string): string => (isNamedAsKustomization(path) ? dirname(path) : path);

function kustomizationFolder(name: string, { builder: { files } }: Repository): string {
  const folder = files.loader.realPath(asListed(resolve(inOneSpelling(name))));
  const type = files.loader.typeOf(folder);
  const kustomization = type === 'folder' ? files.kustomizationIn(folder) : undefined;
  if (!kustomization) {
    const problem = {
      file: 'this is no kustomization (set adds keys and items to a file)',
      folder: 'this folder has no kustomization',
      none: 'there is no such folder',
    };
    const hint = 'name the folder of a kustomization first, and then what to list there';
    throw new KyeditError('FILE', `${problem[type ?? 'none']}; ${hint}`, { file: name });
  }
  const unreadable = kustomization.failures.find(({ rule }) => rule === 'syntax');
  if (unreadable) throw new KyeditError('SYNTAX', unreadable.message, locationOfOrigin(unreadable.origin));
  return folder;
}

/** From the working folder or, failing that, from the kustomization's. A link keeps its own name. */
function locate(name: string, folder: string, loader: Loader): string | undefined {
  const found = [resolve(inOneSpelling(name)), resolve(folder, name)].find((path) => loader.typeOf(path));
  if (found === undefined && isRemote(name)) return undefined;
  if (found === undefined) throw new KyeditError('FILE', 'there is no such file or folder', { file: name });
  const path = asListed(found);
  return join(loader.realPath(dirname(path)), basename(path));
}

/** Lists each path once, under `resources`, `components` or `patches` by what it is. What breaks a build is refused. */
export async function addToKustomization(
  kustomization: string,
  paths: Targets,
  given: AddOptions = {},
): Promise<EditFilesReport> {
  requireText('the folder', kustomization);
  const options = checkOptions('addToKustomization', ADD_OPTIONS, given);
  const { wording, aliases, under, target } = options;
  if (target !== undefined && (under ?? 'patches') !== 'patches')
    throw new KyeditError('USAGE', `${wording.option('target')} is only for a patch`);
  await recoverKilledRuns([kustomization], options);
  const repository = new Repository([], findConfig()?.ignore);
  const { loader } = repository.builder.files;
  const folder = kustomizationFolder(kustomization, repository);
  // A shell's `*.yaml` brings the kustomization itself along.
  const entries = namesOf(paths)
    .map((name) => ({ name, path: locate(name, folder, loader) }))
    .filter(({ path }) => path === undefined || loader.realPath(path) !== folder);
  if (entries.length === 0)
    throw new KyeditError('USAGE', 'name a file or folder to list, other than the kustomization itself');

  const listing = new Listing(repository.buildIndexAround(folder), folder, { wording, aliases });
  // A patch is known by its resource, which has to be listed first.
  const turnOf = ({ path }: { path?: string }): number => Number(path !== undefined && isNamedAsPatch(folder, path));
  for (const { name, path } of entries.toSorted((a, b) => turnOf(a) - turnOf(b))) {
    if (path === undefined) listing.addRemote(name, options);
    else listing.add(path, options);
  }
  const { path, operations } = listing.finish();
  return editFiles(loader.displayName(path), operations, pickFields(EDIT_OPTIONS, given));
}
