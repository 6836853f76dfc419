/** An edit with `kustomize`: the operations run on the build, and the overlay's files change to give that result. */
import { existsSync } from 'node:fs';
import { noteFor } from '../../diagnostics/note.js';
import type { EditorOptions } from '../../edit/document-edit.js';
import { Editor } from '../../edit/editor.js';
import type { Operation } from '../../edit/operations/index.js';
import type { Goal } from '../../edit/overlay/differences.js';
import { OverlayPlan } from '../../edit/overlay/plan.js';
import type { OverlayHost } from '../../edit/overlay/rewrite.js';
import type { TextEdit } from '../../edit/text-edit.js';
import { displayPath } from '../../files/paths.js';
import { readTextFile, type TextFile } from '../../files/read.js';
import type { Build } from '../../kustomize/builder.js';
import { withStringValues } from '../../kustomize/metadata.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { readTrees } from '../../kustomize/tree/read.js';
import { isNull } from '../../kustomize/tree/tree.js';
import { notesOnBuilds } from '../../run/build-check/index.js';
import { openBuild, type BuiltInput } from '../../run/built-input.js';
import { contextOf } from '../../run/edit-context.js';
import { finishRun } from '../../run/finish.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import type { RepositoryEdit } from '../../run/save.js';
import { isError, KyeditError, type Note } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { Source } from '../../yaml/source.js';
import { openCopiedBuilds } from './copied-builds.js';
import type { EditFilesSettings, PendingRun } from './edit-files.js';
import { reportMode } from './edit.js';

function requireOverlay({ declared }: BuiltInput, { wording, kustomize }: EditFilesSettings): void {
  if (!declared) return;
  const way = `pass ${wording.option('kustomize')} the folder of a kustomization, or edit the files in ${displayPath(declared.folder)}`;
  throw new KyeditError('USAGE', `what Flux or Argo CD builds can only be read; ${way}`, { file: kustomize });
}

/** What each resource has to become, by the edit of the build's text. */
function goalsOf({ resources }: Build, edit: TextEdit): Goal[] {
  const source = new Source(edit.text, { template: false });
  let next = 0;
  return resources.map((resource, index) => {
    if (edit.removals?.documents.has(index)) return { resource, wanted: undefined };
    const text = source.textOf(next++);
    if (!edit.documents.has(index)) return { resource, wanted: resource.root };
    const roots = readTrees({ file: '', source: new Source(text, { template: false }) }, 'resource', 'kubernetes');
    const root = roots.find((value) => !isNull(value));
    if (root?.kind !== 'map') throw new KyeditError('WRONG_SHAPE', 'a resource of a build has to stay a map');
    return { resource, wanted: withStringValues(root, 'annotations') };
  });
}

const reportOf = (options: EditFilesSettings): EditorOptions['report'] =>
  options.listChanges === false ? undefined : reportMode(options);

const namesResources = ({ select = [] }: EditFilesSettings): boolean =>
  select.length > 0 && select.every((selection) => /^[^!*]+\/[^*]+$/.test(selection));

/** A remote base or a chart adds resources, which matters unless the edit names its own. A plugin may change any. */
function unknownWarnings({ trace }: Build, options: EditFilesSettings): Note[] {
  const components = trace.own.kustomizations.flatMap(({ components }) => components.map(({ origin }) => origin));
  return trace.all('unknowns').flatMap(({ type, description, origin }) => {
    const mayChangeAny = type === 'plugin' || components.includes(origin);
    if (!mayChangeAny && namesResources(options)) return [];
    const doubt = mayChangeAny ? 'may change what this edit gives' : 'may have resources that this edit does not see';
    return noteFor('unknown-part', `${description} is not known, and ${doubt}`, locationOfOrigin(origin));
  });
}

function hostFor({ build, repository }: BuiltInput, options: EditFilesSettings, ofBuild: Editor): OverlayHost {
  const { folder } = build.kustomization;
  const inBuild = new Set(build.trace.all('kustomizations').map((kustomization) => kustomization.folder));
  const sharing = new Map<string, boolean>();
  const isShared = (file: string): boolean => {
    const index = repository.buildIndexAround(folder);
    const aboveOverlay = index.graph.above([folder]);
    const includers = [...index.graph.above([file])].filter((path) => index.graph.kustomizations.has(path));
    const isDeployedAlone = (path: string): boolean => index.finalBuilds.some((other) => other.folder === path);
    return includers.some((path) => !aboveOverlay.has(path) && (!inBuild.has(path) || isDeployedAlone(path)));
  };
  const report = reportOf(options);
  return {
    mayReachUnknownParts: !namesResources(options),
    isShared: (file) => sharing.get(file) ?? sharing.set(file, isShared(file)).get(file)!,
    edit(file, text, doc, operation, isForSecret) {
      const { wording, aliases, force } = options;
      const editor = new Editor([operation], { doc, report, wording, aliases, force, schema: false });
      const sourceOptions = { file: displayPath(file), template: false, isSecretPatch: () => isForSecret };
      const edit = editor.edit(text, ofBuild.withCopiedSecrets(sourceOptions));
      editor.finish();
      return edit;
    },
  };
}

/** One edit for each file, from its first text to its last. */
function fileEditsOf({ rewrites }: OverlayPlan, { repository }: BuiltInput, editor: Editor): RepositoryEdit[] {
  const texts = new Map(rewrites.flatMap((rewrite) => [...rewrite.texts]));
  const forSecrets = new Set(rewrites.flatMap(({ isForSecret, texts }) => (isForSecret ? [...texts.keys()] : [])));
  const dataFiles = new Set(rewrites.flatMap((rewrite) => [...rewrite.dataFiles]));
  const steps = rewrites.flatMap(({ edits }) => edits);
  return [...texts].flatMap(([path, after]): RepositoryEdit[] => {
    const name = displayPath(path);
    const exists = existsSync(path);
    const file: TextFile = exists ? readTextFile(name) : { name, text: '', encoding: 'utf8', bytes: undefined };
    if (after === (exists ? file.text : undefined)) return [];
    const text = after ?? '';
    const isSecret = forSecrets.has(path);
    const sourceOptions = { file: name, template: false, isSecretPatch: () => isSecret };
    return [
      {
        file,
        about: repository.file(name, path),
        source: new Source(file.text, editor.withCopiedSecrets(sourceOptions)),
        splices: [{ start: 0, end: file.text.length, text }],
        text,
        notes: [],
        changes: steps.flatMap((step) => (step.file === path ? step.edit.changes : [])),
        documents: new Map(),
        fileChange: !exists ? 'created' : after === undefined ? 'deleted' : undefined,
        isSecretData: isSecret && dataFiles.has(path),
      },
    ];
  });
}

function withUnknownParts<T>({ trace }: Build, run: () => T): T {
  try {
    return run();
  } catch (error) {
    const parts = trace.all('unknowns').map(({ description }) => description);
    if (parts.length === 0 || !isError(error, 'NO_DOCUMENT', 'NOT_FOUND')) throw error;
    const hint = `kyedit cannot see what is in ${listed(parts, 3)}, so a patch for those resources has to be written by hand`;
    throw new KyeditError(error.code, `${error.reason}; ${hint}`, error);
  }
}

export async function editOverlay(
  target: string,
  operations: readonly Operation[],
  options: EditFilesSettings,
): Promise<PendingRun> {
  const { option } = options.wording;
  if (options.apply)
    throw new KyeditError(
      'USAGE',
      `${option('apply')} does not go with ${option('kustomize')}; edit, and then apply the overlay`,
    );
  await recoverKilledRuns([target], options);
  const built = await openBuild(target, options, 'edit');
  requireOverlay(built, options);
  const { build, builtText, sourceOptions, input, catalog, repository } = built;
  const editor = new Editor(operations, { ...options, report: reportOf(options) }, catalog);
  const copiedBuilds = await openCopiedBuilds(editor, options);
  const [edit, notes] = withUnknownParts(build, () => {
    const edited = editor.edit(builtText.text, sourceOptions, contextOf(input.about));
    return [edited, finishRun(editor, edited.notes, options, input.name)] as const;
  });
  const overlay = { host: hostFor(built, options, editor), builder: repository.builder, build };
  const edits = fileEditsOf(new OverlayPlan(overlay, goalsOf(build, edit)), built, editor);
  edits.at(-1)?.changes.push(...edit.changes.map((change) => ({ ...change, build: input.name })));
  if (edit.removals ?? edit.changesNames) {
    const { leftBehindInBuild } = await import('./left-behind.js');
    notes.push(...leftBehindInBuild(edit, edits, built));
  }
  const check = { repository, catalog: editor.catalog, notes, overlay: build.kustomization.folder };
  return {
    edits,
    printed: options.inPlace === false ? edits : undefined,
    notes: [
      ...notes,
      ...[build, ...copiedBuilds].flatMap((each) => unknownWarnings(each, options)),
      ...(await notesOnBuilds(edits, check)),
    ],
    counts: { files: edits.length, skipped: 0, patches: 0, searched: false },
  };
}
