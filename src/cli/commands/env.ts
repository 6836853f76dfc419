import { existsSync, statSync } from 'node:fs';
import { env } from '../../edit/operations/env.js';
import { readEnvFile } from '../../files/env-file.js';
import { listEnv } from '../../library/listings/env.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { KyeditError } from '../../support/errors.js';
import { splitArguments } from '../arguments.js';
import { defineCommand } from '../command.js';
import { flagsOfVerb } from '../editing/flags.js';
import { KEY_CHANGE_FORM, keyChanges } from '../editing/operands.js';
import { runEdit, warnOfEditFlags } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';
import { printListing } from '../terminal/print-listing.js';

const FILE_FLAG = { type: 'text-list', placeholder: 'file', completes: 'files' } as const;

/** Node reads the file after any `--env-file` before kyedit starts, which leaves nothing in a pipe. */
function requireUndrained(file: string): void {
  if (!existsSync(file) || !statSync(file).isFIFO()) return;
  throw new KyeditError('USAGE', 'Node itself empties a pipe that is given to --env-file; use --from-env-file', {
    file,
  });
}

export const command = defineCommand({
  ...describeVerb(env),
  usage: 'TARGET... [KEY=VALUE|KEY-...] [options]',
  flags: {
    ...flagsOfVerb(env),
    envFile: { ...FILE_FLAG, help: 'set each KEY=VALUE line of a file' },
    fromEnvFile: { ...FILE_FLAG, help: 'like --env-file, but also works with a pipe' },
  },
  async run(invocation) {
    const { flags, optionsFor } = invocation;
    const { targets, operands } = splitArguments(invocation, { least: 0, form: KEY_CHANGE_FORM });
    for (const file of flags.envFile ?? []) requireUndrained(file);
    const files = [...(flags.envFile ?? []), ...(flags.fromEnvFile ?? [])];
    if (operands.length + files.length === 0 && !flags.fromSecret && !flags.fromConfigmap) {
      warnOfEditFlags(invocation);
      return printListing(await listEnv(targets, optionsFor(QUERY_OPTIONS)), ['container', 'name', 'value'], flags);
    }
    const { set, unset } = keyChanges(operands);
    const references = { ...flags.fromSecret, ...flags.fromConfigmap };
    const fromFiles = files
      .flatMap((file) => readEnvFile(file, (note) => invocation.sink.reportOrRefuse([note])))
      .filter(([key]) => !unset.includes(key) && !Object.hasOwn(references, key));
    return runEdit(invocation, targets, [
      { op: 'env', ...optionsFor(env.fields), set: { ...Object.fromEntries(fromFiles), ...set }, unset },
    ]);
  },
});
