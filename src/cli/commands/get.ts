import { PATH_FIELDS } from '../../edit/operations/definition.js';
import { getFromFiles, VALUE_OPTIONS, type FoundValue } from '../../library/read/get-from-files.js';
import { getTable, type TableRow } from '../../library/read/get-table.js';
import { presented } from '../../options/field.js';
import { SCHEMAS_OPTION, SECRETS_OPTION, SERVER_OPTIONS } from '../../run/options.js';
import { LIVE_OPTION, QUERY_OPTIONS } from '../../run/query.js';
import type { KyeditError } from '../../support/errors.js';
import type { Data } from '../../yaml/data.js';
import { outputFlag, splitArguments, TARGET_OR_BUILD_FLAGS } from '../arguments.js';
import { defineCommand } from '../command.js';
import { printData, printPieces, printTable, say, setExitCodeOne } from '../terminal/output.js';
import { printExplanations } from '../terminal/print-explanations.js';

const NOT_WITH_EXPLAIN = ['keys', 'count', 'default', 'type', 'base64'] as const;

/** A `---` stands on either side of what could otherwise run into its neighbour. */
function piecesOf(values: FoundValue[], output: string): string[] {
  const isDocument = (found: FoundValue | undefined): boolean =>
    output === 'yaml' || (output === 'raw' && found?.isCollection === true);
  return values.map((found, at) =>
    at > 0 && (isDocument(found) || isDocument(values[at - 1])) ? `---\n${found.value}` : String(found.value),
  );
}

function printRows(rows: TableRow[], paths: string[]): void {
  const cellOf = (values: Data[]): string => (values.length === 0 ? '<none>' : values.join(','));
  const lines = rows.map(({ file, line, resource, cells }) => [`${file}:${line}`, resource, ...cells.map(cellOf)]);
  if (lines.length > 0) printTable([['FILE', 'RESOURCE', ...paths], ...lines]);
}

export const command = defineCommand({
  summary: 'Print the values at paths',
  usage: 'TARGET... PATH... [options]',
  examples: [
    'kyedit get job.yaml metadata.name spec.backoffLimit',
    "kyedit get stack.yaml '@pod.containers[*].image'",
    'kyedit get values.yaml replicaCount --default 1 --type int',
    'kyedit get job.yaml @container -o json',
    'kyedit get . -s deploy spec.replicas @container.image -o table',
  ],
  completes: 'paths',
  flags: {
    output: outputFlag(
      'bare text (the default), YAML, JSON as Kubernetes reads it, or a row for each resource',
      'raw',
      'yaml',
      'json',
      'table',
    ),
    ...VALUE_OPTIONS,
    explain: { type: 'boolean', help: 'with -k: each line that set the value, in order' },
    showSecrets: { ...SECRETS_OPTION.showSecrets, help: 'with --explain: show secret values too' },
    ...SCHEMAS_OPTION,
    ...PATH_FIELDS,
    base64: { ...PATH_FIELDS.base64, help: 'decode the value or, in a path with ::, the string before the ::' },
    container: { ...PATH_FIELDS.container, help: 'the container that @container means' },
    ...TARGET_OR_BUILD_FLAGS,
    ...presented({ ...SERVER_OPTIONS, ...LIVE_OPTION }, { group: 'Cluster:' }),
  },
  async run(invocation) {
    const { targets, operands } = splitArguments(invocation, { least: 1 });
    const { output = 'raw' } = invocation.flags;
    const options = invocation.optionsFor({ ...QUERY_OPTIONS, ...VALUE_OPTIONS });
    let missing: KyeditError[];
    if (invocation.flags.explain) {
      const { kustomize } = invocation.flags;
      if (kustomize === undefined)
        throw invocation.usageError(
          '--explain shows which lines set a value in a kustomize build; name the build with -k',
        );
      const clash = NOT_WITH_EXPLAIN.find((name) => invocation.flags[name] !== undefined);
      if (clash) throw invocation.usageError(`--explain does not go with --${clash}`);
      if (output === 'yaml' || output === 'table')
        throw invocation.usageError('--explain prints text, or JSON with -o json');
      const { explain, EXPLAIN_OPTIONS } = await import('../../library/read/explain.js');
      const explained = await explain(kustomize, operands, invocation.optionsFor(EXPLAIN_OPTIONS));
      if (output === 'json') printData(explained.values);
      else printExplanations(explained.values);
      missing = explained.missing;
    } else if (output === 'table') {
      const table = await getTable(targets, operands, { ...options, output: 'line' });
      printRows(table.rows, operands);
      missing = table.missing;
    } else {
      const found = await getFromFiles(targets, operands, { ...options, output });
      printPieces(piecesOf(found.values, output));
      missing = found.missing;
    }
    for (const { message } of missing) say(message);
    if (missing.length > 0) setExitCodeOne();
  },
});
