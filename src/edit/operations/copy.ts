import { CopiedSecretTexts, secretsAt } from '../../cursor/copied-secrets.js';
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { mayEdit } from '../../cursor/guards/patch-guard.js';
import { requireKnown } from '../../cursor/guards/schema-guard.js';
import { isNotApplicable } from '../../cursor/not-applicable.js';
import { placeAlongPath } from '../../cursor/position.js';
import { notFound, resolve, resolveExisting } from '../../cursor/resolve.js';
import { noteFor } from '../../diagnostics/note.js';
import { declareFields } from '../../options/field.js';
import { parsePath } from '../../path/parse.js';
import { hasPattern, isPlural, type Path } from '../../path/path.js';
import { describeResource } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { carry } from '../../yaml/carry.js';
import { requireJsonForm } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { DetectedStyle } from '../../yaml/print/detected-style.js';
import { hasActionLinesFor } from '../copy/action-lines.js';
import { requireDecrypted, warnOfEncoding } from '../copy/encoding.js';
import { toPath, toSamePaths, withinResource, type Transfer } from '../copy/pairs.js';
import { CopySource, isBuilt } from '../copy/source.js';
import { firstKeyOf } from '../operation-helpers/at-existing.js';
import { POSITION_FIELDS, positionFrom } from '../operation-helpers/position-fields.js';
import { withListKeys } from '../patch/list-keys.js';
import { defineOperation } from './definition.js';

const FIELDS = declareFields({
  path: { type: 'text', required: true, flag: false, help: 'where the copy goes' },
  fromPath: { type: 'text', flag: false, help: 'where the value is; by default, at the same path' },
  from: { type: 'text', placeholder: 'file', completes: 'files', help: 'the file to copy from; with -k, an overlay' },
  fromSelect: {
    type: 'text-list',
    placeholder: 'kind/name',
    completes: 'resources',
    help: 'the resource to copy from; by default, the one with the same kind and name',
  },
  existing: { type: 'boolean', help: 'fail if the path does not exist' },
  ifMissing: { type: 'boolean', help: 'copy only to paths that do not exist yet' },
  ...POSITION_FIELDS,
});

/** JSON and KYAML quote every string, and a build's quotes are its printer's, so theirs say nothing of a value. */
function hasOwnStyle(cursor: Cursor): boolean {
  return new DetectedStyle(cursor.scope.draft.document).dialect === 'yaml' && !isBuilt(cursor);
}

function copyFor(from: ExistingCursor, to: Cursor): Value {
  const { document } = from.scope.draft;
  requireJsonForm(document, from.value);
  // An alias has no lines but its anchor's.
  if (hasActionLinesFor(from, to)) return carry(document, from.value.owner ?? from.entry, 'text');
  return carry(document, from.entry, hasOwnStyle(from) && hasOwnStyle(to) ? 'style' : 'data');
}

function exists(root: Cursor, path: Path): boolean {
  try {
    return resolve(root, path).some((cursor) => cursor.exists());
  } catch (error) {
    if (isNotApplicable(error)) return false;
    throw error;
  }
}

export const copy = defineOperation({
  summary: 'Copy values with their types, style and comments',
  examples: [
    'kyedit copy job.yaml metadata.labels.app=metadata.name',
    'kyedit copy values.yaml web.image=@container.image --from stack.yaml --from-select deploy/web',
  ],
  fields: FIELDS,
  uses: ['container'],
  prepare(operation, wording) {
    const { field } = wording;
    const { from: name, fromSelect: select, fromPath: fromText = operation.path, existing, ifMissing } = operation;
    if (existing && ifMissing)
      throw new KyeditError('USAGE', `${field('existing')} and ${field('ifMissing')} cannot be used together`);
    const hasOwnPath = fromText !== operation.path;
    const isWithinResource = name === undefined && select === undefined;
    if (isWithinResource && !hasOwnPath)
      throw new KyeditError('USAGE', `copy needs a source: another path, or ${field('from')}`);
    const [path, fromPath] = [parsePath(operation.path), parsePath(fromText)];
    const position = positionFrom(operation, wording);
    const copySource = new CopySource({ name, select, firstKey: firstKeyOf(fromPath), hasOwnPath });
    const copiedSecrets = new CopiedSecretTexts();
    const warnings: Note[] = [];
    let hasCopied = false;

    function transfersFromSource(root: Cursor): Transfer[] {
      const sourceRoot = copySource.rootFor(root, (candidate) => exists(candidate, fromPath));
      const sources = resolveExisting(sourceRoot, fromPath, fromText);
      const isInString = path.some(({ kind }) => kind === 'embedded');
      const namesSeveral = isPlural(path) || hasPattern(path) || root.scope.container === '*';
      return namesSeveral && !hasOwnPath && !isInString
        ? toSamePaths(sources, sourceRoot, root)
        : toPath(sources, root, path);
    }

    function transfersTo(root: Cursor): Transfer[] {
      if (isWithinResource) {
        const transfers = withinResource(root, fromPath, path);
        return transfers.length > 0 ? transfers : toPath(resolveExisting(root, fromPath, fromText), root, path);
      }
      try {
        return transfersFromSource(root);
      } catch (error) {
        // Among several resources, this one would be passed over in silence.
        if (isNotApplicable(error) && exists(root, path)) {
          const message = `${describeResource(root.scope.resource)} is left as it is: ${error.message}`;
          warnings.push(noteFor('left-unchanged', message, root.location));
        }
        throw error;
      }
    }

    function copyTo(from: ExistingCursor, to: Cursor): void {
      if (existing && !to.exists()) throw notFound(to);
      if (ifMissing && to.exists()) return;
      if (to.scope.patchGuard) requireKnown(to);
      if (!mayEdit(to)) return;
      requireDecrypted(from);
      warnOfEncoding(from, to);
      const value = copyFor(from, to);
      copiedSecrets.record(secretsAt(from), to);
      placeAlongPath(to, position, value);
      to.set(withListKeys(value, to.schema), { keepsTypes: true });
    }

    return {
      firstKey: firstKeyOf(path),
      copySource,
      copiedSecrets,
      apply(root) {
        const unplaced: Cursor[] = [];
        const transfers = transfersTo(root);
        for (const { from, to } of transfers) {
          const targets = to();
          if (targets.length === 0) unplaced.push(from);
          for (const target of targets) copyTo(from, target);
        }
        if (unplaced.length === transfers.length) throw root.error('NOT_FOUND', `nothing matches ${operation.path}`);
        for (const from of unplaced) root.report('left-unchanged', `${from} is not copied, as its item is not here`);
        hasCopied = true;
      },
      finish: () => (hasCopied ? warnings.splice(0) : []),
    };
  },
});
