import { isUtf8 } from 'node:buffer';
import type { SetOperation } from '../../edit/operations/index.js';
import { set } from '../../edit/operations/set.js';
import { KyeditError } from '../../errors.js';
import { decode } from '../../files/encoding.js';
import { readBytes } from '../../files/read.js';
import { parseAssignment, parsePath } from '../../path/parse.js';
import { splitArguments } from '../arguments.js';
import { defineCommand } from '../command.js';
import { flagsOfVerb } from '../editing/flags.js';
import { assignment } from '../editing/operands.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';

function fromFile(operand: string, base64: boolean | undefined): SetOperation {
  const { path, value: file, isYaml } = parseAssignment(operand);
  const bytes = readBytes(file);
  if (base64 && !isYaml && !parsePath(path).some((step) => step.kind === 'embedded')) {
    return { op: 'set', path, value: bytes.toString('base64'), base64: false };
  }
  const { text, encoding } = decode(bytes, file);
  if (encoding === 'utf8' && !isUtf8(bytes)) {
    throw new KyeditError('BAD_VALUE', 'this is not UTF-8 text; --base64 takes any bytes', { file });
  }
  return { op: 'set', path, [isYaml ? 'yaml' : 'value']: text.replace(/^\ufeff/, '') };
}

export const command = defineCommand({
  ...describeVerb(set),
  usage: 'TARGET... PATH=TEXT|PATH:=YAML... [options]',
  completes: 'assignments',
  flags: {
    ...flagsOfVerb(set),
    fromFile: { type: 'text-list', placeholder: 'path=file', help: "a file's text as a string, or with := its YAML" },
  },
  run(invocation) {
    const { fromFile: files = [], base64 } = invocation.flags;
    const { targets, operands } = splitArguments(invocation, { least: files.length > 0 ? 0 : 1 });
    const changes = [...operands.map(assignment), ...files.map((operand) => fromFile(operand, base64))];
    const fields = invocation.optionsFor(set.fields);
    return runEdit(
      invocation,
      targets,
      changes.map((change) => ({ ...fields, ...change })),
    );
  },
});
