/** What a file is, judged by its name and the files around it. */
import { basename, dirname, join, resolve } from 'node:path';
import { textIfAny } from '../files/git/work-tree.js';
import { displayPath } from '../files/paths.js';
import { displayName, STDIN } from '../files/read.js';
import { isNamedAsKustomization } from '../kustomize/settings/kustomization.js';
import type { Chart, ChartFile, FileContext, ResourceType, Role } from '../schema/file-context.js';
import { isNamedAsValues } from '../schema/helm/places.js';
import { groupOf, isEncrypted, isKubeconfig, KUSTOMIZE_GROUP, type Resource } from '../schema/resource.js';
import { valueAt } from '../yaml/lookup.js';
import { Source, type SourceOptions } from '../yaml/source.js';
import { filesBuiltBy } from './builds.js';
import { patchesWithFile } from './layer.js';
import type { Repository } from './repository.js';
import { runHasResources, runHasValuesWith } from './run-contents.js';
import { patchesSecret } from './secret-patches.js';

const NAMED_AS_PATCH = /(^|[-_.])patch\.\w+$/;
/** A chart's folders in which every file is values. */
const VALUES_FOLDERS = ['ci', 'values'];
const HELM_ACTION = /\{\{-?\s*(?:(?:if|range|with|define|include|template|end)\b|[^}\n]*\.(?:Values|Release|Chart)\b)/;

/** Not an item of a List, and not in a string. */
function isWholeFile({ entry, document }: Resource): boolean {
  return entry === document.holder && document.source.options.locationOf === undefined;
}

export class RepositoryFile implements FileContext {
  private readonly name: string | undefined;
  private isSecretPatch: boolean | undefined;

  /** `resolved` is the absolute path, if the caller has it. */
  constructor(
    readonly repository: Repository,
    private readonly given: string | undefined,
    private resolved?: string,
  ) {
    this.name = given === STDIN ? undefined : given;
  }

  /** Absolute; undefined for standard input and for a text. */
  get path(): string | undefined {
    return this.name === undefined ? undefined : (this.resolved ??= resolve(this.name));
  }

  get sourceOptions(): SourceOptions {
    const { name, given } = this;
    if (name === undefined) return { file: given && displayName(given) };
    return {
      file: name,
      format: /\.json$/i.test(name) ? 'json' : 'yaml',
      template: this.chartOfTemplate ? true : undefined,
      isSecretPatch: () => (this.isSecretPatch ??= patchesSecret(this.repository, this.path ?? name)),
    };
  }

  /** The chart under whose `templates` it is. */
  get chartOfTemplate(): string | undefined {
    const { path } = this;
    const folder = path?.includes('templates') ? /^(.*)[\\/]templates[\\/]/.exec(path)?.[1] : undefined;
    return folder === undefined ? undefined : this.repository.chartAt(folder);
  }

  chart(): Chart | undefined {
    const { path, repository } = this;
    const folder = this.chartOfTemplate ?? (path && repository.chartAt(dirname(path)));
    return folder ? repository.openChart(folder) : undefined;
  }

  isChartFile(resource: Resource): boolean {
    return resource.kind === undefined && basename(this.name ?? '') === 'Chart.yaml' && isWholeFile(resource);
  }

  chartOfValues(): Chart | undefined {
    const { path, repository } = this;
    if (path === undefined) return undefined;
    const folder = dirname(path);
    const beside = isNamedAsValues(basename(path)) ? repository.chartAt(folder) : undefined;
    const found = beside ?? (VALUES_FOLDERS.includes(basename(folder)) && repository.chartAt(dirname(folder)));
    return found ? repository.openChart(found) : undefined;
  }

  overridesValues(): boolean {
    const { path } = this;
    if (path === undefined) return false;
    const chart = this.chartOfValues();
    if (chart) return path !== join(chart.folder, 'values.yaml');
    return isNamedAsValues(basename(path)) && basename(path) !== 'values.yaml';
  }

  builtTexts(): string[] {
    const { path, repository } = this;
    const kustomization = path === undefined ? undefined : repository.kustomizationIn(dirname(path));
    if (!kustomization) return [];
    return filesBuiltBy(repository, kustomization).flatMap((file) => repository.openTexts().get(file) ?? []);
  }

  otherDataFiles(): ChartFile[] {
    const { path, repository } = this;
    if (path === undefined || !isNamedAsKustomization(path)) return [];
    const inputs = repository.kustomizationIn(dirname(path))?.inputs ?? [];
    return inputs
      .filter((input) => input.role === 'data' && !repository.openTexts().has(input.path))
      .map((input) => ({ name: displayPath(input.path), text: textIfAny(input.path) ?? '' }));
  }

  runHasResources(): boolean {
    return runHasResources(this.repository);
  }

  runHasValuesWith(key: string): boolean {
    return runHasValuesWith(this.repository, key);
  }

  /** Outside a chart, braces alone may be another tool's, so it takes an action that is Helm's. */
  isTemplate(text: string): boolean {
    if (!text.includes('{{')) return false;
    return Boolean(this.chartOfTemplate) || (HELM_ACTION.test(text) && new Source(text).template);
  }

  /** A file that is also listed as a resource is whole, whatever else it is. */
  isPatch(): boolean {
    const { path } = this;
    if (path === undefined) return false;
    const entries = this.repository.entriesNaming(path);
    if (entries.some(({ use }) => use === 'resource')) return false;
    if (entries.some(({ use }) => use === 'patch') || NAMED_AS_PATCH.test(basename(path))) return true;
    // kubebuilder keeps patches here that its kustomization lists only in comments.
    const folder = dirname(path);
    return basename(folder) === 'patches' && this.repository.kustomizationIn(dirname(folder)) !== undefined;
  }

  /** Whether a `target` says what the patch is for, so that its own `apiVersion` and `kind` may be anything. */
  isTargetedPatch(): boolean {
    const { path } = this;
    if (path === undefined || !this.isPatch()) return false;
    return this.repository
      .entriesNaming(path)
      .some(({ kustomization }) => patchesWithFile(kustomization, path).some(({ target }) => target));
  }

  /** Whether builds only read it, as they do a generator's file or a plugin's configuration, and never send it. */
  isData(): boolean {
    const uses = this.path === undefined ? [] : [...this.repository.usesOf(this.path)];
    return uses.length > 0 && uses.every((use) => use === 'data' || use === 'plugin');
  }

  /** Makes the answers hold for the whole repository, not just for the run's files and the folders above. */
  searchRepository(): void {
    if (this.path !== undefined) this.repository.searchAround(this.path);
  }

  roleOf(resource: Resource): Role {
    const { apiVersion, kind, document, entry } = resource;
    if (isEncrypted(document.root)) return 'encrypted';
    if (isKubeconfig(entry.value)) return 'kubeconfig';
    if (this.isKustomization(resource)) return 'kustomization';
    if (document.template) return 'template';
    if (kind !== undefined && (apiVersion !== undefined || valueAt(entry.value, 'metadata'))) {
      return this.isPatch() ? 'patch' : 'resource';
    }
    return this.roleByName();
  }

  /** kustomize does without `apiVersion` and `kind`, and knows its file by the name. */
  impliedType(resource: Resource): ResourceType | undefined {
    if (!this.isKustomization(resource)) return undefined;
    const kind = resource.kind ?? 'Kustomization';
    return {
      apiVersion: resource.apiVersion ?? `${KUSTOMIZE_GROUP}/${kind === 'Component' ? 'v1alpha1' : 'v1beta1'}`,
      kind,
    };
  }

  private isKustomization(resource: Resource): boolean {
    const { apiVersion } = resource;
    if (apiVersion !== undefined) return groupOf(apiVersion) === KUSTOMIZE_GROUP;
    return isWholeFile(resource) && isNamedAsKustomization(this.name ?? '');
  }

  private roleByName(): Role {
    const { path } = this;
    if (path === undefined) return 'other';
    if (basename(path) === 'Chart.yaml') return 'chart';
    if (this.isPatch()) return 'patch';
    return /values/i.test(basename(path)) || this.repository.chartAt(dirname(path)) ? 'values' : 'other';
  }
}
