/** Lists files and folders in one kustomization, in memory. */
import type { EditorOptions } from '../../edit/document-edit.js';
import { Editor } from '../../edit/editor.js';
import { POSITION_FIELDS } from '../../edit/operation-helpers/position-fields.js';
import type { SetOperation } from '../../edit/operations/index.js';
import type { TextEdit } from '../../edit/text-edit.js';
import type { Build } from '../../kustomize/builder.js';
import type { BuildFailure } from '../../kustomize/failure.js';
import type { Loader } from '../../kustomize/loader.js';
import { inputsOf, type FileRole } from '../../kustomize/settings/inputs.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { declareFields, type Checked } from '../../options/field.js';
import type { Wording } from '../../options/wording.js';
import type { BuildIndex } from '../../repository/build-index/build-index.js';
import type { FinalBuild } from '../../repository/build-index/final-build.js';
import { KyeditError } from '../../support/errors.js';
import { choicesFor } from '../../support/messages.js';
import { itemsAt, textAt } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { bodyOf, listFor, LISTS, type ListName } from './choose-list.js';
import { nextInOrder, spellEntry } from './list-style.js';

export const ENTRY_FIELDS = declareFields({
  under: { type: LISTS, placeholder: 'list', help: 'the list to use, whatever the file seems to be' },
  target: { type: 'text', placeholder: 'kind/name', help: 'the resource that a patch is for' },
  ...POSITION_FIELDS,
});
export type EntryOptions = Checked<typeof ENTRY_FIELDS>;

const ROLES: Record<ListName, FileRole> = {
  resources: 'resource',
  components: 'component',
  patches: 'patch',
  generators: 'plugin',
  transformers: 'plugin',
};

type ListingOptions = Pick<EditorOptions, 'report' | 'aliases'> & { wording: Wording };

export interface Listed {
  /** The real path of the kustomization's file. */
  path: string;
  operations: SetOperation[];
  /** What the operations make of the file. Undefined if there was nothing to add. */
  edit: TextEdit | undefined;
}

function newFailureIn(before: Build, after: Build): BuildFailure | undefined {
  const known = new Set(before.trace.all('failures').map(({ message }) => message));
  return after.trace.all('failures').find(({ message }) => !known.has(message));
}

export class Listing {
  private readonly operations: SetOperation[] = [];
  private readonly loader: Loader;
  private readonly path: string;
  private readonly finalBuilds: FinalBuild[];
  private current: BuildIndex;
  private edit: TextEdit | undefined;

  /** `folder` is real, and has a kustomization. `index` may hold files that are not saved yet. */
  constructor(
    private readonly index: BuildIndex,
    private readonly folder: string,
    private readonly options: ListingOptions,
  ) {
    this.current = index;
    this.loader = index.builder.files.loader;
    this.path = this.kustomization.origin.file;
    this.finalBuilds = index.fedBy([this.path]).filter((build) => build.declaration || build.folder !== folder);
  }

  /** `path` is absolute, and exists. Nothing is added if the kustomization names that file or folder already. */
  add(path: string, entry: EntryOptions = {}): void {
    const { kustomization, loader } = this;
    const { files } = this.current.builder;
    const { wording } = this.options;
    const real = loader.realPath(path);
    const asked = entry.under ?? (entry.target === undefined ? undefined : 'patches');
    const isListed = inputsOf(kustomization, files).some(
      (input) => loader.realPath(input.path) === real && (input.role !== 'data' || asked === undefined),
    );
    if (isListed) return;
    const list = asked ?? listFor(real, { kustomization, files, wording, builds: () => this.buildsToPatch() });
    if (entry.target === undefined && list === 'patches' && bodyOf(real, files)?.type === 'json') {
      const reason = `a JSON patch does not name its resource; pass ${wording.option('target', 'KIND/NAME')}`;
      throw new KyeditError('USAGE', reason, { file: loader.displayName(path) });
    }
    this.append(list, spellEntry(path, ROLES[list], kustomization, loader), entry);
  }

  /** For a URL, which is a resource unless `under` says otherwise. */
  addRemote(url: string, entry: EntryOptions = {}): void {
    const { resources, components, patches } = this.kustomization;
    const isListed = [...resources, ...components, ...patches.map(({ path }) => path)].some((one) => one?.text === url);
    if (!isListed) this.append(entry.under ?? 'resources', url, entry);
  }

  /** Refuses what breaks this build, or a build that includes it. */
  finish(): Listed {
    const { index, current, folder, path, operations, edit } = this;
    const [before, after] = [this.ownBuild(index), this.ownBuild(current)];
    // Alone, a component lacks the resources that its patches are for.
    const isWhole = !this.kustomization.isComponent || after.kustomization.patches.length === 0;
    if (isWhole) this.requireUnbroken(this.loader.displayName(folder), before, after);
    for (const build of this.finalBuilds) this.requireUnbroken(build.name, index.build(build), current.build(build));
    const [outside] = before.trace.all('outsideFiles').length > 0 ? [] : after.trace.all('outsideFiles');
    if (outside && !this.finalBuilds.some(({ tool }) => tool === 'flux')) {
      const problem = "kustomize loads no file from outside the kustomization's folder";
      const hint = 'move the file, or list a folder with a kustomization';
      throw new KyeditError('BAD_VALUE', `${problem}; ${hint}`, { file: locationOfOrigin(outside).file });
    }
    return { path, operations, edit };
  }

  private get kustomization(): Kustomization {
    return this.current.builder.files.kustomizationIn(this.folder)!;
  }

  private ownBuild({ builder }: BuildIndex): Build {
    return builder.build(this.folder)!;
  }

  private buildsToPatch(): Build[] {
    const above = this.kustomization.isComponent ? this.finalBuilds : [];
    return [this.ownBuild(this.current), ...above.map((build) => this.current.build(build))];
  }

  private requireUnbroken(name: string, before: Build, after: Build): void {
    const failure = newFailureIn(before, after);
    if (!failure) return;
    const location = locationOfOrigin(failure.origin);
    // The new lines are not in the file.
    const place = failure.origin.file === this.path ? { file: location.file } : location;
    throw new KyeditError('BAD_VALUE', `nothing is added, as ${name} would not build: ${failure.message}`, place);
  }

  private targetFor(subject: string): { kind: string; name: string } {
    const builds = this.buildsToPatch();
    const known = builds.flatMap(({ resources }) => resources.flatMap((resource) => [...resource.history, resource]));
    const [, kind, name] = /^([^/]+)\/(.+)$/.exec(subject) ?? [];
    if (kind === undefined || name === undefined)
      throw new KyeditError('USAGE', `${this.options.wording.option('target')} takes KIND/NAME`);
    const found = known.find((other) => other.name === name && other.kind.toLowerCase() === kind.toLowerCase());
    const isUnsure = this.kustomization.isComponent || builds.some(({ trace }) => trace.all('unknowns').length > 0);
    if (found || isUnsure) return { kind: found?.kind ?? kind, name };
    const subjects = [...new Set(known.map((other) => `${other.kind}/${other.name}`))];
    throw new KyeditError('NOT_FOUND', `the build has no ${subject}${choicesFor(subject, subjects)}`);
  }

  private append(list: ListName, text: string, { target, before, after, sorted }: EntryOptions): void {
    const sourceOptions = { file: this.loader.displayName(this.path), template: false };
    const original = this.loader.text(this.path);
    const documents = [...new Source(this.edit?.text ?? original, sourceOptions).documents()];
    const document = documents.find(({ root }) => root.kind === 'map');
    const entriesOf = (key: string): string[] =>
      itemsAt(document?.root, key).map((item) => textAt(item) ?? textAt(item, 'path') ?? '');
    const usesOlderField = entriesOf('patches').length === 0 && entriesOf('patchesStrategicMerge').length > 0;
    const key = list === 'patches' && target === undefined && usesOlderField ? 'patchesStrategicMerge' : list;
    const value = key === 'patches' ? { path: text, target: target && this.targetFor(target) } : text;
    const entries = entriesOf(key);
    const neighbour = (name: string | undefined): string | undefined => {
      const written = entries.find((other) => other === `./${name}`) ?? name;
      return key === 'patches' && written !== undefined && entries.includes(written) ? `path=${written}` : written;
    };
    // Patches and transformers run in their order, so the new one goes last.
    const followsOrder = (before ?? after ?? sorted) === undefined && list !== 'patches' && list !== 'transformers';
    const position = followsOrder
      ? { before: nextInOrder(entries, text) }
      : { before: neighbour(before), after: neighbour(after), sorted: sorted && entries.length > 0 };
    this.operations.push({ op: 'set', path: `${key}[+]`, value, ...position, doc: document?.index });
    const { report, aliases, wording } = this.options;
    const editor = new Editor(this.operations, { report, aliases, wording, schema: false });
    this.edit = editor.edit(original, sourceOptions);
    this.current = this.index.withChanges(new Map([[this.path, this.edit.text]]));
  }
}
