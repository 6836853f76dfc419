import { containersOf, helmReleaseApi, podOf } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { RELEASE_STEPS } from '../../edit/operations/hook-switch.js';
import { HOOK_TOOLS, LIFECYCLE_HOOKS } from '../../edit/operations/hook.js';
import type { Targets } from '../../run/inputs.js';
import { checkOptions } from '../../run/options.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { HOOKS } from '../../schema/hooks.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { toData } from '../../yaml/data.js';
import { printFlow, YAML_FLOW } from '../../yaml/print/flow.js';
import { listRows, type Listed, type ListOptions } from './list.js';

interface HookRow {
  type: string;
  when: string | undefined;
  details: string;
}

export type ListedHook = Listed & HookRow;

function annotationRows(root: Cursor): HookRow[] {
  return HOOK_TOOLS.flatMap((type) => {
    const [when, order, policy] = Object.values(HOOKS[type]).map(
      ({ key }) => root.key('metadata', 'annotations', key).text,
    );
    const details = [order && `${type === 'helm' ? 'weight' : 'wave'} ${order}`, policy && `delete ${policy}`];
    return (when ?? order) === undefined ? [] : { type, when, details: details.filter(Boolean).join(', ') };
  });
}

function lifecycleRows(root: Cursor): HookRow[] {
  if (!podSpecKeys(root.scope.resource)) return [];
  return containersOf(podOf(root)).flatMap((container) =>
    LIFECYCLE_HOOKS.flatMap((when) => {
      const handler = container.key('lifecycle', when).value;
      if (!handler) return [];
      return { type: 'lifecycle', when, details: `${container.key('name').text}: ${printFlow(handler, YAML_FLOW)}` };
    }),
  );
}

function switchRows(root: Cursor): HookRow[] {
  if (root.scope.resource.kind !== 'HelmRelease') return [];
  return (helmReleaseApi(root) === 'legacy' ? ['rollback'] : RELEASE_STEPS).map((when) => {
    const disabled = root.key('spec', when, 'disableHooks').value;
    return { type: 'release', when, details: disabled && toData(disabled) === true ? 'disabled' : 'enabled' };
  });
}

export async function listHooks(targets: Targets, options: ListOptions = {}): Promise<ListedHook[]> {
  return listRows(targets, checkOptions('listHooks', QUERY_OPTIONS, options), (root) =>
    [annotationRows, lifecycleRows, switchRows].flatMap((rowsOf) => rowsOf(root)),
  );
}
