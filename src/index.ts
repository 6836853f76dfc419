export type { ContainerDescription, EventDescription, PodDescription, Usage } from './cluster/describe/description.js';
export type { PodQuery } from './cluster/describe/fetch.js';
export type * from './edit/operations/index.js';
export type { Selection } from './edit/select/selection.js';
export { KyeditError, type ErrorCode, type Location, type Note } from './errors.js';
export * from './library/calls/async-functions.js';
export type { ApplyFilesOptions, ApplyResult, BatchReport, DiffFilesOptions, LiveDiff } from './library/apply.js';
export {
  contextNamespace,
  currentContext,
  exportContext,
  listContexts,
  type ContextOptions,
  type ContextsReport,
  type ListedContext,
} from './library/contexts.js';
export { convert, type ConvertFilesOptions, type ConvertOptions } from './library/convert.js';
export type { ClusterOptions } from './library/describe.js';
export type { EditFilesOptions, EditFilesReport, FileReport } from './library/edit-files.js';
export type { EditLiveOptions } from './library/edit-live.js';
export { edit, editWithReport, type EditOptions, type EditReport } from './library/edit.js';
export type { ExportOptions, ExportReport } from './library/export.js';
export type { FoundValue, FoundValues, GetCommentsOptions, GetFromFilesOptions } from './library/get-from-files.js';
export { get, getAll, type GetOptions } from './library/get.js';
export type { Targets } from './library/inputs.js';
export { renderJob, type JobReport, type RenderJobOptions, type RunJobOptions } from './library/jobs.js';
export type { ListedVariable } from './library/listings/env.js';
export type { ListedHook } from './library/listings/hooks.js';
export type { ListedImage, ListImagesOptions } from './library/listings/images.js';
export type { ListOptions } from './library/listings/list.js';
export type { ListedResource } from './library/listings/resources.js';
export type { ListedVolume } from './library/listings/volumes.js';
export { merge, type MergeFilesOptions, type MergeOptions } from './library/merge.js';
export type { MoveOptions } from './library/move/index.js';
export type { Connection, Progress } from './library/options.js';
export type { PullOptions } from './library/pull.js';
export {
  parseRecipe,
  readRecipeFile,
  type KrmOptions,
  type RecipeOptions,
  type TestOptions,
  type TestResult,
} from './library/recipes.js';
export type { Change, FilesReport } from './library/report.js';
export type { SplitFilesOptions, SplitReport } from './library/split/split-files.js';
export {
  validate,
  type ValidateFilesOptions,
  type ValidateOptions,
  type ValidationReport,
} from './library/validate.js';
export type { Wording } from './options/wording.js';
export type { Finding } from './schema/validate/field.js';
export type { Data } from './yaml/data.js';
export type { FindOptions, Match } from './library/find.js';
export type { GetTableOptions, Table, TableRow } from './library/get-table.js';
