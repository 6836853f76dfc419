import type { Command } from 'commander';
import type { Cursor } from '../../edit/cursor/cursor.js';
import { printImage } from '../../edit/image/reference.js';
import { imageUses } from '../../edit/image/uses.js';
import { usesOfRepository, type ImageOperation } from '../../edit/operations/image.js';
import { splitArguments, splitPair, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';
import { printListing, type Row } from '../listing.js';

interface Flags extends EditFlags {
  tag?: string;
  digest?: string;
  repo?: string;
}

export function imageOperation(operand: string): ImageOperation {
  const [container, image] = operand.includes('=') ? splitPair(operand, 'CONTAINER=IMAGE') : [undefined, operand];
  return { op: 'image', container, image };
}

function rowsOf(root: Cursor, { repo, container }: Flags): Row[] {
  const rows = (repo === undefined ? [...imageUses(root)] : usesOfRepository(root, repo)).map(({ cursor, image }) => ({
    container: /containers$/i.test(cursor.parent?.parent?.name ?? '') ? cursor.parent!.key('name').text : undefined,
    image: printImage(image),
    path: String(cursor),
  }));
  return rows.filter((row) => container === undefined || container === '*' || row.container === container);
}

export function define(command: Command): void {
  command
    .description('Set or list images')
    .usage('TARGET... [[CONTAINER=]IMAGE...] [options]')
    .option('--tag <tag>', 'set the tag, dropping a digest that would pin the old one')
    .option('--digest <digest>', 'set the digest')
    .option('--repo <name>', 'every use of this image: in workloads, kustomizations and Helm values');
  addEditOptions(command).action((_: string[], flags: Flags) => {
    const { targets, operands } = splitArguments(command, { least: 0 });
    const { tag, digest, repo } = flags;
    if (operands.length === 0 && (tag ?? digest) === undefined) {
      return printListing(targets, flags, ['container', 'image'], (root) => rowsOf(root, flags));
    }
    const operations: ImageOperation[] = operands.length > 0 ? operands.map(imageOperation) : [{ op: 'image' }];
    return runEdit(
      targets,
      operations.map((operation) => ({ ...operation, tag, digest, repo })),
      flags,
    );
  });
  withExamples(
    command,
    'kyedit image stack.yaml',
    'kyedit image job.yaml --tag 1.10',
    'kyedit image stack.yaml web=registry.example/shop/web:8',
    'kyedit image . --repo registry.example/shop/web --tag 8',
  );
}
