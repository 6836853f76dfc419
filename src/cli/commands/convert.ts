import type { Command } from 'commander';
import { candidatesIn } from '../../edit/select/candidates.js';
import { Selector } from '../../edit/select/selection.js';
import { KyeditError } from '../../errors.js';
import { requireJsonForm } from '../../yaml/data.js';
import type { Node } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { Source, type Document } from '../../yaml/source.js';
import { strayByteWarnings } from '../../yaml/warnings.js';
import {
  addTargetOptions,
  outputOption,
  selectionOf,
  targetsOf,
  wholeNumber,
  withExamples,
  type TargetFlags,
} from '../arguments.js';
import { openInputs, readEach } from '../inputs.js';
import { print, sayNotes } from '../terminal/output.js';

interface Flags extends TargetFlags {
  output: 'json' | 'yaml';
  indent: number;
}

const MAX_INDENT = 9;

/** With no selection, a List stays whole, and a document that is only a `---` is null. */
function rootsOf(document: Document, selector: Selector): Node[] {
  if (selector.isGiven) return [...candidatesIn(document, [selector])].map(({ entry }) => entry.value);
  const { root, text } = document;
  return root.start < root.end || root.props || /^---/m.test(text) ? [root] : [];
}

async function run(names: string[], flags: Flags): Promise<void> {
  const { output, indent } = flags;
  const least = output === 'json' ? 0 : 1;
  if (indent < least || indent > MAX_INDENT)
    throw new KyeditError('USAGE', `--indent goes from ${least} to ${MAX_INDENT}`);
  const { inputs, catalog } = await openInputs(names, { ...flags, schema: false });
  const selector = new Selector(selectionOf(flags), catalog);
  const printed: string[][] = [];
  await readEach(inputs, flags, {
    rulesOut: (text) => selector.rulesOut(text),
    read(file, options) {
      const texts: string[] = [];
      for (const document of new Source(file.text, options).documents()) {
        if (document.template)
          throw document.error('TEMPLATE', 'a Helm template has to be rendered first', document.root);
        sayNotes(strayByteWarnings(document));
        for (const root of rootsOf(document, selector)) {
          requireJsonForm(document, root);
          texts.push(output === 'json' ? `${printJson(root, indent)}\n` : printYaml(root, indent));
        }
      }
      printed.push(texts);
    },
  });
  print(printed.flat().join(output === 'json' ? '' : '---\n'));
}

export function define(command: Command): void {
  command
    .description('Print YAML as JSON or JSON as YAML, keeping key order and every digit')
    .usage('TARGET... [options]')
    .addOption(outputOption('what to print', 'json', 'yaml').default('json'))
    .option('--indent <n>', 'spaces for each level; 0 gives a line of JSON for each document', wholeNumber, 2);
  addTargetOptions(command).action((_: string[], flags: Flags) => run(targetsOf(command), flags));
  withExamples(
    command,
    'kyedit convert stack.yaml -o json --indent 0',
    'kyedit convert job.yaml | kyedit convert - -o yaml',
  );
}
