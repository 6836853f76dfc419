/** Finds the images that no runtime would pull. The API server takes any text, so the fault shows only in a pod. */
import { maskPlaceholders } from '../../schema/placeholders.js';
import { keyText, textAt } from '../../yaml/lookup.js';
import { isCollection, type Entry, type Node } from '../../yaml/nodes.js';
import { parseImage, tagForm } from '../image/reference.js';
import { watcherUnder } from '../image/watchers.js';
import type { Effect } from './effect.js';

/** The grammar of github.com/distribution/reference. */
const HOST = /^([a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*|\[[a-f\d:]+\])(:\d+)?$/i;
const PATH_PART = /^[a-z\d]+(([._]|__|-+)[a-z\d]+)*$/;
const HASH_LENGTHS: Record<string, number | undefined> = { sha256: 64, sha384: 96, sha512: 128 };
const LONGEST_NAME = 255;

/** What other tools fill in: `$TAG`, `<tag>`, `%TAG%`, `@TAG@`, `__TAG__`, `#{tag}#`, `{tag}`, `PROJECT_ID`. */
const OTHER_PLACEHOLDERS = /\$\w+|<[\w -]+>|%\w+%|@\w+@|__[A-Z]\w*__|#?\{[\w.]+\}#?|\b[A-Z][A-Z\d]*(_[A-Z\d]+)+\b/g;
/** A template's action, an import path for ko, or a bare word such as `IMAGE`. */
const FILLED_IN_WHOLE = /\{\{|^ko:\/\/|^[A-Z]+$/;

const masked = (text: string): string => maskPlaceholders(text).replace(OTHER_PLACEHOLDERS, 'xxx');

function nameProblem(name: string): string | undefined {
  if (name === '') return 'the name is empty';
  if (name.includes('://')) return 'the name starts with a URL scheme';
  const [first = '', ...rest] = name.split('/');
  const hasHost = rest.length > 0 && /[.:]/.test(first) && HOST.test(first.replace(/:x+$/, ''));
  const parts = hasHost ? rest : [first, ...rest];
  if (parts.some((part) => /[A-Z]/.test(part))) return 'the name has upper case';
  if (name.length > LONGEST_NAME) return `the name is longer than ${LONGEST_NAME} characters`;
  return parts.every((part) => PATH_PART.test(part))
    ? undefined
    : 'each part of the name must be letters and digits, with ".", "_" or "-" between them';
}

function tagProblem(tag: string): string | undefined {
  if (tag === '') return 'the tag after ":" is empty';
  const problem = tagForm(tag);
  return problem && `the tag ${problem}`;
}

function digestProblem(digest: string): string | undefined {
  if (digest.includes('xxx')) return undefined;
  const [, algorithm = '', hash = ''] = /^(\w+):([a-f\d]+)$/.exec(digest) ?? [];
  return HASH_LENGTHS[algorithm] === hash.length ? undefined : 'the digest must be sha256: and 64 hex digits';
}

function referenceProblem(text: string): string | undefined {
  if (/\s/.test(text)) return 'it has white space';
  const { repository, tag, digest } = parseImage(text);
  return (
    nameProblem(repository) ??
    (tag === undefined ? undefined : tagProblem(tag)) ??
    (digest === undefined ? undefined : digestProblem(digest))
  );
}

type ProblemFinder = (text: string) => string | undefined;

/** Charts take `TAG@DIGEST` as a tag, and kustomize does too. */
const pinProblem: ProblemFinder = (text) => referenceProblem(`name:${text}`);

/** By the key of the map or list around the field, and then by the field's own key. */
const PARTS: Record<string, Record<string, ProblemFinder | undefined> | undefined> = {
  image: { repository: referenceProblem, tag: pinProblem },
  images: { newName: referenceProblem, newTag: pinProblem, digest: digestProblem },
};

function outerKeyOf({ parent }: Entry): string {
  const owner = parent?.owner;
  return owner ? (keyText(owner) ?? outerKeyOf(owner)) : '';
}

function finderFor(entry: Entry, text: string): ProblemFinder | undefined {
  const key = keyText(entry) ?? '';
  const outerKey = outerKeyOf(entry);
  if (key !== 'image')
    return text === '' || !Object.hasOwn(Object(PARTS[outerKey]), key) ? undefined : PARTS[outerKey]?.[key];
  // OpenShift's triggers fill in an image that is one space.
  if (/containers$/i.test(outerKey)) return text.trim() === '' ? undefined : referenceProblem;
  // Elsewhere an `image` may be a picture or a disk, so it has to look like a reference, or replace one.
  const old = textAt(entry.change?.sourceValue) ?? '';
  const replacesReference = old.includes(':') && referenceProblem(masked(old)) === undefined;
  return text !== '' && (replacesReference || /^[\w./-]+[:@]$/.test(text)) ? referenceProblem : undefined;
}

function problemAt(entry: Entry, text: string): string | undefined {
  const findProblem = finderFor(entry, text);
  if (!findProblem || FILLED_IN_WHOLE.test(text)) return undefined;
  const problem = findProblem(masked(text));
  const old = textAt(entry.change?.sourceValue);
  const keepsBadName =
    old !== undefined &&
    parseImage(old).repository === parseImage(text).repository &&
    problem === nameProblem(parseImage(masked(old)).repository);
  return keepsBadName ? undefined : problem;
}

/** With `isChanged`, only among the scalars that an edit wrote. */
export function* unpullableImages(
  node: Node,
  isChanged?: (node: Node) => boolean,
  outerResource?: Node,
): Generator<Effect> {
  if (!isCollection(node)) return;
  const resource = textAt(node, 'apiVersion') === undefined ? outerResource : node;
  for (const entry of node.entries) {
    const { value } = entry;
    if (isChanged && !isChanged(value)) continue;
    if (watcherUnder(resource, keyText(entry) ?? '')) continue;
    if (value.kind !== 'scalar') yield* unpullableImages(value, isChanged, resource);
    else if (entry.key) {
      const problem = problemAt(entry, textAt(value) ?? '');
      if (problem) yield { rule: 'bad-image', node: value, message: `no runtime would pull this image: ${problem}` };
    }
  }
}
