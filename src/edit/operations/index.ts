/** Every operation by name, with its type. */
import type { Given } from '../../options/field.js';
import { comment } from './comment.js';
import { copy } from './copy.js';
import type { CommonFields } from './definition.js';
import { env } from './env.js';
import { hookDisable, hookEnable } from './hook-switch.js';
import { hookAdd, hookRemove } from './hook.js';
import { image } from './image.js';
import { dec, inc } from './inc.js';
import { annotate, label } from './label.js';
import { migrate } from './migrate.js';
import { patch } from './patch.js';
import { rename } from './rename.js';
import { replace } from './replace.js';
import { rm } from './rm.js';
import { set } from './set.js';
import { unset } from './unset.js';
import { volumeAdd, volumeRemove } from './volume.js';

export const DEFINITIONS = {
  set,
  unset,
  inc,
  dec,
  copy,
  rename,
  replace,
  rm,
  comment,
  patch,
  migrate,
  image,
  env,
  label,
  annotate,
  'volume-add': volumeAdd,
  'volume-rm': volumeRemove,
  'hook-add': hookAdd,
  'hook-rm': hookRemove,
  'hook-enable': hookEnable,
  'hook-disable': hookDisable,
};

export type OperationName = keyof typeof DEFINITIONS;

/** Several names have to share their fields. */
type Named<Name extends OperationName> = { op: Name } & Given<(typeof DEFINITIONS)[Name]['fields']> & CommonFields;

export type SetOperation = Named<'set'>;
export type UnsetOperation = Named<'unset'>;
export type IncOperation = Named<'inc' | 'dec'>;
export type CopyOperation = Named<'copy'>;
export type RenameOperation = Named<'rename'>;
export type ReplaceOperation = Named<'replace'>;
export type RemoveOperation = Named<'rm'>;
export type CommentOperation = Named<'comment'>;
export type PatchOperation = Named<'patch'>;
export type MigrateOperation = Named<'migrate'>;
export type ImageOperation = Named<'image'>;
export type EnvOperation = Named<'env'>;
export type LabelOperation = Named<'label' | 'annotate'>;
export type VolumeAddOperation = Named<'volume-add'>;
export type VolumeRemoveOperation = Named<'volume-rm'>;
export type HookAddOperation = Named<'hook-add'>;
export type HookRemoveOperation = Named<'hook-rm'>;
export type HookSwitchOperation = Named<'hook-enable' | 'hook-disable'>;

export type Operation = { [Name in OperationName]: Named<Name> }[OperationName];
