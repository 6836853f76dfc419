import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { rm } from '../../edit/operations/rm.js';
import { presented } from '../../options/field.js';
import { targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { CLUSTER_FLAGS } from '../editing/flags.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';

/** `cm/web`, unless that is a path, or could be a mistyped one. */
function isSubject(word: string): boolean {
  if (!/^[A-Za-z][\w.-]*\/[^/]+$/.test(word) || /\.(ya?ml|json)$/i.test(word)) return false;
  return !existsSync(word) && !(/[*?[{]/.test(word) && existsSync(dirname(word)));
}

const verb = describeVerb(rm);

export const command = defineCommand({
  ...verb,
  usage: 'TARGET... [KIND/NAME...] [options]',
  // These flags are accepted only so that the refusal can say why.
  flags: { ...verb.flags, ...presented(CLUSTER_FLAGS, { isHidden: true }) },
  run(invocation) {
    const { words, afterDashes, flags } = invocation;
    const subjects = [...words.filter(isSubject), ...afterDashes.filter(isSubject)];
    // Beside another selection, a mistyped folder such as `apps/wbe` must not pass for a resource.
    const isSelected = [flags.select, flags.labels, flags.where, flags.doc, flags.all].some(
      (flag) => flag !== undefined,
    );
    if (subjects.length === 0 || isSelected) return runEdit(invocation, targetsOf(invocation), [{ op: 'rm' }]);
    const isTarget = (word: string): boolean => !subjects.includes(word);
    const targets = targetsOf({
      ...invocation,
      words: words.filter(isTarget),
      afterDashes: afterDashes.filter(isTarget),
    });
    // An operation for each, so that each has to match.
    return runEdit(
      invocation,
      targets,
      [...new Set(subjects)].map((select) => ({ op: 'rm', select })),
    );
  },
});
