/** Says what each file is, and what builds it. It reads only what a question needs, and each file once. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { KyeditError } from '../errors.js';
import { readTextFile } from '../files/read.js';
import { groupOf } from '../schema/resource.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import { Source, type Document } from '../yaml/source.js';
import { RepositoryFile } from './file.js';
import { FLUX_GROUP, KUSTOMIZATION_NAMES, referencesIn, type Kustomization, type Use } from './kustomization.js';

export class Repository {
  private readonly kustomizations = new Map<string, Kustomization | undefined>();
  private readonly charts = new Map<string, string | undefined>();
  /** How the kustomizations that have been read use each file. */
  private readonly uses = new Map<string, Set<Use>>();
  private readonly searchedFolders = new Set<string>();
  private texts: Map<string, string> | undefined;

  /** `openFiles` are those of the run, which need not be read again. */
  constructor(private readonly openFiles: readonly { name: string; text: string }[] = []) {}

  /** `name` is undefined for a text that has none. */
  file(name: string | undefined): RepositoryFile {
    return new RepositoryFile(this, name);
  }

  /** The documents of a file; none if it is missing or broken, as that is for `validate` to say. */
  documentsOf(path: string): Document[] {
    try {
      const text = this.openTexts().get(path) ?? readTextFile(path).text;
      return [...new Source(text, { file: path, template: false }).documents()];
    } catch (error) {
      if (error instanceof KyeditError) return [];
      throw error;
    }
  }

  kustomizationIn(folder: string): Kustomization | undefined {
    if (!this.kustomizations.has(folder)) this.kustomizations.set(folder, this.readKustomization(folder));
    return this.kustomizations.get(folder);
  }

  /** How a file is used by the kustomizations in or above its folder, and by those among the run's files. */
  usesOf(path: string): ReadonlySet<Use> {
    if (this.searchedFolders.size === 0) {
      for (const open of this.openTexts().keys()) {
        if (KUSTOMIZATION_NAMES.includes(basename(open))) this.kustomizationIn(dirname(open));
      }
    }
    for (let folder = dirname(path); !this.searchedFolders.has(folder); folder = dirname(folder)) {
      this.searchedFolders.add(folder);
      this.kustomizationIn(folder);
    }
    return this.uses.get(path) ?? new Set();
  }

  /** The folder itself if it is a chart. A chart that is kept without its `Chart.yaml` still has values and templates. */
  chartAt(folder: string): string | undefined {
    if (!this.charts.has(folder)) {
      const has = (name: string): boolean => existsSync(join(folder, name));
      this.charts.set(folder, has('Chart.yaml') || (has('values.yaml') && has('templates')) ? folder : undefined);
    }
    return this.charts.get(folder);
  }

  private openTexts(): Map<string, string> {
    this.texts ??= new Map(this.openFiles.map(({ name, text }) => [resolve(name), text]));
    return this.texts;
  }

  private readKustomization(folder: string): Kustomization | undefined {
    const file = KUSTOMIZATION_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
    const document = file === undefined ? undefined : this.documentsOf(file).find(({ root }) => root.kind === 'map');
    if (file === undefined || !document || groupOf(textAt(document.root, 'apiVersion')) === FLUX_GROUP)
      return undefined;
    const settings = valueAt(document.root);
    const references = referencesIn(settings, folder);
    for (const { path, use } of references) this.uses.set(path, (this.uses.get(path) ?? new Set<Use>()).add(use));
    return { tool: 'kustomize', file, folder, document, settings, references };
  }
}
