/** Finds what still holds the old image after an edit: a use that was not moved, or text in any other shape. */
import { noteFor } from '../../diagnostics/note.js';
import type { FileContext } from '../../schema/file-context.js';
import type { Wording } from '../../options/wording.js';
import type { Note } from '../../support/errors.js';
import { imageUses } from './find-uses.js';
import { shortName, type ImageReference } from './reference.js';
import { rootsIn } from './roots.js';
import { cursorsOf, type ImageUse, type NameChange } from './use.js';

export interface Move {
  /** As it was given, perhaps with a `*`. */
  repo: string;
  asked: NameChange;
  tag: string | undefined;
  digest: string | undefined;
  wording: Wording;
}

/** A name, then perhaps a tag and a digest. The name may follow `docker://`, `\n` or `${VAR:-`, but no word or URL. */
const REFERENCE =
  /(?:(?<![\w./@\\-])|(?<=:-|\\n))(?:(?:docker|oci):\/\/)?(\w[\w.-]*(?::\d+(?=\/))?(?:\/\w[\w.-]*)*)(?::(\$\{[^}]*\}|\w(?:[\w.-]*\w)?))?(?:@(\w+:\w+))?/g;

/** As in `kubectl run --image=NAME`, where nothing adds a tag to the name. */
const IMAGE_FLAG = /--image[= ]["']?$/;

const IMAGE_KEY = /image\\?["']?\s*[:=]\s*\\?["']?$/i;
/** `redis:6379` is a host and its port. */
const PORT = /^(25|53|80|443|\d{4,5})$/;
/** `1.2` or `latest`, but not an IP address. */
const VERSION = /^(latest$|v?\d+\.\d+(?!(\.\d+){2}))/;

/** Whether a word of a line is meant as an image. `before` is the line up to the word. */
function isImage({ repository, tag, digest }: ImageReference, before: string, { asked, repo }: Move): boolean {
  if (!/[a-z]/.test(repository)) return false;
  if (digest !== undefined || IMAGE_KEY.test(before) || IMAGE_FLAG.test(before)) return true;
  const hasFolder = repository.includes('/');
  if (repo.endsWith('*') && !asked.spells(repository)) {
    // Nearly any word matches `docker.io/*`: `apps/v1`, `z-index:10`, `src/main.go:12`.
    return tag !== undefined && (VERSION.test(tag) || (hasFolder && !/^\d+$/.test(tag)));
  }
  if (hasFolder) return true;
  // `mysql:mysql` is a user and a password.
  return tag !== undefined && ((/^(latest$|v?\d)/.test(tag) && !PORT.test(tag)) || /image/i.test(before));
}

function whatIsLeft({ repository, tag, digest }: ImageReference, move: Move): string | undefined {
  if (move.asked.rename(repository) !== undefined) return 'under its old name';
  if (tag !== undefined && move.tag !== undefined && tag !== move.tag) return 'with another tag';
  const hasOtherDigest =
    move.digest === undefined
      ? tag === undefined && digest !== undefined && move.tag !== undefined
      : (tag ?? digest) !== undefined && digest !== move.digest;
  return hasOtherDigest ? 'with another digest' : undefined;
}

/** The uses by the lines of their parts. */
function usesByLine(uses: ImageUse[], word: string): Map<number, ImageUse[]> {
  const byLine = new Map<number, ImageUse[]>();
  for (const use of uses) {
    for (const { text, value, location, scope } of new Set(cursorsOf(use.parts))) {
      if (!value || !text?.includes(word)) continue;
      const { line: first = 0 } = location;
      const { length } = scope.draft.document.text.slice(value.start, value.end).trimEnd().split('\n');
      for (let line = first; line < first + length; line++) byLine.set(line, [...(byLine.get(line) ?? []), use]);
    }
  }
  return byLine;
}

/** A word that belongs to a use is judged by the whole use, whose registry or tag may be on another line. */
function whatIsLeftOfUse({ image, isWatcher }: ImageUse, move: Move): string | undefined {
  if (!move.asked.matches(image.repository)) return undefined;
  return whatIsLeft(isWatcher ? { repository: image.repository } : image, move);
}

function whatIsLeftInLine(line: string, usesInLine: () => ImageUse[], move: Move): string | undefined {
  for (const { 0: word, 1: repository = '', 2: tag, 3: digest, index } of line.matchAll(REFERENCE)) {
    const image = { repository, tag, digest };
    if (!move.asked.matches(repository) || !isImage(image, line.slice(0, index), move)) continue;
    const owners = usesInLine().filter(({ parts }) => cursorsOf(parts).some(({ text }) => text?.includes(word)));
    // The OLD of `OLD=NEW` says what is replaced.
    if (owners.length === 0 && line[index + word.length] === '=') continue;
    const left =
      owners.length > 0 ? owners.map((use) => whatIsLeftOfUse(use, move)).find(Boolean) : whatIsLeft(image, move);
    if (left) return left;
    const isUntagged = word === repository && (move.tag ?? move.digest) !== undefined;
    if (isUntagged && IMAGE_FLAG.test(line.slice(0, index))) return 'with no tag';
  }
  return undefined;
}

/** The warnings quote nothing from a line, as the line may be in a Secret. */
export function leftoversIn(
  text: string,
  file: string | undefined,
  about: FileContext | undefined,
  move: Move,
): Note[] {
  const word = move.repo.endsWith('*') ? shortName(move.repo.slice(0, -1)) : (move.repo.split('/').at(-1) ?? '');
  if (!text.includes(word)) return [];
  let uses: Map<number, ImageUse[]> | undefined;
  const usesAt = (line: number): ImageUse[] =>
    (uses ??= usesByLine(rootsIn(text, move.wording, about).flatMap(imageUses), word)).get(line) ?? [];
  return text.split('\n').flatMap((line, at): Note[] => {
    const left = line.includes(word) ? whatIsLeftInLine(line, () => usesAt(at + 1), move) : undefined;
    if (!left) return [];
    const message = `this line still holds ${move.repo} ${left}; change it with set, or by hand`;
    return [noteFor('image-left', message, { file, line: at + 1, column: line.indexOf(word) + 1 })];
  });
}
