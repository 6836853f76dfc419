/** What a kustomization's settings act on. `repository/contents.ts` works it out. */
import type { Value } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';
import type { FileContext } from './file-context.js';
import type { Resource } from './resource.js';

/** A file that a build reads. */
export interface BuildFile {
  /** As messages show it. */
  name: string;
  context: FileContext;
  /** Whether it is among the files that are being edited. */
  isInRun: boolean;
  documents: Document[];
}

export interface BuiltResource {
  resource: Resource;
  file: BuildFile;
  /** Each that it has had in the bases, from the written one to the one that it comes with. */
  names: string[];
  namespaces: string[];
}

export interface Build {
  /** The file of the kustomization. */
  file: BuildFile;
  /** The kustomization's settings and, for Flux, those of the `kustomization.yaml` that it adds them to. */
  settings: Value[];
  resources: BuiltResource[];
  /** The remote bases and charts that bring in more resources. */
  remotes: string[];
  /** Whether `resources` are all: nothing is remote, missing or made by a plugin. */
  isComplete: boolean;
  /** The files under `configurations`, also those of the bases. */
  configurations: Value[];
  /** Its patches and replacements that are files, each with its `target`. */
  patchFiles(): { file: BuildFile; target: Value | undefined }[];
  /** The settings of the kustomizations that take it in. */
  outerSettings(): Value[];
  /** The settings that each Flux Kustomization with this folder as its `path` adds to the kustomization's own. */
  addedSettings(): Value[];
  /** A file that the kustomization names; undefined if it is remote or missing. */
  open(name: string): BuildFile | undefined;
  isTarget(target: Value | undefined, resource: BuiltResource): boolean;
}

export interface PatchUse {
  build: Build;
  target: Value | undefined;
}
