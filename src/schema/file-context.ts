import type { Finding } from '../diagnostics/finding.js';
import type { Catalog } from './catalog.js';
import type { Resource } from './resource.js';

export type Role =
  'resource' | 'kustomization' | 'patch' | 'chart' | 'values' | 'template' | 'kubeconfig' | 'encrypted' | 'other';

export interface ResourceType {
  apiVersion: string;
  kind: string;
}

export interface ChartFile {
  /** As messages show it. */
  name: string;
  text: string;
}

/** A Helm chart on disk. Paths start at its folder. */
export interface Chart {
  folder: string;
  /** Undefined for a file that is missing or empty. */
  read(path: string): ChartFile | undefined;
  /** The files in a folder, at any depth. */
  filesIn(folder: string): ChartFile[];
  /** The files whose `define`s its templates can call: its own, its dependencies' and its parent's. */
  helperFiles(): ChartFile[];
}

/** What only a file's name and location show. Implemented by `repository/file.ts`, which looks each fact up lazily. */
export interface FileContext {
  /** Whether a kustomization uses the file as a patch. */
  isPatch(): boolean;
  /** Whether builds only read the file, and never send it. */
  isData(): boolean;
  roleOf(resource: Resource): Role;
  /** The type of a document that need not state its own. */
  impliedType(resource: Resource): ResourceType | undefined;
  /** The chart that the file is a template of, or that it stands in. */
  chart(): Chart | undefined;
  /** Whether the resource is the whole of a `Chart.yaml`. */
  isChartFile(resource: Resource): boolean;
  /** The chart whose values the file holds, going by its name. */
  chartOfValues(): Chart | undefined;
  /** Whether it holds values that Helm lays over a chart's own. */
  overridesValues(): boolean;
  /** For a kustomization, the texts of the run's files that it builds, at any depth. */
  builtTexts(): string[];
  /** For a kustomization, the files that it reads as data, such as a generator's, and that are not among the run's. */
  otherDataFiles(): ChartFile[];
  /** Whether any file of the run holds a resource. */
  runHasResources(): boolean;
  /** Whether a values file of the run has this key at its top. */
  runHasValuesWith(key: string): boolean;
}

/** Keeps the findings that no setting ignores and no build fixes. */
export type FindingFilter = (findings: Finding[], resource: Resource, catalog: Catalog) => Finding[];

export function withImpliedType(resource: Resource, file: FileContext | undefined): Resource {
  const type = file?.impliedType(resource);
  return type ? { ...resource, ...type } : resource;
}
