import { chosenContainers, containersOf, podOf } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { noteUnlisted } from '../../cursor/guards/action-output.js';
import type { Targets } from '../../run/inputs.js';
import { checkOptions } from '../../run/options.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { textAt } from '../../yaml/lookup.js';
import { printFlow, YAML_FLOW } from '../../yaml/print/flow.js';
import { listedValueAt, listRows, type Listed, type ListOptions, type RowWithCursor } from './list.js';

interface VariableRow {
  container: string | undefined;
  name: string | undefined;
  /** The value or, in flow style, its `valueFrom`. */
  value: string | undefined;
}

export type ListedVariable = Listed & VariableRow;

function rowsOf(root: Cursor): RowWithCursor<VariableRow>[] {
  const containers = root.scope.container === undefined ? containersOf(podOf(root)) : chosenContainers(root);
  noteUnlisted(podOf(root).key('containers'));
  for (const container of containers) noteUnlisted(container.key('env'));
  return containers.flatMap((container) =>
    container
      .key('env')
      .children()
      .map((variable): RowWithCursor<VariableRow> => {
        const source = variable.key('valueFrom');
        const at = source.value ? source : variable.key('value');
        const value = source.value ? printFlow(source.value, YAML_FLOW) : textAt(listedValueAt(at));
        return [at, { container: container.key('name').text, name: variable.key('name').text, value }];
      }),
  );
}

export async function listEnv(targets: Targets, options: ListOptions = {}): Promise<ListedVariable[]> {
  return listRows(targets, checkOptions('listEnv', QUERY_OPTIONS, options), rowsOf);
}
