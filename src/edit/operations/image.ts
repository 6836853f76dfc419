import { KyeditError } from '../../errors.js';
import { declareFields, type Checked } from '../../options/field.js';
import type { Cursor } from '../cursor/cursor.js';
import { digestForm, imageForm, parseImage, sameRepository, tagForm, type ImageReference } from '../image/reference.js';
import { imageUses, wholeReference, type ImageUse } from '../image/uses.js';
import { A_RESOURCE, defineOperation } from './definition.js';
import { chosenContainers, requireFormOrAction } from './support/resource-parts.js';

const FIELDS = declareFields({
  image: { type: 'text', flag: false, help: 'a whole reference for the container' },
  tag: { type: 'text', help: 'set the tag, dropping a digest that would pin the old one' },
  digest: { type: 'text', help: 'set the digest' },
  repo: {
    type: 'text',
    placeholder: 'name',
    help: 'every use of this image: in workloads, kustomizations and Helm values',
  },
});

export function usesOfRepository(root: Cursor, repo: string): ImageUse[] {
  const { container } = root.scope;
  return [...imageUses(root)].filter(
    ({ image, aliases, cursor }) =>
      [image.repository, ...aliases].some((name) => sameRepository(name, repo)) &&
      (container === undefined || container === '*' || cursor.parent?.key('name').text === container),
  );
}

function move(
  use: ImageUse,
  base: ImageReference,
  { image: whole, tag = base.tag, digest }: Checked<typeof FIELDS>,
): void {
  const isOpaque = base.tag === undefined ? base.repository.endsWith('}}') : /\{\{-?\s*(if|with|end)\b/.test(base.tag);
  if (isOpaque && whole === undefined) {
    throw use.cursor.error(
      'TEMPLATE',
      `an action writes ${use.cursor}, perhaps with a tag or digest; give a whole image`,
    );
  }
  if (base.repository === '')
    throw use.cursor.error('NOT_FOUND', `${use.cursor} names no image yet; give a whole reference`);
  const isStale = digest === undefined && base.digest !== undefined && tag !== base.tag;
  if (isStale)
    use.cursor.note(
      'note',
      `the digest is dropped, as it would have kept the old image; ${use.cursor.scope.wording.field('digest')} pins the new one`,
    );
  use.write({ repository: base.repository, tag, digest: digest ?? (isStale ? undefined : base.digest) });
}

export const image = defineOperation({
  summary: 'Set or list images',
  examples: [
    'kyedit image stack.yaml',
    'kyedit image job.yaml --tag 1.10',
    'kyedit image stack.yaml web=registry.example/shop/web:8',
    'kyedit image . --repo registry.example/shop/web --tag 8',
  ],
  fields: FIELDS,
  uses: ['container'],
  prepare(operation, { field }) {
    const tagOrDigest = `${field('tag')} or ${field('digest')}`;
    const { image: reference, tag, digest, repo } = operation;
    if ((reference ?? tag ?? digest) === undefined) throw new KyeditError('USAGE', `give an image, ${tagOrDigest}`);
    if (repo !== undefined && (reference !== undefined || parseImage(repo).repository !== repo)) {
      throw new KyeditError('USAGE', `${field('repo')} takes a name with no tag, and goes with ${tagOrDigest}`);
    }
    const checks = [
      requireFormOrAction('the image', reference, imageForm),
      requireFormOrAction('the tag', tag, tagForm),
      requireFormOrAction('the digest', digest, digestForm),
    ];
    return {
      isEverywhere: repo !== undefined,
      needsOneOf: repo === undefined ? A_RESOURCE : repo.split('/').slice(-1),
      apply(root) {
        for (const check of checks) check(root);
        const uses =
          repo === undefined
            ? chosenContainers(root).map((container) => wholeReference(container.key('image')))
            : usesOfRepository(root, repo);
        if (uses.length === 0) throw new KyeditError('NOT_FOUND', `nothing uses the image ${repo}`);
        for (const use of uses) move(use, reference === undefined ? use.image : parseImage(reference), operation);
      },
    };
  },
});
