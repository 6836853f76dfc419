import type { Command } from 'commander';
import type { Cursor } from '../../edit/cursor/cursor.js';
import { chosenContainers } from '../../edit/operations/support/resource-parts.js';
import { containersOf, podOf } from '../../edit/cursor/at-paths.js';
import { KyeditError } from '../../errors.js';
import { readTextFile } from '../../files/read.js';
import { printFlow, YAML_FLOW } from '../../yaml/print/flow.js';
import { collect, splitArguments, splitChanges, splitPair, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';
import { printListing, type Row } from '../listing.js';
import { sayNotes } from '../terminal/output.js';

interface Flags extends EditFlags {
  fromSecret?: string[];
  fromConfigmap?: string[];
  envFile?: string[];
  fromEnvFile?: string[];
}

/** As kubectl and Docker read such a file: all after the `=` is the value, quotes too. */
function readEnvFile(file: string): [string, string][] {
  const lines = readTextFile(file)
    .text.replace(/^\ufeff/, '')
    .split(/\r?\n/);
  return lines.flatMap((text, at): [string, string][] => {
    if (/^\s*(#|$)/.test(text)) return [];
    const location = { file, line: at + 1, column: 1 };
    const [, key, value = ''] = /^\s*(?:export\s+)?([^\s=]+)=(.*)$/s.exec(text) ?? [];
    if (key === undefined) throw new KyeditError('BAD_VALUE', 'expected KEY=VALUE', location);
    if (/^(["']).*\1$/s.test(value)) {
      sayNotes([
        { level: 'warning', message: `the quotes are part of the value of ${key}, as with kubectl`, ...location },
      ]);
    }
    return [[key, value]];
  });
}

function rowsOf(root: Cursor): Row[] {
  return (root.scope.container === undefined ? containersOf(podOf(root)) : chosenContainers(root)).flatMap(
    (container) =>
      container
        .key('env')
        .children()
        .map((variable) => {
          const source = variable.key('valueFrom').value;
          const value = source ? printFlow(source, YAML_FLOW) : variable.key('value').text;
          return { container: container.key('name').text, name: variable.key('name').text, value };
        }),
  );
}

export function define(command: Command): void {
  command
    .description("Set, remove or list a container's environment variables")
    .usage('TARGET... [KEY=VALUE|KEY-...] [options]')
    .option('--from-secret <KEY=name/key>', 'take the value from a Secret; may repeat', collect)
    .option('--from-configmap <KEY=name/key>', 'take the value from a ConfigMap; may repeat', collect)
    .option('--env-file <file>', 'set each KEY=VALUE line of a file; may repeat', collect)
    .option('--from-env-file <file>', 'the same, under a name that Node itself does not look at', collect);
  addEditOptions(command).action((_: string[], flags: Flags) => {
    const { targets, operands } = splitArguments(command, { least: 0 });
    const files = [...(flags.envFile ?? []), ...(flags.fromEnvFile ?? [])];
    if (operands.length + files.length === 0 && !flags.fromSecret && !flags.fromConfigmap) {
      return printListing(targets, flags, ['container', 'name', 'value'], rowsOf);
    }
    const references = (given: string[] = []): Record<string, string> =>
      Object.fromEntries(given.map((text) => splitPair(text, 'KEY=NAME/KEY')));
    const [fromSecret, fromConfigmap] = [references(flags.fromSecret), references(flags.fromConfigmap)];
    const { set, unset } = splitChanges(operands);
    const isOverridden = (key: string): boolean =>
      unset.includes(key) || Object.hasOwn({ ...fromSecret, ...fromConfigmap }, key);
    const fromFiles = files.flatMap(readEnvFile).filter(([key]) => !isOverridden(key));
    return runEdit(
      targets,
      [{ op: 'env', set: { ...Object.fromEntries(fromFiles), ...set }, unset, fromSecret, fromConfigmap }],
      flags,
    );
  });
  withExamples(
    command,
    'kyedit env job.yaml PORT=8080 MODE-',
    'kyedit env job.yaml --from-secret DB_PASSWORD=shop-db/password',
  );
}
