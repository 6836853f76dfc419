export type { Operation } from './edit/operations/index.js';
export type { Selection } from './edit/selection.js';
export { KyeditError, type ErrorCode, type Note } from './errors.js';
export { edit, get, getAll, type EditOptions, type GetOptions } from './library.js';
export type { Data } from './yaml/data.js';
