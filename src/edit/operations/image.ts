import { chosenContainers } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { declareFields, type Checked } from '../../options/field.js';
import type { Wording } from '../../options/wording.js';
import { A_RESOURCE } from '../../schema/resource.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { dataStringOf, imageUses, isInChosenContainer, tagOverrides } from '../image/find-uses.js';
import { entryFor, imagesOfKustomization } from '../image/kustomize.js';
import { leftoversIn } from '../image/leftovers.js';
import { isDoubtfulRename, moveAll, type Destination } from '../image/move.js';
import { parseNameChange } from '../image/name-pattern.js';
import { namelessTags, type DoubtfulTag } from '../image/nameless.js';
import { isOciRepository } from '../image/oci-repository.js';
import { digestForm, imageForm, parseImage, shortName, tagForm, type ImageReference } from '../image/reference.js';
import { isNamed, type ImageUse } from '../image/use.js';
import { wholeReference, wholeValue } from '../image/whole.js';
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
function usesOfOnlyImage(root: Cursor, { whole, tag, digest }: Destination): ImageUse[] {
  const all = imageUses(root).filter((use) => isInChosenContainer(use) && !use.isGuess && !dataStringOf(use));
  const setsVersion = (tag ?? digest ?? whole?.tag ?? whole?.digest) !== undefined;
  const named = all.filter(({ isWatcher }) => !(isWatcher && setsVersion));
  const [watcher] = all;
  if (watcher && named.length === 0) {
    throw watcher.cursor.error('WRONG_KIND', `${watcher.cursor} watches or matches an image, and so takes no tag`);
  }
  const uses = named.length > 0 ? named : tagOverrides(root);
  const names = [...new Set(uses.map(({ cursor, image }) => shortName(image.repository) || String(cursor)))];
  if (names.length < 2) return uses;
  const hint = named.length > 0 ? `choose one with ${root.scope.wording.field('repo')}` : 'use set';
  throw root.error('AMBIGUOUS', `there are several images: ${listed(names)}; ${hint}`);
}

/** Where there are workloads, in the folder or in the file, an edit with no name is for their containers alone. */
function meansOtherShapes(root: Cursor): boolean {
  const { scope } = root;
  const { source } = scope.draft.document;
  if (scope.patchGuard || podSpecKeys(scope.resource)) return false;
  // Beside a release that has an image, an OCIRepository is the release's chart.
  if (isOciRepository(root) && scope.isOneOfSeveral && /image/i.test(source.text)) return false;
  return !scope.resource.entry.parent && (source.spans.length === 1 || !/\bcontainers["']?:/.test(source.text));
}

/** As `kustomize edit set image`, where a `*` stands for the part that the entry has. */
function moveEntry(root: Cursor, images: Cursor, whole: ImageReference, destination: Destination): void {
  const { container: oldName } = root.scope;
  const entry = entryFor(images, oldName ?? whole.repository);
  const keepsName = oldName === undefined || whole.repository === '*';
  const keepsVersion = whole.tag === undefined && whole.digest === undefined;
  const wanted = {
    repository: keepsName ? entry.image.repository : whole.repository,
    tag: keepsVersion || whole.tag === '*' ? entry.image.tag : whole.tag,
    digest: keepsVersion || whole.digest === '*' ? entry.image.digest : whole.digest,
  };
  moveAll(root, [entry], [], { ...destination, whole: wanted });
}

function moveUnnamed(root: Cursor, destination: Destination): void {
  const { whole } = destination;
  const { container, draft } = root.scope;
  const images = whole && meansOtherShapes(root) ? imagesOfKustomization(root) : undefined;
  const hasStar = [whole?.repository, whole?.tag, whole?.digest].includes('*');
  if (hasStar && (!images || (whole?.repository === '*' && container === undefined))) {
    throw root.error('WRONG_KIND', 'a * in an image is for the entry of a kustomization, as in NAME=*:TAG');
  }
  if (whole && images) return moveEntry(root, images, whole, destination);
  const uses = meansOtherShapes(root) ? usesOfOnlyImage(root, destination) : [];
  if (uses.length > 0) return moveAll(root, uses, [], destination);
  const chosen = chosenContainers(root).map((cursor) => (whole ? wholeValue : wholeReference)(cursor.key('image')));
  const isOther = ({ image: { repository } }: ImageUse): boolean =>
    chosen.every((use) => use.image.repository !== repository);
  moveAll(root, chosen, draft.document.anchors.length > 0 ? imageUses(root).filter(isOther) : [], destination);
}

function sharedRegistryWarning({ cursor, parts }: ImageUse, repo: string): Note {
  const problem = `${cursor} is left, as ${parts.registry} may go in front of ${repo}, and other images share that`;
  return noteFor('image-uncertain', `${problem}; if the chart runs ${repo} here, use set`, cursor.location);
}

function prepareNamed(repo: string, { to, tag, digest }: ImageFields, wording: Wording): PreparedOperation {
  const asked = parseNameChange(repo, to, wording);
  const move = { repo, asked, tag, digest, wording };
  const doubtfulTags: DoubtfulTag[] = [];
  const oldTags = new Set<string | undefined>();
  // Kept for the review, as a resource that takes no edit keeps no notes.
  const doubts: Note[] = [];
  return {
    isEverywhere: true,
    needsOneOf: repo.endsWith('*') ? undefined : repo.split('/').slice(-1),
    review: (text, file, about) => [
      ...doubts.splice(0),
      ...leftoversIn(text, file, about, move),
      ...(about?.otherDataFiles() ?? []).flatMap((data) => leftoversIn(data.text, data.name, undefined, move)),
    ],
    finish: () => doubtfulTags.filter((other) => oldTags.has(other.tag)).map(({ warning }) => warning),
    apply(root) {
      const all = imageUses(root);
      const isChanged = (use: ImageUse): boolean => to !== undefined || !use.isWatcher;
      const others = all.filter((use) => !isNamed(use, asked));
      const uses: ImageUse[] = [];
      for (const use of all.filter((each) => isNamed(each, asked) && isInChosenContainer(each) && isChanged(each))) {
        if (isDoubtfulRename(use, others, asked)) doubts.push(sharedRegistryWarning(use, repo));
        else uses.push(use);
      }
      if (tag !== undefined && to === undefined && root.scope.container === undefined) {
        const { certain, doubtful } = namelessTags(root, all, asked, repo);
        uses.push(...certain);
        doubts.push(...doubtful.filter(({ isLikely }) => isLikely).map(({ warning }) => warning));
        doubtfulTags.push(...doubtful.filter(({ isLikely }) => !isLikely));
        for (const { image: old } of uses) if (old.tag !== undefined && old.tag !== tag) oldTags.add(old.tag);
      }
      if (uses.length === 0) throw new KyeditError('NOT_FOUND', `nothing uses the image ${repo}`);
      moveAll(root, uses, others, { asked, tag, digest });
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
      requireFormOrAction(
        'the image',
        reference?.replace(/^\*(?=[:@]|$)|(?<=:)\*(?=@|$)/g, 'x').replace(/@\*$/, ''),
        imageForm,
      ),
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
