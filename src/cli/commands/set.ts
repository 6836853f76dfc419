import { FLAG_WORDING } from '../../edit/flag-wording.js';
import type { SetOperation } from '../../edit/operations/index.js';
import { set } from '../../edit/operations/set.js';
import { decode } from '../../files/encoding.js';
import { displayName, readBytes } from '../../files/read.js';
import { requireUtf8Text, requireWholeLineEnds } from '../../files/text-faults.js';
import { parseAssignment, parsePath } from '../../path/parse.js';
import { splitArguments } from '../arguments.js';
import { defineCommand } from '../command.js';
import { flagsOfVerb } from '../editing/flags.js';
import { assignment } from '../editing/operands.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';
import { asAssignments } from '../meant.js';

function fromFile(operand: string, base64: boolean | undefined): SetOperation {
  const { path, value: name, isYaml } = parseAssignment(operand);
  const file = displayName(name);
  const bytes = readBytes(name);
  if (bytes.length === 0 && !isYaml) return { op: 'set', path, text: '' };
  if (base64 && !isYaml && !parsePath(path).some((step) => step.kind === 'embedded')) {
    return { op: 'set', path, value: bytes.toString('base64'), base64: false };
  }
  const text = decode(bytes, file).text.replace(/^\ufeff/, '');
  const hint = isYaml ? 'convert the file, for example with iconv' : `${FLAG_WORDING.option('base64')} takes any bytes`;
  requireUtf8Text(text, { file }, hint);
  // In a string a carriage return is data, and is written as an escape.
  if (isYaml) requireWholeLineEnds(text, file);
  return { op: 'set', path, [isYaml ? 'yaml' : 'value']: text };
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
    const { targets, operands } = splitArguments(invocation, { least: files.length > 0 ? 0 : 1, form: /=/ });
    const joined = asAssignments(operands);
    if (joined?.length) {
      const named = targets.filter((target) => invocation.words.includes(target));
      throw invocation.usageError('expected PATH=VALUE, with no space between them', [...named, ...joined]);
    }
    invocation.stdin.claim(
      '--from-file',
      files.map((operand) => parseAssignment(operand).value),
    );
    const changes = [...operands.map(assignment), ...files.map((operand) => fromFile(operand, base64))];
    const fields = invocation.optionsFor(set.fields);
    return runEdit(
      invocation,
      targets,
      changes.map((change) => ({ ...fields, ...change })),
    );
  },
});
