/** Finds the values that conditions hold for, with their places. */
import { shownPath } from '../../cursor/change-log.js';
import type { Cursor } from '../../cursor/cursor.js';
import { redactedAt } from '../../cursor/is-secret.js';
import { Condition } from '../../edit/select/condition.js';
import { declareFields, type Given } from '../../options/field.js';
import { printPath } from '../../path/path.js';
import type { Targets } from '../../run/inputs.js';
import { checkOptions, requireText } from '../../run/options.js';
import { QUERY_OPTIONS, queryFiles } from '../../run/query.js';
import { describeResource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { requireJsonForm, toData, type Data } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { printOnOneLine } from '../../yaml/print/one-line.js';

export const FIND_OPTIONS = declareFields({
  ...QUERY_OPTIONS,
  showSecrets: { type: 'boolean', help: 'show secret values too' },
});

export type FindOptions = Given<typeof FIND_OPTIONS>;

export interface Match {
  file: string | undefined;
  line: number | undefined;
  column: number | undefined;
  resource: string;
  /** As `set` takes it. */
  path: string;
  /** Undefined where the condition holds because nothing is there. */
  value: Data | undefined;
  /** The value as it is spelled, on one line. */
  text: string | undefined;
}

/** Undefined at the root, which is the match of a condition that found nothing at all. */
function shownValue(cursor: Cursor, showsSecrets: boolean): Value | undefined {
  if (!cursor.exists() || cursor.path.length === 0) return undefined;
  requireJsonForm(cursor.scope.draft.document, cursor.value);
  return showsSecrets ? cursor.value : redactedAt(cursor);
}

function matchAt(cursor: Cursor, root: Cursor, showsSecrets: boolean): Match {
  const { file, line, column } = cursor.location;
  const value = shownValue(cursor, showsSecrets);
  const path = printPath(showsSecrets ? cursor.path : shownPath(cursor));
  return {
    file,
    line,
    column,
    resource: describeResource(root.scope.resource),
    path,
    value: value && toData(value),
    text: value && printOnOneLine(value),
  };
}

/** In each selected resource for which all conditions hold, what makes them hold. */
export async function find(
  targets: Targets,
  conditions: string | readonly string[],
  given: FindOptions = {},
): Promise<Match[]> {
  const options = checkOptions('find', FIND_OPTIONS, given);
  const texts = [conditions].flat();
  if (texts.length === 0) throw new KyeditError('USAGE', 'give a condition');
  for (const text of texts) requireText('a condition', text);
  const parsed = texts.map((text) => new Condition(text));
  return queryFiles(
    targets,
    options,
    (root) => {
      const found = parsed.map((condition) => condition.matchesIn(root));
      if (found.some((cursors) => cursors.length === 0)) return [];
      const cursors = found.flat();
      const placed = cursors.length > 1 ? cursors.filter((cursor) => cursor !== root) : cursors;
      const matches = (placed.length > 0 ? placed : [root]).map((cursor) =>
        matchAt(cursor, root, options.showSecrets ?? false),
      );
      return [...new Map(matches.map((match) => [`${match.line}:${match.path}`, match])).values()];
    },
    {
      firstKeys: [parsed.some(({ firstKey }) => firstKey === 'items') ? 'items' : undefined],
      needsAll: parsed.flatMap(({ requiredWords }) => requiredWords),
    },
  );
}
