import { image } from '../../edit/operations/image.js';
import type { ImageOperation } from '../../edit/operations/index.js';
import { LIST_IMAGES_OPTIONS, listImages } from '../../library/listings/images.js';
import { splitArguments } from '../arguments.js';
import { defineCommand } from '../command.js';
import { imageChange } from '../editing/operands.js';
import { runEdit, warnOfEditFlags } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';
import { printImages } from '../terminal/print-images.js';

export const command = defineCommand({
  ...describeVerb(image),
  usage: 'TARGET... [[CONTAINER=]IMAGE...] [options]',
  async run(invocation) {
    const { flags, optionsFor } = invocation;
    const { targets, operands } = splitArguments(invocation, { least: 0, form: /^[^./]/ });
    if (operands.length === 0 && (flags.tag ?? flags.digest ?? flags.to) === undefined) {
      warnOfEditFlags(invocation);
      return printImages(await listImages(targets, optionsFor(LIST_IMAGES_OPTIONS)), flags);
    }
    const changes: ImageOperation[] = operands.length > 0 ? operands.map(imageChange) : [{ op: 'image' }];
    return runEdit(
      invocation,
      targets,
      changes.map((change) => ({ ...optionsFor(image.fields), ...change })),
    );
  },
});
