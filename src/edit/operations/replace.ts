import { isUtf8 } from 'node:buffer';
import { Cursor, type ExistingCursor } from '../../cursor/cursor.js';
import { warnOfReplacing } from '../../cursor/guards/replacing.js';
import { resolveExisting } from '../../cursor/resolve.js';
import { isMergedIn, write } from '../../cursor/write.js';
import { parsePath } from '../../path/parse.js';
import { isBase64 } from '../../schema/conform.js';
import { isEncrypted } from '../../schema/resource.js';
import { stringNode } from '../../yaml/data.js';
import { isFresh, type Node, type Scalar } from '../../yaml/nodes.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import { spellAsTyped } from '../../yaml/template/as-typed.js';
import { firstKeyOf, wordsOfExisting } from '../operation-helpers/at-existing.js';
import { Substitution } from '../operation-helpers/substitution.js';
import { textLeftBelow } from '../operation-helpers/text-left.js';
import { defineOperation } from './definition.js';

/** A scalar that the path covers. */
interface CoveredScalar {
  cursor: ExistingCursor;
  scalar: Scalar;
  /** What the scalar holds, if that is in base64. */
  decoded?: Buffer;
}

/** `isNamed` if the path ends at this very value. */
function isEncoded({ schema, scope, parent }: Cursor, scalar: Scalar, isNamed: boolean): boolean {
  const isSecretData = parent?.name === 'data' && parent.parent?.resource?.kind === 'Secret';
  const mayBe =
    schema?.name === 'bytes' || isSecretData || scalar.props?.tag === '!!binary' || (isNamed && scope.base64);
  return mayBe === true && isBase64(scalar.text);
}

/** `seen` has the collections that were met where they are written. Their aliases follow, and need no walk. */
function* scalarsIn(cursor: ExistingCursor, isNamed: boolean, seen: Set<Node>): Generator<CoveredScalar> {
  const { value } = cursor;
  if (value.kind !== 'scalar') {
    if (seen.has(value)) return;
    if (value.props?.anchor && !isBorrowed(cursor)) seen.add(value);
    for (const child of cursor.children()) yield* scalarsIn(child, false, seen);
  } else if (isFresh(value) || value.start < value.end) {
    const decoded = isEncoded(cursor, value, isNamed) ? Buffer.from(value.text, 'base64') : undefined;
    if (!decoded || isUtf8(decoded)) yield { cursor, scalar: value, decoded };
  }
}

/** What SOPS wrote is no text, and a match in it is chance. */
function isSopsOwn({ cursor, scalar }: CoveredScalar): boolean {
  const [first] = cursor.path;
  return scalar.text.startsWith('ENC[') || (first?.kind === 'key' && first.key === 'sops');
}

function isBorrowed(cursor: Cursor | undefined): boolean {
  if (!cursor?.exists()) return false;
  return cursor.entry.value.kind === 'alias' || isMergedIn(cursor) || isBorrowed(cursor.parent);
}

/** The schema is not asked, as the field is there and stays a string. What the new text breaks is found afterwards. */
function rewrite({ cursor, scalar }: CoveredScalar, text: string): Scalar {
  const { draft, changeLog } = cursor.scope;
  const value = Object.assign(stringNode(text), { isRevision: true });
  if (scalar.style !== 'plain') value.style = scalar.style;
  if (draft.document.template && value.style !== 'literal' && value.style !== 'folded') spellAsTyped(value, scalar);
  changeLog?.record(cursor, scalar, value);
  warnOfReplacing(cursor, value);
  write(cursor, value, { restyle: true });
  return value;
}

export const replace = defineOperation({
  summary: 'Replace text within string values, never in keys or comments',
  examples: [
    "kyedit replace . '**' registry.example mirror.example",
    "kyedit replace stack.yaml @container.image ':(\\d+)\\.\\d+$' ':$1' --regex",
  ],
  fields: {
    path: {
      type: 'text',
      required: true,
      operand: 'PATH',
      completes: 'paths',
      help: 'a string, or a map or list whose strings are all searched',
    },
    old: { type: 'text', required: true, operand: 'OLD', help: 'the text to find' },
    new: { type: 'text', required: true, operand: 'NEW', help: 'what takes its place' },
    regex: { type: 'boolean', help: 'OLD is a regular expression, and NEW may use its groups as $1' },
  },
  uses: ['container', 'base64'],
  prepare({ path: pathText, old, new: fresh, regex = false }, wording) {
    const path = parsePath(pathText);
    const substitution = new Substitution(old, fresh, regex, wording);
    const isDeep = path.some(({ kind }) => kind === 'any-depth');
    // All below the path is covered anyway, and so each alias of an anchor outside it is met.
    const start = path.at(-1)?.kind === 'any-depth' ? path.slice(0, -1) : path;
    /** Aliases and nested resources lead to a string more than once, and NEW may hold OLD. */
    const written = new WeakSet<Node>();
    let hasFoundPath = false;

    /** Returns whether the place counts as a match. */
    function change(place: CoveredScalar, text: string): boolean {
      const { cursor, scalar, decoded } = place;
      if (written.has(cursor.value)) return true;
      const type = typeOf(scalar);
      if (type !== 'string') {
        if (isDeep || cursor.path.length > path.length) return false;
        throw cursor.error('WRONG_TYPE', `${cursor} is ${describeType(type)}, not a string; use set`);
      }
      if (decoded && !cursor.scope.base64) {
        cursor.report(
          'text-left',
          `${cursor} has the text in base64, and is unchanged; ${wording.field('base64', true)} replaces it too`,
        );
      } else {
        written.add(rewrite(place, decoded ? Buffer.from(text).toString('base64') : text));
      }
      return true;
    }

    return {
      firstKey: firstKeyOf(path),
      needsOneOf: regex ? wordsOfExisting(path) : [old],
      isEverywhere: isDeep,
      // A missing path is a typo, but a missing text may have been replaced already.
      get isOptional() {
        return hasFoundPath;
      },
      apply(given) {
        const { scope } = given;
        if (scope.holder?.value && written.has(scope.holder.value)) return;
        // Where the path covers the whole document, it covers every alias of an anchor too.
        const coversAll = start.length === 0 && !scope.resource.entry.parent;
        const root = coversAll ? Cursor.root({ ...scope, aliases: scope.aliases ?? 'follow' }) : given;
        const { document } = scope.draft;
        const seen = new Set<Node>();
        const covered = resolveExisting(root, start, pathText);
        const all = covered.flatMap((cursor) => [...scalarsIn(cursor, !isDeep, seen)]);
        hasFoundPath = true;
        const places = isEncrypted(document.root) ? all.filter((place) => !isSopsOwn(place)) : all;
        const matches = substitution.guarded(root, () =>
          places.flatMap((place) => {
            const before = place.decoded?.toString() ?? place.scalar.text;
            const result = substitution.apply(before, document.template !== undefined);
            const isChanged = result.text !== before;
            return isChanged || result.isLeftInAction ? { place, isChanged, ...result } : [];
          }),
        );
        // An anchor goes first, so that its aliases follow it and stay aliases.
        matches.sort((a, b) => Number(isBorrowed(a.place.cursor)) - Number(isBorrowed(b.place.cursor)));
        const strings = places.map(({ scalar }) => scalar);
        const left = substitution.guarded(root, () =>
          covered.flatMap((cursor) => textLeftBelow(cursor, substitution, strings)),
        );
        for (const note of left) scope.draft.notes.push(note);
        let isFound = left.length > 0;
        for (const { place, text, isChanged, isLeftInAction } of matches) {
          const { cursor } = place;
          if (isLeftInAction)
            cursor.report('text-left', `${cursor} has the text in a template action, which is left as it is`);
          isFound = !isChanged || change(place, text) || isFound;
        }
        if (!isFound) throw root.error('NOT_FOUND', `no string at ${pathText} has text to replace`, 'position');
      },
    };
  },
});
