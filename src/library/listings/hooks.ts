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
import { listedValueAt, listRows, type Listed, type ListOptions, type RowWithCursor } from './list.js';

interface HookRow {
  type: string;
  when: string | undefined;
  details: string;
}

export type ListedHook = Listed & HookRow;

function annotationRows(root: Cursor): RowWithCursor<HookRow>[] {
  return HOOK_TOOLS.flatMap((type): RowWithCursor<HookRow>[] => {
    const annotations = Object.values(HOOKS[type]).map(({ key }) => root.key('metadata', 'annotations', key));
    const [when, order, policy] = annotations.map(({ text }) => text);
    const at = annotations.slice(0, 2).find(({ text }) => text !== undefined);
    const details = [order && `${type === 'helm' ? 'weight' : 'wave'} ${order}`, policy && `delete ${policy}`];
    return at ? [[at, { type, when, details: details.filter(Boolean).join(', ') }]] : [];
  });
}

function lifecycleRows(root: Cursor): RowWithCursor<HookRow>[] {
  if (!podSpecKeys(root.scope.resource)) return [];
  return containersOf(podOf(root)).flatMap((container) =>
    LIFECYCLE_HOOKS.flatMap((when): RowWithCursor<HookRow>[] => {
      const at = container.key('lifecycle', when);
      const handler = listedValueAt(at);
      if (!handler) return [];
      return [
        [at, { type: 'lifecycle', when, details: `${container.key('name').text}: ${printFlow(handler, YAML_FLOW)}` }],
      ];
    }),
  );
}

function switchRows(root: Cursor): RowWithCursor<HookRow>[] {
  if (root.scope.resource.kind !== 'HelmRelease') return [];
  return (helmReleaseApi(root) === 'legacy' ? ['rollback'] : RELEASE_STEPS).map((when) => {
    const at = root.key('spec', when, 'disableHooks');
    const disabled = at.value;
    return [at, { type: 'release', when, details: disabled && toData(disabled) === true ? 'disabled' : 'enabled' }];
  });
}

export async function listHooks(targets: Targets, options: ListOptions = {}): Promise<ListedHook[]> {
  return listRows(targets, checkOptions('listHooks', QUERY_OPTIONS, options), (root) =>
    [annotationRows, lifecycleRows, switchRows].flatMap((rowsOf) => rowsOf(root)),
  );
}
