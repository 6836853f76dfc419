import { Option, type Command } from 'commander';
import { isUtf8 } from 'node:buffer';
import type { Cursor } from '../../edit/cursor/cursor.js';
import { decodeBase64 } from '../../edit/cursor/embedded.js';
import { Lookup } from '../../edit/query.js';
import { typeText } from '../../edit/cursor/infer-type.js';
import { decodeUtf8 } from '../../files/encoding.js';
import { requireJsonForm, stringNode } from '../../yaml/data.js';
import { printExcerpt } from '../../yaml/print/excerpt.js';
import type { Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { describeType, readScalar, typeOf, type TypeName } from '../../yaml/scalars.js';
import type { Document } from '../../yaml/source.js';
import { addTargetOptions, outputOption, splitArguments, withExamples } from '../arguments.js';
import { addLiveOption } from '../cluster-options.js';
import { setExitCodeOne, print, say } from '../terminal/output.js';
import { queryFiles, type QueryFlags } from '../querying.js';
import { addSchemaOptions } from '../schemas.js';

const TYPES: Record<string, TypeName[]> = {
  string: ['string'],
  int: ['integer'],
  integer: ['integer'],
  number: ['integer', 'number'],
  float: ['integer', 'number'],
  bool: ['boolean'],
  boolean: ['boolean'],
  null: ['null'],
  list: ['list'],
  map: ['map'],
};

interface Flags extends QueryFlags {
  output: 'raw' | 'yaml' | 'json';
  default?: string;
  type?: string;
}

function format(value: Value, output: Flags['output'], document?: Document): string {
  if (output === 'json') {
    if (document) requireJsonForm(document, value);
    return `${printJson(value)}\n`;
  }
  if (output === 'yaml' || value.kind !== 'scalar')
    return (document && printExcerpt(document, value)) ?? printYaml(value);
  const reading = readScalar(value);
  const text = reading.type === 'string' ? reading.value : reading.type === 'null' ? 'null' : value.text;
  return text.endsWith('\n') ? text : `${text}\n`;
}

function requireType(cursor: Cursor, wanted: string): void {
  const type = typeOf(cursor.value!);
  if (TYPES[wanted]!.includes(type)) return;
  throw cursor.error('WRONG_TYPE', `${cursor} is ${describeType(type)}, not ${describeType(TYPES[wanted]!.at(-1)!)}`);
}

interface Answer {
  text: string;
  /** Whether it needs a `---` between it and its neighbours. */
  isDocument: boolean;
}

async function run(targets: string[], paths: string[], flags: Flags): Promise<void> {
  const lookups = paths.map((path) => new Lookup(path));
  const answer = (value: Value, document?: Document): Answer => ({
    text: format(value, flags.output, document).toWellFormed(),
    isDocument: flags.output === 'yaml' || (flags.output === 'raw' && value.kind !== 'scalar'),
  });
  const answerAt = (cursor: Cursor): Answer => {
    if (flags.type) requireType(cursor, flags.type);
    if (!cursor.scope.base64) return answer(cursor.value!, cursor.scope.draft.document);
    const bytes = decodeBase64(cursor);
    // Binary data goes out as it is, with no line break added.
    return isUtf8(bytes) || flags.output !== 'raw'
      ? answer(stringNode(bytes.toString()))
      : { text: decodeUtf8(bytes), isDocument: false };
  };
  const fallback = flags.default === undefined ? [] : [answer(typeText(flags.default, undefined, undefined))];
  const answers = await queryFiles(
    targets,
    flags,
    (root, asked) => {
      const found: Answer[] = [];
      for (const at of asked) {
        const cursors = lookups[at]!.in(root);
        if (cursors.length === 0) found.push(...fallback);
        for (const cursor of cursors) found.push(answerAt(cursor));
      }
      return found;
    },
    lookups.map((lookup) => lookup.firstKey),
  );
  const all = answers.length > 0 ? answers : lookups.flatMap(() => fallback);
  print(
    all
      .map(({ text, isDocument }, at) => (at > 0 && (isDocument || all[at - 1]!.isDocument) ? `---\n${text}` : text))
      .join(''),
  );
  for (const lookup of flags.default === undefined ? lookups.filter(({ isFound }) => !isFound) : []) {
    say(lookup.absence.message);
    setExitCodeOne();
  }
}

export function define(command: Command): void {
  command
    .description('Print the values at paths')
    .usage('TARGET... PATH... [options]')
    .addOption(outputOption('bare text, YAML, or JSON as Kubernetes reads it', 'raw', 'yaml', 'json').default('raw'))
    .option('--default <text>', 'print this for a missing path, and exit 0')
    .addOption(new Option('--type <type>', 'a value of another type is an error').choices(Object.keys(TYPES)))
    .option('--base64', 'decode the value or, in a path with ::, the string before that')
    .option('-c, --container <name>', 'the container that @container means');
  addLiveOption(addSchemaOptions(addTargetOptions(command))).action((_: string[], flags: Flags) => {
    const { targets, operands } = splitArguments(command, { least: 1 });
    return run(targets, operands, flags);
  });
  withExamples(
    command,
    'kyedit get job.yaml metadata.name spec.backoffLimit',
    "kyedit get stack.yaml '@pod.containers[*].image'",
    'kyedit get values.yaml replicaCount --default 1 --type int',
    'kyedit get job.yaml @container -o json',
  );
}
