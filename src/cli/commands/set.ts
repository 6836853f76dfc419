import { isUtf8 } from 'node:buffer';
import { Option, type Command } from 'commander';
import { STYLES, type SetOperation, type Style } from '../../edit/operations/set.js';
import { KyeditError } from '../../errors.js';
import { decode } from '../../files/encoding.js';
import { readBytes } from '../../files/read.js';
import { parseAssignment, parsePath } from '../../path/parse.js';
import { collect, splitArguments, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';

interface Flags extends EditFlags {
  string?: boolean;
  style?: Style;
  fromFile?: string[];
  existing?: boolean;
  ifMissing?: boolean;
}

export function assignment(operand: string): SetOperation {
  const { path, value, isYaml } = parseAssignment(operand);
  return { op: 'set', path, [isYaml ? 'yaml' : 'text']: value };
}

function fromFile(operand: string, { base64 }: Flags): SetOperation {
  const { path, value: file, isYaml } = parseAssignment(operand);
  const bytes = readBytes(file);
  if (base64 && !isYaml && !parsePath(path).some((step) => step.kind === 'embedded')) {
    return { op: 'set', path, value: bytes.toString('base64'), base64: false };
  }
  const { text, encoding } = decode(bytes, file);
  if (encoding === 'utf8' && !isUtf8(bytes))
    throw new KyeditError('BAD_VALUE', 'this is not UTF-8 text; --base64 takes any bytes', { file });
  return { op: 'set', path, [isYaml ? 'yaml' : 'value']: text.replace(/^\ufeff/, '') };
}

export function define(command: Command): void {
  command
    .description('Set values, creating missing parents')
    .usage('TARGET... PATH=TEXT|PATH:=YAML... [options]')
    .option('--string', 'make every TEXT a string')
    .addOption(new Option('--style <style>', 'how the value is written').choices(STYLES))
    .option('--from-file <path=file>', "a file's text as a string, or with := its YAML; may repeat", collect)
    .option('--existing', 'a missing path is an error')
    .option('--if-missing', 'set only what is absent');
  addEditOptions(command).action((_: string[], flags: Flags) => {
    const { targets, operands } = splitArguments(command, { least: flags.fromFile ? 0 : 1 });
    const { string, style, existing, ifMissing } = flags;
    const operations = [
      ...operands.map(assignment),
      ...(flags.fromFile ?? []).map((operand) => fromFile(operand, flags)),
    ];
    return runEdit(
      targets,
      operations.map((operation) => ({ ...operation, string, style, existing, ifMissing })),
      flags,
    );
  });
  withExamples(
    command,
    'kyedit set job.yaml spec.backoffLimit=3',
    'kyedit set stack.yaml -s deploy/web spec.replicas=5 --dry-run',
    "kyedit set job.yaml '@container.args:=[up, --all]'",
    'kyedit set values.yaml --from-file config.script=start.sh',
  );
}
