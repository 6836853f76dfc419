/** The flags that editing commands share. */
import {
  GUARD_FIELDS,
  OPTIONAL_FIELDS,
  PATH_FIELDS,
  type OperationDefinition,
} from '../../edit/operations/definition.js';
import { APPLY_OPTION, EDIT_FILES_OPTIONS } from '../../library/edit/edit-files.js';
import { EDITING_OPTIONS } from '../../library/edit/edit.js';
import { declareFields, presented, type Fields } from '../../options/field.js';
import { PUSH_OPTIONS, SCHEMAS_OPTION, SECRETS_OPTION, SERVER_OPTIONS, WRITE_OPTIONS } from '../../run/options.js';
import { LIVE_OPTION } from '../../run/query.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { outputFlag, TARGET_OR_BUILD_FLAGS } from '../arguments.js';
import { REPORT_FLAG } from '../report-file.js';

export const WRITE_FLAGS = declareFields({
  dryRun: WRITE_OPTIONS.dryRun,
  check: { type: 'boolean', help: 'write nothing, and exit 1 if anything would change' },
  quiet: { type: 'boolean', short: '-q', help: 'print no diff' },
  ...STRICT_OPTION,
  ...REPORT_FLAG,
  ...SECRETS_OPTION,
});

const EDITING_FLAGS = declareFields({
  ...WRITE_FLAGS,
  stdout: { type: 'boolean', help: 'print the result instead of writing it' },
  create: EDIT_FILES_OPTIONS.create,
  output: outputFlag('report each change as JSON in place of the diff', 'diff', 'json'),
  ...GUARD_FIELDS,
  ...SCHEMAS_OPTION,
  ...PATH_FIELDS,
  force: EDITING_OPTIONS.force,
});

export const CLUSTER_FLAGS = { ...SERVER_OPTIONS, ...LIVE_OPTION, ...APPLY_OPTION, ...PUSH_OPTIONS };

export const EDIT_FLAGS = {
  ...TARGET_OR_BUILD_FLAGS,
  ...presented(EDITING_FLAGS, { group: 'Editing:' }),
  ...presented(CLUSTER_FLAGS, { group: 'Cluster:' }),
};

/** An operation's own flags, and the flags of every edit. The help leaves out flags with no effect on the operation. */
export function flagsOfVerb<F extends Fields>({ fields, uses }: OperationDefinition<F>): F & typeof EDIT_FLAGS {
  const unused = OPTIONAL_FIELDS.filter((name) => !uses.includes(name));
  const hidden = Object.fromEntries(unused.map((name) => [name, { ...EDIT_FLAGS[name], isHidden: true }]));
  return { ...fields, ...EDIT_FLAGS, ...hidden };
}
