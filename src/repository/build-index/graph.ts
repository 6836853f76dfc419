/** Which kustomization names which file or folder. All paths are real. */
import { dirname } from 'node:path';
import type { BuildFiles } from '../../kustomize/files.js';
import { inputsOf, type FileRole } from '../../kustomize/settings/inputs.js';
import { isNamedAsKustomization, type Kustomization } from '../../kustomize/settings/kustomization.js';

export interface Inclusion {
  /** The folder of the kustomization that has the entry. */
  readonly folder: string;
  readonly role: FileRole;
}

export class KustomizationGraph {
  /** By folder. */
  readonly kustomizations = new Map<string, Kustomization>();
  private readonly inputs = new Map<string, readonly string[]>();
  private readonly inclusions = new Map<string, Inclusion[]>();

  constructor(private readonly files: BuildFiles) {}

  /** Adds the kustomizations of these folders, and all that they include. Other paths are skipped. */
  add(paths: Iterable<string>): void {
    const { files } = this;
    const queue = [...paths];
    for (const folder of queue) {
      if (this.inputs.has(folder)) continue;
      const kustomization = files.loader.typeOf(folder) === 'folder' ? files.kustomizationIn(folder) : undefined;
      if (!kustomization) continue;
      const inputs = inputsOf(kustomization, files).map(({ role, path }) => ({
        role,
        path: files.loader.realPath(path),
      }));
      // The file may be a link to another folder's.
      if (dirname(kustomization.origin.file) !== folder) inputs.push({ role: 'data', path: kustomization.origin.file });
      this.kustomizations.set(folder, kustomization);
      this.inputs.set(
        folder,
        inputs.map(({ path }) => path),
      );
      for (const { role, path } of inputs) {
        if (!this.inclusions.get(path)?.push({ folder, role })) this.inclusions.set(path, [{ folder, role }]);
        queue.push(path);
      }
    }
  }

  inclusionsOf(path: string): readonly Inclusion[] {
    return this.inclusions.get(path) ?? [];
  }

  /** These paths, and the folders of all the kustomizations that they feed. */
  above(paths: Iterable<string>): Set<string> {
    const found = new Set(paths);
    for (const path of found) {
      if (isNamedAsKustomization(path)) found.add(dirname(path));
      for (const { folder } of this.inclusionsOf(path)) found.add(folder);
    }
    return found;
  }

  /** These paths, and all that the kustomizations among them name, at any depth. */
  below(paths: Iterable<string>): Set<string> {
    const found = new Set(paths);
    for (const path of found) for (const input of this.inputs.get(path) ?? []) found.add(input);
    return found;
  }

  /** The folders of the kustomizations that nothing includes, and one folder of each cycle that nothing includes. */
  roots(): string[] {
    const folders = [...this.kustomizations].filter(([, { isComponent }]) => !isComponent).map(([folder]) => folder);
    const roots = folders.filter((folder) => !this.inclusions.has(folder));
    const reached = this.below(roots);
    for (const folder of folders) {
      if (reached.has(folder)) continue;
      const included = this.below(this.inputs.get(folder)!);
      if (!included.has(folder)) continue;
      roots.push(folder);
      for (const path of included) reached.add(path);
    }
    return roots.sort();
  }
}
