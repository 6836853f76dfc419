export type { ContainerDescription, EventDescription, PodDescription, Usage } from './cluster/describe/description.js';
export type { PodQuery } from './cluster/describe/fetch.js';
export type * from './edit/operations/index.js';
export type { Selection } from './edit/select/selection.js';
export { KyeditError, type ErrorCode, type Location, type Note } from './support/errors.js';
export type { AddOptions } from './library/add/index.js';
export * from './library/calls/async-functions.js';
export type {
  ApplyFilesOptions,
  ApplyResult,
  BatchReport,
  DiffFilesOptions,
  LiveDiff,
} from './library/cluster/apply.js';
export {
  contextNamespace,
  currentContext,
  exportContext,
  listContexts,
  type ContextOptions,
  type ContextsReport,
  type ListedContext,
} from './library/cluster/contexts.js';
export { convert, type ConvertFilesOptions, type ConvertOptions } from './library/read/convert.js';
export type { ClusterOptions } from './library/cluster/describe.js';
export type { EditFilesOptions, EditFilesReport, FileReport } from './library/edit/edit-files.js';
export type { EditLiveOptions } from './library/cluster/edit-live.js';
export { edit, editWithReport, type EditOptions, type EditReport } from './library/edit/edit.js';
export type { ExportOptions, ExportReport } from './library/cluster/export.js';
export type {
  FoundValue,
  FoundValues,
  GetCommentsOptions,
  GetFromFilesOptions,
} from './library/read/get-from-files.js';
export { get, getAll, type GetOptions } from './library/read/get.js';
export type { Targets } from './run/inputs.js';
export { renderJob, type JobReport, type RenderJobOptions, type RunJobOptions } from './library/cluster/jobs.js';
export type { ListedVariable } from './library/listings/env.js';
export type { ListedHook } from './library/listings/hooks.js';
export type { ListedImage, ListImagesOptions } from './library/listings/images.js';
export type { ListOptions } from './library/listings/list.js';
export type { ListedResource } from './library/listings/resources.js';
export type { ListedVolume } from './library/listings/volumes.js';
export { merge, type MergeFilesOptions, type MergeOptions } from './library/read/merge.js';
export type { PathReport, PathsReport } from './library/paths/conclude.js';
export type { CopyFolderOptions } from './library/paths/copy-folder.js';
export type { MovePathOptions } from './library/paths/move-path.js';
export type { MoveOptions } from './library/rename/index.js';
export type { Connection, Progress } from './run/options.js';
export type { PullOptions } from './library/cluster/pull.js';
export {
  parseRecipe,
  readRecipeFile,
  type KrmOptions,
  type RecipeOptions,
  type TestOptions,
  type TestResult,
} from './library/edit/recipes.js';
export type { Change, FilesReport } from './run/report.js';
export type { SplitFilesOptions, SplitReport } from './library/split/split-files.js';
export {
  validate,
  type ValidateFilesOptions,
  type ValidateOptions,
  type ValidationReport,
} from './library/validate.js';
export type { Wording } from './options/wording.js';
export type { Finding } from './diagnostics/finding.js';
export type { Data } from './yaml/data.js';
export type { ExplainOptions } from './library/read/explain.js';
export type { ExplainedWrite, Explanation } from './library/read/resource-history.js';
export type { FindOptions, Match } from './library/read/find.js';
export type { GetTableOptions, Table, TableRow } from './library/read/get-table.js';
