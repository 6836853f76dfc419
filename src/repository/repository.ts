/** Says what each file is, and what builds it. It reads only what a question needs, and each file once. */
import { existsSync, statSync, type Dirent } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { remoteUrlsOf } from '../files/git/remotes.js';
import { resolveIn } from '../files/paths.js';
import { readTextFile } from '../files/read.js';
import { scanRepository, type Scan } from '../files/scan.js';
import { foldersUpFrom, isWithin, type ReadFolders } from '../files/search.js';
import { Builder } from '../kustomize/builder.js';
import { diskLoader } from '../kustomize/disk-loader.js';
import { FLUX_GROUP } from '../kustomize/gitops/declaration.js';
import type { FileRole } from '../kustomize/settings/inputs.js';
import { isNamedAsKustomization, KUSTOMIZATION_NAMES } from '../kustomize/settings/kustomization.js';
import type { Chart } from '../schema/file-context.js';
import { groupOf, resourcesOf } from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { fastPathsToReadAll } from '../yaml/fast-paths.js';
import { textAt } from '../yaml/lookup.js';
import type { Document } from '../yaml/source.js';
import { BuildIndex } from './build-index/build-index.js';
import { declaredPathsIn, mayBeBuildFile, mayDeclare } from './build-index/declared-files.js';
import { chartIn } from './chart.js';
import { documentsIn, underName } from './documents.js';
import { RepositoryFile } from './file.js';
import { fluxLayer, kustomizeLayer, type Layer } from './layer.js';

/** That a kustomization names a file or folder. */
export interface KustomizationEntry {
  kustomization: Layer;
  use: FileRole;
}

export interface OpenFile {
  name: string;
  /** Absolute, if that is at hand. */
  path?: string;
  text: string;
}

/** Ignores case, as the file system may too. */
const mayBeKustomization = ({ name }: Dirent): boolean => /^kustomization/i.test(name);

/** What the root of a repository has in the layouts that the guides of Flux and Argo CD give. */
const GITOPS_SIGNS = ['clusters', 'flux-system', '.sourceignore', 'argocd', 'argo-cd', 'applications', 'bootstrap'];

export class Repository {
  private readonly kustomizations = new Map<string, Layer | undefined>();
  private readonly openCharts = new Map<string, Chart>();
  private readonly charts = new Map<string, string | undefined>();
  private readonly documents = new Map<string, Document[]>();
  /** By the path that is named, from the kustomizations that have been read. */
  private readonly entries = new Map<string, KustomizationEntry[]>();
  private readonly searchedFolders = new Set<string>();
  private readonly gitRoots = new Map<string, string | undefined>();
  private readonly searchedRoots = new Set<string>();
  private readonly searchedFiles = new Set<string>();
  private readonly scans = new Map<string, Scan>();
  private readonly buildIndexes = new Map<string, BuildIndex>();
  private readonly declaringFiles = new Map<string, boolean>();
  private runBuilder: Builder | undefined;
  private runDeclares: boolean | undefined;
  private texts: Map<string, string> | undefined;

  /** `openFiles` are the run's files, which need not be read again. `ignoredRules` come from `.kyedit.yaml`. */
  constructor(
    private readonly openFiles: readonly OpenFile[] = [],
    readonly ignoredRules: readonly string[] = [],
    private readonly readFolders: ReadFolders = new Map(),
  ) {}

  /** `name` is undefined for a text that has none. `path` is its absolute form, if that is at hand. */
  file(name: string | undefined, path?: string): RepositoryFile {
    return new RepositoryFile(this, name, path);
  }

  /** The documents of a file; none if it is missing or broken, or lacks the `word` that is being looked for. */
  documentsOf(path: string, word: string = ''): Document[] {
    const known = this.documents.get(path);
    if (known) return known;
    const text = this.textOf(path);
    if (!text.includes(word)) return [];
    const files = this.runBuilder?.files;
    const documents = files?.hasRead(path)
      ? underName(files.documentsOf(path), path)
      : documentsIn(text, path, isNamedAsKustomization(path) ? fastPathsToReadAll(text) : undefined);
    this.documents.set(path, documents);
    return documents;
  }

  kustomizationIn(folder: string): Layer | undefined {
    if (!this.kustomizations.has(folder)) this.readKustomization(folder);
    return this.kustomizations.get(folder);
  }

  /** The entries that name a path, among the kustomizations in or above the path, in the run, or found by a search. */
  entriesNaming(path: string): readonly KustomizationEntry[] {
    if (this.searchedFolders.size === 0) {
      for (const open of this.openTexts().keys()) {
        if (isNamedAsKustomization(open)) this.kustomizationIn(dirname(open));
      }
    }
    for (let folder = dirname(path); !this.searchedFolders.has(folder); folder = dirname(folder)) {
      this.searchedFolders.add(folder);
      this.kustomizationIn(folder);
    }
    return this.entries.get(path) ?? [];
  }

  /** Every path that the kustomizations read so far name. */
  listedPaths(): Iterable<string> {
    return this.entries.keys();
  }

  usesOf(path: string): ReadonlySet<FileRole> {
    return new Set(this.entriesNaming(path).map(({ use }) => use));
  }

  /** Reads every kustomization, Flux's too, below the git root of `path`, or else below the working folder. */
  searchAround(path: string): void {
    const root = this.rootAround(dirname(path));
    if (this.searchedFiles.size === 0) for (const open of this.openTexts().keys()) this.searchFile(open);
    if (root === undefined || this.searchedRoots.has(root)) return;
    this.searchedRoots.add(root);
    for (const file of this.scanOf(root).files) this.searchFile(file);
  }

  /** The run's one builder. It sees the run's files as they were read. */
  get builder(): Builder {
    return (this.runBuilder ??= Builder.of(diskLoader({ texts: this.openTexts(), folders: this.readFolders })));
  }

  /** The builds of the repository that a file or folder is in. The first call for a repository reads its YAML files. */
  buildIndexAround(path: string): BuildIndex {
    const { loader } = this.builder.files;
    const real = loader.realPath(path);
    const folder = loader.typeOf(real) === 'folder' ? real : dirname(real);
    const root = this.rootAround(folder) ?? this.rootOfRunAround(folder);
    let index = this.buildIndexes.get(root);
    if (!index) {
      const scan = this.scanOf(root);
      // A file that the user names counts even if git ignores it.
      const named = [...this.openTexts().keys()].filter(
        (open) => isWithin(root, open) && mayBeBuildFile(basename(open)),
      );
      const files = [...new Set([...scan.files, ...named])].sort();
      const isGitRoot = this.gitRootOf(root) === root;
      index = new BuildIndex(this.builder, {
        ...scan,
        files,
        isGitRoot,
        remoteUrls: remoteUrlsOf(root),
        mayDeclare: (file) => this.declares(file),
      });
      this.buildIndexes.set(root, index);
    }
    return index;
  }

  /**
   * Whether a build could read a file, by a look at the folders above it alone. kustomize takes a file only from below
   * a kustomization. Flux and Argo CD take plain folders too, so the signs of those tools count.
   */
  mayFeedBuild(path: string): boolean {
    const folder = dirname(path);
    const root = this.gitRootOf(folder);
    const has = (above: string, name: string): boolean => this.has(resolveIn(above, name));
    if (root !== undefined && GITOPS_SIGNS.some((name) => has(root, name))) return true;
    const hasKustomization = (above: string): boolean => {
      if (this.readFolders.get(above)?.some(mayBeKustomization) === false) return false;
      return KUSTOMIZATION_NAMES.some((name) => has(above, name));
    };
    if (foldersUpFrom(folder).some((above) => isWithin(root ?? above, above) && hasKustomization(above))) return true;
    return (this.runDeclares ??= this.runDeclaresLocalFolder());
  }

  /** The run's own files, and the files that `searchAround` has found. */
  searchedPaths(): ReadonlySet<string> {
    return this.searchedFiles;
  }

  /** The folder itself if it is a chart. A chart that is kept without its `Chart.yaml` still has values and templates. */
  chartAt(folder: string): string | undefined {
    if (!this.charts.has(folder)) {
      const has = (name: string): boolean => existsSync(join(folder, name));
      this.charts.set(folder, has('Chart.yaml') || (has('values.yaml') && has('templates')) ? folder : undefined);
    }
    return this.charts.get(folder);
  }

  /** One object for each chart, so that the object can be a cache key. */
  openChart(folder: string): Chart {
    const chart = this.openCharts.get(folder) ?? chartIn(folder, (path) => this.textOf(path));
    this.openCharts.set(folder, chart);
    return chart;
  }

  /** The run's own files, by absolute path. */
  openTexts(): Map<string, string> {
    if (!this.texts) {
      this.texts = new Map();
      for (const { name, path, text } of this.openFiles) this.texts.set(path ?? resolve(name), text);
    }
    return this.texts;
  }

  /** Whether a file or folder exists. The disk is not asked about the run's own files and their kustomizations' folders. */
  has(path: string): boolean {
    const open = this.openTexts();
    return open.has(path) || open.has(path + sep + KUSTOMIZATION_NAMES[0]) || existsSync(path);
  }

  /** Empty for a file that is missing or cannot be read. */
  textOf(path: string): string {
    try {
      // A pipe or a device that a kustomization names would never end.
      return this.openTexts().get(path) ?? (existsSync(path) && statSync(path).isFile() ? readTextFile(path).text : '');
    } catch (error) {
      if (error instanceof KyeditError) return '';
      throw error;
    }
  }

  private rootAround(folder: string): string | undefined {
    return this.gitRootOf(folder) ?? (isWithin(process.cwd(), folder) ? process.cwd() : undefined);
  }

  /** Outside git and the working folder: the outermost folder around that the run has read, or that has a kustomization. */
  private rootOfRunAround(folder: string): string {
    const isKnown = (above: string): boolean =>
      this.readFolders.has(above) || this.builder.files.kustomizationFilesIn(above).length > 0;
    return foldersUpFrom(folder).findLast(isKnown) ?? folder;
  }

  private scanOf(root: string): Scan {
    const scan = this.scans.get(root) ?? scanRepository(root, mayBeBuildFile, this.readFolders);
    this.scans.set(root, scan);
    return scan;
  }

  private gitRootOf(folder: string): string | undefined {
    if (!this.gitRoots.has(folder)) {
      const above = dirname(folder);
      const isRoot = existsSync(join(folder, '.git'));
      this.gitRoots.set(folder, isRoot ? folder : above === folder ? undefined : this.gitRootOf(above));
    }
    return this.gitRoots.get(folder);
  }

  /** Whether one of the run's files may declare a folder that is here. Most of what a dump declares is elsewhere. */
  private runDeclaresLocalFolder(): boolean {
    const candidates = new Set<string>();
    for (const [file, text] of this.openTexts()) {
      if (!this.declares(file)) continue;
      const above = foldersUpFrom(dirname(file)).slice(0, -1);
      for (const path of declaredPathsIn(text, this.gitRootOf(dirname(file)) !== undefined)) {
        for (const root of above) candidates.add(join(root, path));
      }
    }
    return [...candidates].some((folder) => existsSync(folder));
  }

  private declares(path: string): boolean {
    const declares = this.declaringFiles.get(path) ?? mayDeclare(this.textOf(path));
    this.declaringFiles.set(path, declares);
    return declares;
  }

  private searchFile(file: string): void {
    if (this.searchedFiles.has(file)) return;
    this.searchedFiles.add(file);
    if (isNamedAsKustomization(file)) this.kustomizationIn(dirname(file));
    if (!this.declares(file)) return;
    for (const resource of this.documentsOf(file, `${FLUX_GROUP}/`).flatMap(resourcesOf)) {
      const flux = fluxLayer(file, resource, this.builder.files);
      if (flux) this.register(flux);
    }
  }

  private register(kustomization: Layer): void {
    for (const { path, role: use } of kustomization.inputs) {
      if (!this.entries.get(path)?.push({ kustomization, use })) this.entries.set(path, [{ kustomization, use }]);
      // A component's patches belong to the kustomization that lists the component, and a plugin's folder lists its
      // configurations.
      if (use === 'component' || use === 'plugin') this.kustomizationIn(path);
    }
  }

  private readKustomization(folder: string): void {
    this.kustomizations.set(folder, undefined);
    if (this.readFolders.get(folder)?.some(mayBeKustomization) === false) return;
    const file = KUSTOMIZATION_NAMES.map((name) => resolveIn(folder, name)).find((path) => this.has(path));
    const document = file === undefined ? undefined : this.documentsOf(file).find(({ root }) => root.kind === 'map');
    if (file === undefined || !document || groupOf(textAt(document.root, 'apiVersion')) === FLUX_GROUP) return;
    const layer = kustomizeLayer(file, document, this.builder.files);
    this.kustomizations.set(folder, layer);
    this.register(layer);
  }
}
