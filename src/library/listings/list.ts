/** What the listings share. */
import type { Cursor } from '../../cursor/cursor.js';
import { redactedAt } from '../../cursor/is-secret.js';
import { isNotApplicable } from '../../cursor/not-applicable.js';
import type { Given } from '../../options/field.js';
import type { Targets } from '../../run/inputs.js';
import type { CheckedOptions } from '../../run/options.js';
import { fileOf, queryFiles, type QUERY_OPTIONS } from '../../run/query.js';
import { A_RESOURCE, describeResource } from '../../schema/resource.js';
import type { Value } from '../../yaml/nodes.js';
import { copiedSecretsIn } from '../../yaml/source.js';

export type ListOptions = Given<typeof QUERY_OPTIONS>;

/** Whose a row is. */
export interface Listed {
  file: string | undefined;
  resource: string;
}

/** A row, and the value that the row shows. */
export type RowWithCursor<Row> = [at: Cursor, row: Row];

/** A listing does not show what a build has copied out of a Secret. `get` does. */
export function listedValueAt(cursor: Cursor): Value | undefined {
  return copiedSecretsIn(cursor.scope.draft.document.root)?.size ? redactedAt(cursor) : cursor.value;
}

/** The rows of each selected resource. One that has no such part, as a Service has no volumes, gives none. */
export function listRows<Row>(
  targets: Targets,
  options: CheckedOptions<typeof QUERY_OPTIONS>,
  rowsOf: (root: Cursor) => RowWithCursor<Row>[],
  needsOneOf: string[] = A_RESOURCE,
): Promise<(Listed & Row)[]> {
  return queryFiles(
    targets,
    options,
    (root) => {
      const { resource } = root.scope;
      try {
        return rowsOf(root).map(([at, row]) => ({ file: fileOf(at), resource: describeResource(resource), ...row }));
      } catch (error) {
        if (isNotApplicable(error)) return [];
        throw error;
      }
    },
    { needsOneOf },
  );
}
