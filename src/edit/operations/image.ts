import { chosenContainers } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { declareFields, type Checked } from '../../options/field.js';
import type { Wording } from '../../options/wording.js';
import { A_RESOURCE } from '../../schema/resource.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { imageUses, isInChosenContainer, isNamed, tagOverrides } from '../image/find-uses.js';
import { entryFor, imagesOfKustomization } from '../image/kustomize.js';
import { leftoversIn } from '../image/leftovers.js';
import { moveAll, type Destination } from '../image/move.js';
import { parseNameChange } from '../image/name-pattern.js';
import { namelessTags } from '../image/nameless.js';
import { digestForm, imageForm, parseImage, shortName, tagForm } from '../image/reference.js';
import type { ImageUse } from '../image/use.js';
import { wholeReference } from '../image/whole.js';
import { requireFormOrAction } from '../operation-helpers/resource-parts.js';
import { defineOperation, type PreparedOperation } from './definition.js';

const FIELDS = declareFields({
  image: { type: 'text', flag: false, help: 'the full image reference to set' },
  tag: { type: 'text', help: 'set the tag, dropping a digest that would pin the old image; TAG@DIGEST sets both' },
  digest: { type: 'text', help: 'set the digest' },
  repo: {
    type: 'text',
    placeholder: 'name',
    help: 'change every use of this image name; a trailing * matches a prefix',
  },
  to: {
    type: 'text',
    placeholder: 'name',
    help: 'the new image name; a trailing * keeps the rest of the old name',
  },
});

type ImageFields = Checked<typeof FIELDS>;

const isBareName = (name: string): boolean => parseImage(name).repository === name;

function requireSoundFields({ image: whole, tag, digest, repo, to }: ImageFields, { field }: Wording): void {
  const change = `${field('tag')}, ${field('digest')} or ${field('to')}`;
  if ((whole ?? tag ?? digest ?? to) === undefined)
    throw new KyeditError('USAGE', `give an image, ${field('tag')} or ${field('digest')}`);
  if (repo !== undefined && (whole !== undefined || !isBareName(repo))) {
    throw new KyeditError('USAGE', `${field('repo')} takes a name with no tag, and goes with ${change}`);
  }
  if (to !== undefined && (repo === undefined || !isBareName(to))) {
    throw new KyeditError('USAGE', `${field('to')} takes a name with no tag, and goes with ${field('repo')}`);
  }
  if (tag?.includes('@') && digest !== undefined) throw new KyeditError('USAGE', 'the digest is given twice');
}

/** `v2@sha256:...`, as registries print it. */
function withDigestApart(fields: ImageFields): ImageFields {
  const [, tag, digest] = /^([^@]+)@(.*)$/s.exec(fields.tag ?? '') ?? [];
  return tag === undefined ? fields : { ...fields, tag, digest };
}

/** In values or a HelmRelease, a tag with no name is for the only image there is. */
function usesOfOnlyImage(root: Cursor): ImageUse[] {
  const named = imageUses(root).filter(isInChosenContainer);
  const uses = named.length > 0 ? named : tagOverrides(root);
  const names = [...new Set(uses.map(({ cursor, image }) => shortName(image.repository) || String(cursor)))];
  if (names.length < 2) return uses;
  const hint = named.length > 0 ? `choose one with ${root.scope.wording.field('repo')}` : 'use set';
  throw root.error('AMBIGUOUS', `there are several images: ${listed(names)}; ${hint}`);
}

/** Where there are workloads, in the folder or in the file, an edit with no name is for their containers alone. */
function meansOtherShapes({ scope }: Cursor): boolean {
  const { source } = scope.draft.document;
  if (scope.patchGuard || podSpecKeys(scope.resource)) return false;
  return !scope.resource.entry.parent && (source.spans.length === 1 || !/\bcontainers["']?:/.test(source.text));
}

function moveUnnamed(root: Cursor, destination: Destination): void {
  const { whole } = destination;
  const { container, draft } = root.scope;
  const images = whole && meansOtherShapes(root) ? imagesOfKustomization(root) : undefined;
  if (whole && images) {
    const entry = entryFor(images, container ?? whole.repository);
    const repository = container === undefined ? entry.image.repository : whole.repository;
    const keepsPin = whole.tag === undefined && whole.digest === undefined;
    return moveAll(root, [entry], [], { ...destination, whole: { ...(keepsPin ? entry.image : whole), repository } });
  }
  const uses = meansOtherShapes(root) ? usesOfOnlyImage(root) : [];
  if (uses.length > 0) return moveAll(root, uses, [], destination);
  const chosen = chosenContainers(root).map((cursor) => wholeReference(cursor.key('image')));
  const isOther = ({ image: { repository } }: ImageUse): boolean =>
    chosen.every((use) => use.image.repository !== repository);
  moveAll(root, chosen, draft.document.anchors.length > 0 ? imageUses(root).filter(isOther) : [], destination);
}

function prepareNamed(repo: string, { to, tag, digest }: ImageFields, wording: Wording): PreparedOperation {
  const asked = parseNameChange(repo, to, wording);
  // Kept for the review, as they have to be said also where the resource takes no edit.
  const doubts: Note[] = [];
  return {
    isEverywhere: true,
    needsOneOf: repo.endsWith('*') ? undefined : repo.split('/').slice(-1),
    review: (text, file) => [...doubts.splice(0), ...leftoversIn(text, file, { repo, asked, tag, digest })],
    apply(root) {
      const all = imageUses(root);
      const uses = all.filter((use) => isNamed(use, asked) && isInChosenContainer(use));
      if (tag !== undefined && to === undefined && root.scope.container === undefined) {
        const { certain, warnings } = namelessTags(root, all, asked, repo);
        uses.push(...certain);
        doubts.push(...warnings);
      }
      if (uses.length === 0) throw new KyeditError('NOT_FOUND', `nothing uses the image ${repo}`);
      moveAll(
        root,
        uses,
        all.filter((use) => !isNamed(use, asked)),
        { asked, tag, digest },
      );
    },
  };
}

export const image = defineOperation({
  summary: 'Set or list images',
  examples: [
    'kyedit image stack.yaml',
    'kyedit image job.yaml --tag 1.10',
    'kyedit image stack.yaml web=registry.example/shop/web:8',
    'kyedit image . --repo registry.example/shop/web --tag 8',
    "kyedit image . --repo 'registry.example/*' --to 'mirror.example/*'",
  ],
  fields: FIELDS,
  uses: ['container'],
  prepare(given, wording) {
    requireSoundFields(given, wording);
    const fields = withDigestApart(given);
    const { image: reference, tag, digest, repo, to } = fields;
    const checks = [
      requireFormOrAction('the image', reference, imageForm),
      requireFormOrAction('the name', to?.replace(/\*$/, 'x'), imageForm),
      requireFormOrAction('the tag', tag, tagForm),
      requireFormOrAction('the digest', digest, digestForm),
    ];
    const whole = reference === undefined ? undefined : parseImage(reference);
    const operation: PreparedOperation =
      repo === undefined
        ? { needsOneOf: A_RESOURCE, apply: (root) => moveUnnamed(root, { whole, tag, digest }) }
        : prepareNamed(repo, fields, wording);
    return {
      ...operation,
      apply(root) {
        for (const check of checks) check(root);
        operation.apply(root);
      },
    };
  },
});
