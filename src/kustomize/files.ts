/** The files of a run's builds, each read once. */
import { within } from '../files/paths.js';
import { KyeditError } from '../support/errors.js';
import type { Document } from '../yaml/source.js';
import { BuildFailure } from './failure.js';
import { loaderWithChanges, type FileChanges, type Loader } from './loader.js';
import { KUSTOMIZATION_NAMES, type Kustomization } from './settings/kustomization.js';
import { readKustomization } from './settings/read.js';
import { originInFile } from './tree/origin.js';
import { documentsOfText, readSettings, textOfFile, type BuildText } from './tree/read.js';
import { builtMap } from './tree/tree.js';

type Reader<T> = (text: BuildText) => T;

const readStrictly: Reader<Kustomization> = (text) => readKustomization(readSettings(text));

export class BuildFiles {
  private readonly results = new Map<Reader<unknown>, Map<string, unknown>>();
  private readonly texts = new Map<string, BuildText>();
  private readonly kustomizationFiles = new Map<string, readonly string[]>();

  constructor(
    readonly loader: Loader,
    private readonly earlier?: { files: BuildFiles; changes: FileChanges },
  ) {}

  /** Shares every file that does not change. */
  withChanges(changes: FileChanges): BuildFiles {
    return new BuildFiles(loaderWithChanges(this.loader, changes), { files: this, changes });
  }

  /** What `reader` makes of a file, by its real path. Throws a `BuildFailure` if the file is broken. */
  read<T>(path: string, reader: Reader<T>): T {
    if (this.earlier && !this.earlier.changes.has(path)) return this.earlier.files.read(path, reader);
    const known = this.results.get(reader) ?? new Map<string, unknown>();
    this.results.set(reader, known);
    if (!known.has(path)) known.set(path, this.attempt(path, reader));
    const result = known.get(path);
    if (result instanceof BuildFailure) throw result;
    return result as T;
  }

  /** The documents that every reader of a file gets; none if the file is broken or past a limit. `path` is real. */
  documentsOf(path: string): readonly Document[] {
    try {
      return this.read(path, documentsOfText);
    } catch (error) {
      if (error instanceof BuildFailure || error instanceof KyeditError) return [];
      throw error;
    }
  }

  hasRead(path: string): boolean {
    return this.texts.has(path);
  }

  /** The paths of the kustomization files that a folder has. kustomize takes exactly one. */
  kustomizationFilesIn(folder: string): readonly string[] {
    if (!this.kustomizationFiles.has(folder)) {
      const names = this.loader.namesIn(folder);
      const paths = KUSTOMIZATION_NAMES.filter((name) => names.includes(name)).map((name) => within(folder, name));
      this.kustomizationFiles.set(
        folder,
        paths.filter((path) => this.loader.typeOf(path) === 'file'),
      );
    }
    return this.kustomizationFiles.get(folder)!;
  }

  /** Never throws for a broken file: its `failures` say what is wrong. `folder` is a real path. */
  kustomizationIn(folder: string, reader: Reader<Kustomization> = readStrictly): Kustomization | undefined {
    const [file, second] = this.kustomizationFilesIn(folder);
    if (file === undefined) return undefined;
    let kustomization: Kustomization;
    try {
      kustomization = this.read(this.loader.realPath(file), reader);
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
      return { ...readKustomization(builtMap(error.origin), false), folder, failures: [error] };
    }
    // A linked file starts its paths at the link.
    if (kustomization.folder !== folder) kustomization = { ...kustomization, folder };
    if (second === undefined) return kustomization;
    const message = `kustomize refuses a folder with a second kustomization, ${this.loader.displayName(second)}`;
    return { ...kustomization, failures: [...kustomization.failures, new BuildFailure(message, kustomization.origin)] };
  }

  private attempt<T>(path: string, reader: Reader<T>): T | BuildFailure {
    const name = this.loader.displayName(path);
    try {
      if (!this.texts.has(path)) this.texts.set(path, textOfFile(path, name, this.loader.text(path)));
      return reader(this.texts.get(path)!);
    } catch (error) {
      if (error instanceof BuildFailure) return error;
      if (!(error instanceof KyeditError) || error.code === 'LIMIT') throw error;
      const location = { file: name, line: error.line ?? 1, column: error.column ?? 1 };
      return new BuildFailure(error.reason, originInFile(path, 'resource', location), 'syntax');
    }
  }
}
