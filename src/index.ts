export type { Operation } from './edit/operations/index.js';
export type { Selection } from './edit/select/selection.js';
export { KyeditError, type ErrorCode, type Note } from './errors.js';
export { edit, get, getAll, type EditOptions, type GetOptions } from './library/text.js';
export type { Data } from './yaml/data.js';
export type { ContainerDescription, EventDescription, PodDescription, Usage } from './cluster/describe/description.js';
export type { PodQuery } from './cluster/describe/fetch.js';
export { describePod, describePods } from './cluster/library.js';
export type { ClusterOptions } from './cluster/settings.js';
