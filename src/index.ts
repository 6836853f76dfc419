export type { ContainerDescription, EventDescription, PodDescription, Usage } from './cluster/describe/description.js';
export type { PodQuery } from './cluster/describe/fetch.js';
export type * from './edit/operations/index.js';
export type { Selection } from './edit/select/selection.js';
export { KyeditError, type ErrorCode, type Location, type Note } from './errors.js';
export {
  applyFiles,
  diffFiles,
  type ApplyFilesOptions,
  type ApplyResult,
  type BatchReport,
  type DiffFilesOptions,
  type LiveDiff,
} from './library/apply.js';
export {
  addContext,
  contextNamespace,
  currentContext,
  deleteContexts,
  exportContext,
  importContexts,
  listContexts,
  renameContext,
  setContextNamespace,
  useContext,
  type ContextOptions,
  type ContextsReport,
  type ListedContext,
} from './library/contexts.js';
export { convert, convertFiles, type ConvertFilesOptions, type ConvertOptions } from './library/convert.js';
export { describePod, describePods, type ClusterOptions } from './library/describe.js';
export { editFiles, type EditFilesOptions, type EditFilesReport, type FileReport } from './library/edit-files.js';
export { editLive, type EditLiveOptions } from './library/edit-live.js';
export { edit, editWithReport, type EditOptions, type EditReport } from './library/edit.js';
export { exportObjects, type ExportOptions, type ExportReport } from './library/export.js';
export {
  getComments,
  getFromFiles,
  type FoundValue,
  type FoundValues,
  type GetCommentsOptions,
  type GetFromFilesOptions,
} from './library/get-from-files.js';
export { get, getAll, type GetOptions } from './library/get.js';
export type { Targets } from './library/inputs.js';
export { renderJob, runJob, type JobReport, type RenderJobOptions, type RunJobOptions } from './library/jobs.js';
export { listEnv, type ListedVariable } from './library/listings/env.js';
export { listHooks, type ListedHook } from './library/listings/hooks.js';
export { listImages, type ListedImage, type ListImagesOptions } from './library/listings/images.js';
export type { ListOptions } from './library/listings/list.js';
export { listResources, type ListedResource } from './library/listings/resources.js';
export { listVolumes, type ListedVolume } from './library/listings/volumes.js';
export { merge, mergeFiles, type MergeFilesOptions, type MergeOptions } from './library/merge.js';
export { moveResource, type MoveOptions } from './library/move/index.js';
export type { Connection, Progress } from './library/options.js';
export { pullFiles, type PullOptions } from './library/pull.js';
export {
  parseRecipe,
  readRecipeFile,
  runKrmFunction,
  runTests,
  type KrmOptions,
  type RecipeOptions,
  type TestOptions,
  type TestResult,
} from './library/recipes.js';
export { removeResources } from './library/remove.js';
export type { Change, FilesReport } from './library/report.js';
export { splitFiles, type SplitFilesOptions, type SplitReport } from './library/split/split-files.js';
export {
  validate,
  validateFiles,
  type ValidateFilesOptions,
  type ValidateOptions,
  type ValidationReport,
} from './library/validate.js';
export type { Wording } from './options/wording.js';
export type { Finding } from './schema/validate/field.js';
export type { Data } from './yaml/data.js';
export { find, type FindOptions, type Match } from './library/find.js';
export { getTable, type GetTableOptions, type Table, type TableRow } from './library/get-table.js';
