/** What the listings share. */
import type { Cursor } from '../../cursor/cursor.js';
import { isNotApplicable } from '../../cursor/not-applicable.js';
import type { Given } from '../../options/field.js';
import type { Targets } from '../../run/inputs.js';
import type { Settled } from '../../run/options.js';
import { queryFiles, type QUERY_OPTIONS } from '../../run/query.js';
import { A_RESOURCE, describeResource } from '../../schema/resource.js';

export type ListOptions = Given<typeof QUERY_OPTIONS>;

/** Whose a row is. */
export interface Listed {
  file: string | undefined;
  resource: string;
}

/** The rows of each selected resource. One that has no such part, as a Service has no volumes, gives none. */
export function listRows<Row>(
  targets: Targets,
  options: Settled<typeof QUERY_OPTIONS>,
  rowsOf: (root: Cursor) => Row[],
  needsOneOf: string[] = A_RESOURCE,
): Promise<(Listed & Row)[]> {
  return queryFiles(
    targets,
    options,
    (root) => {
      const { resource } = root.scope;
      const { file } = resource.document.source.options;
      try {
        return rowsOf(root).map((row) => ({ file, resource: describeResource(resource), ...row }));
      } catch (error) {
        if (isNotApplicable(error)) return [];
        throw error;
      }
    },
    { needsOneOf },
  );
}
