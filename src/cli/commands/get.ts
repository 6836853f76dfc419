import { PATH_FIELDS } from '../../edit/operations/definition.js';
import { GET_FROM_FILES_OPTIONS, getFromFiles, VALUE_OPTIONS, type FoundValue } from '../../library/get-from-files.js';
import { SCHEMAS_OPTION, SERVER_OPTIONS } from '../../library/options.js';
import { LIVE_OPTION } from '../../library/query.js';
import { presented } from '../../options/field.js';
import { splitArguments, TARGET_FLAGS } from '../arguments.js';
import { defineCommand } from '../command.js';
import { print, say, setExitCodeOne } from '../terminal/output.js';

/** A `---` stands on either side of what could otherwise run into its neighbour. */
function joinValues(values: FoundValue[], output: string): string {
  const isDocument = (found: FoundValue | undefined): boolean =>
    output === 'yaml' || (output === 'raw' && found?.isCollection === true);
  return values
    .map((found, at) =>
      at > 0 && (isDocument(found) || isDocument(values[at - 1])) ? `---\n${found.value}` : found.value,
    )
    .join('');
}

export const command = defineCommand({
  summary: 'Print the values at paths',
  usage: 'TARGET... PATH... [options]',
  examples: [
    'kyedit get job.yaml metadata.name spec.backoffLimit',
    "kyedit get stack.yaml '@pod.containers[*].image'",
    'kyedit get values.yaml replicaCount --default 1 --type int',
    'kyedit get job.yaml @container -o json',
  ],
  completes: 'paths',
  flags: {
    ...VALUE_OPTIONS,
    ...SCHEMAS_OPTION,
    ...PATH_FIELDS,
    base64: { ...PATH_FIELDS.base64, help: 'decode the value or, in a path with ::, the string before that' },
    container: { ...PATH_FIELDS.container, help: 'the container that @container means' },
    ...TARGET_FLAGS,
    ...presented({ ...SERVER_OPTIONS, ...LIVE_OPTION }, { group: 'Cluster:' }),
  },
  async run(invocation) {
    const { targets, operands } = splitArguments(invocation, { least: 1 });
    const { output = 'raw' } = invocation.flags;
    const { values, missing } = await getFromFiles(targets, operands, {
      ...invocation.optionsFor(GET_FROM_FILES_OPTIONS),
      output,
    });
    print(joinValues(values, output));
    for (const { message } of missing) say(message);
    if (missing.length > 0) setExitCodeOne();
  },
});
