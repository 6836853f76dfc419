import { outermost } from '../../cursor/any-depth.js';
import type { Cursor } from '../../cursor/cursor.js';
import { mayEdit } from '../../cursor/guards/patch-guard.js';
import { requireKnown } from '../../cursor/guards/schema-guard.js';
import { isSecretAt } from '../../cursor/is-secret.js';
import { leadsIntoString } from '../../cursor/kept-strings.js';
import { addingStarredKeys } from '../../cursor/patterns.js';
import { placeAlongPath } from '../../cursor/position.js';
import { notFound, resolve } from '../../cursor/resolve.js';
import { retypingWarning, typeText } from '../../cursor/typing/infer-type.js';
import { declareFields, type Checked } from '../../options/field.js';
import { parsePath } from '../../path/parse.js';
import { hasPattern, type Path } from '../../path/path.js';
import { A_RESOURCE } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { carry } from '../../yaml/carry.js';
import { copyOf, fromData, stringNode } from '../../yaml/data.js';
import { isAbsent } from '../../yaml/lookup.js';
import { isFresh, type Value } from '../../yaml/nodes.js';
import { printJson } from '../../yaml/print/flow.js';
import { Source } from '../../yaml/source.js';
import { AddedItems } from '../operation-helpers/added-items.js';
import { firstKeyOf, wordsOfExisting } from '../operation-helpers/at-existing.js';
import { encodeBase64, requireEncoded } from '../operation-helpers/base64.js';
import { emptyCollectionFor, warnOfDoubtfulText, warnOfEmptyValue } from '../operation-helpers/doubtful-values.js';
import { parseTypedValue } from '../operation-helpers/eaten-quotes.js';
import { POSITION_FIELDS, positionFrom } from '../operation-helpers/position-fields.js';
import { applyStyle, STYLES } from '../operation-helpers/style.js';
import { withListKeys } from '../patch/list-keys.js';
import { defineOperation } from './definition.js';

const FIELDS = declareFields({
  path: { type: 'text', required: true, flag: false, help: 'where to set it' },
  value: { type: 'any', flag: false, help: 'the value, as data with a type of its own' },
  text: { type: 'text', flag: false, help: 'the value, as text that is typed as in PATH=TEXT' },
  yaml: { type: 'text', flag: false, help: 'the value, written in YAML as in PATH:=YAML' },
  string: { type: 'boolean', help: 'make every TEXT a string' },
  style: { type: STYLES, help: 'how the value is written' },
  existing: { type: 'boolean', help: 'fail if the path does not exist' },
  ifMissing: { type: 'boolean', help: 'set only paths that do not exist yet' },
  ...POSITION_FIELDS,
});

function valueFromText(cursor: Cursor, text: string, { string, style }: Checked<typeof FIELDS>): Value {
  if (string || (style && style !== 'plain')) return stringNode(text);
  const collection = emptyCollectionFor(cursor, text);
  if (collection) return collection;
  warnOfDoubtfulText(cursor, text);
  const value = style === 'plain' ? typeText(text, cursor.schema, undefined) : cursor.typed(text);
  const isNew = cursor.text !== text || value.style !== 'plain';
  const warning = isNew ? retypingWarning(value, cursor.value, cursor.name, cursor.scope.wording) : undefined;
  if (warning)
    cursor.report(
      'doubtful-value',
      `${cursor}: ${isSecretAt(cursor) ? 'the value may not be read as it is typed' : warning}`,
    );
  return value;
}

/** In a folder, `metadata` and `spec` are created in resources alone, and an @ path starts at one. */
function wordsToCreate(path: Path): string[] | undefined {
  const key = firstKeyOf(path);
  if (key === 'metadata' || key === 'spec') return [...A_RESOURCE, key];
  return path[0]?.kind === 'at-path' ? A_RESOURCE : undefined;
}

export const set = defineOperation({
  summary: 'Set values, creating missing parents',
  examples: [
    'kyedit set job.yaml spec.backoffLimit=3',
    'kyedit set stack.yaml -s deploy/web spec.replicas=5 --dry-run',
    "kyedit set job.yaml '@container.args:=[up, --all]'",
    'kyedit set values.yaml --from-file config.script=start.sh',
  ],
  fields: FIELDS,
  uses: ['container', 'base64'],
  prepare(operation, wording) {
    const { field } = wording;
    const position = positionFrom(operation, wording);
    const { text, yaml, value, style, existing, ifMissing } = operation;
    if ([text, yaml, value].filter((given) => given !== undefined).length !== 1) {
      throw new KyeditError('USAGE', 'set needs exactly one of value, text and yaml');
    }
    if (existing && ifMissing)
      throw new KyeditError('USAGE', `${field('existing')} and ${field('ifMissing')} cannot be used together`);
    const path = existing ? parsePath(operation.path) : addingStarredKeys(parsePath(operation.path));
    const given =
      yaml === undefined ? fromData(value ?? null) : parseTypedValue(yaml, `the value of ${operation.path}`);

    const commented = yaml?.includes('#') && !isFresh(given) && !isAbsent(given) ? new Source(yaml).only() : undefined;
    const copyOfGiven = (): Value =>
      commented?.comments.length ? carry(commented, commented.holder, 'data') : copyOf(given);

    const keepsTypes = yaml !== undefined || style === 'plain';
    const isAtAnyDepth = path.some(({ kind }) => kind === 'any-depth');

    const hint = hasPattern(path) ? '; a pattern adds no item, so quote a literal *' : '';

    const isEmpty =
      text === '' || (yaml !== undefined && given.kind === 'scalar' && given.style === 'plain' && given.text === '');
    const addsOnPurpose = ifMissing === true || !path.some(({ kind }) => kind === 'name' || kind === 'match');
    const addedItems = addsOnPurpose ? undefined : new AddedItems(field('existing', true));

    /** Returns whether the cursor may be edited. */
    function setAt(cursor: Cursor): boolean {
      if (existing && !cursor.entry) throw notFound(cursor);
      if (ifMissing && cursor.entry) return false;
      let fresh = text === undefined ? copyOfGiven() : valueFromText(cursor, text, operation);
      if (cursor.scope.base64) fresh = encodeBase64(cursor, fresh);
      else if (cursor.schema?.name === 'bytes') requireEncoded(cursor, fresh, text !== undefined);
      if (style) applyStyle(cursor, fresh, style);
      // A path that the kind does not have is refused, in a patch too.
      if (cursor.scope.patchGuard) requireKnown(cursor);
      if (!mayEdit(cursor)) return false;
      if (isEmpty) warnOfEmptyValue(cursor, fresh);
      placeAlongPath(cursor, position, fresh);
      cursor.set(withListKeys(fresh, cursor.schema), { ownCopy: true, restyle: style !== undefined, keepsTypes });
      return true;
    }
    return {
      firstKey: firstKeyOf(path),
      staysInString: leadsIntoString(path) && !`${operation.path} ${text} ${printJson(given)}`.includes('apiVersion'),
      needsOneOf: existing || isAtAnyDepth ? wordsOfExisting(path) : wordsToCreate(path),
      apply(root) {
        const cursors = resolve(root, path);
        if (cursors.length === 0) throw root.error('NOT_FOUND', `nothing matches ${operation.path}${hint}`);
        const targets = isAtAnyDepth ? outermost(cursors) : cursors;
        if (addedItems) addedItems.watch(targets, setAt);
        else targets.forEach(setAt);
      },
      finish: () => addedItems?.takeWarnings() ?? [],
    };
  },
});
