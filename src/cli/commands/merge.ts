import type { Command } from 'commander';
import { inLayoutOf, mergeValues, valuesOf, withImports } from '../../edit/merge-values.js';
import { displayName } from '../../files/read.js';
import { findTargets } from '../../files/targets.js';
import { isEncrypted } from '../../schema/resource.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { isJson } from '../../yaml/read/split.js';
import { collect, outputOption, usageError, withExamples } from '../arguments.js';
import { sourceOptionsOf } from '../inputs.js';
import { openFile } from '../../files/open-file.js';
import { print } from '../terminal/output.js';

interface Flags {
  imports?: boolean;
  output?: 'yaml' | 'json';
  exclude?: string[];
}

async function run(names: string[], flags: Flags, command: Command): Promise<void> {
  // Each name is looked up alone, since a file that is given twice counts twice.
  const targets = (await Promise.all(names.map((name) => findTargets([name], flags.exclude)))).flat();
  const layers = targets.flatMap(({ name }, at) => {
    const { text, identity } = openFile(name);
    const source = new Source(text, { ...sourceOptionsOf(name), template: undefined });
    const documents = at === 0 ? [source.only()] : [...source.documents()].filter(({ root }) => !isAbsent(root));
    return documents.map((document) => ({ document, chain: [{ name: displayName(name), identity }] }));
  });
  if (layers.length === 0) throw usageError(command, 'there is no file to merge');
  const encrypted = layers.find(({ document }) => isEncrypted(document.root))?.document;
  if (encrypted)
    throw encrypted.error('ENCRYPTED', 'this is encrypted with SOPS; pipe it through sops -d', encrypted.root);

  const values = layers
    .map((layer) => (flags.imports ? withImports(layer, openFile) : valuesOf(layer.document)))
    .reduce(mergeValues);
  const { document } = layers[0]!;
  if (flags.output === 'json') print(`${printJson(values)}\n`);
  else print(flags.output === 'yaml' && isJson(document.text) ? printYaml(values) : inLayoutOf(document, values));
}

export function define(command: Command): void {
  command
    .description("Layer files as Helm layers values, and print the result in the first file's layout")
    .argument('<files...>')
    .option('--imports', 'resolve the top-level imports of each file')
    .option('--exclude <glob>', 'leave out these files or folders; may repeat', collect)
    .addOption(outputOption('print this format, whatever the first file is', 'yaml', 'json'))
    .action(run);
  withExamples(
    command,
    'kyedit merge values.yaml values-production.yaml',
    'kyedit merge values.yaml --imports -o json',
  );
}
