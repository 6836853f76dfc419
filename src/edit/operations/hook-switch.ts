import { KyeditError } from '../../errors.js';
import { choicesFor } from '../../messages.js';
import { plainNode } from '../../yaml/data.js';
import { helmReleaseApi } from '../cursor/at-paths.js';
import type { CommonFields, Definition } from './definition.js';

/** Switches the chart's hooks in a HelmRelease. */
export interface HookSwitchOperation extends CommonFields {
  op: 'hook-enable' | 'hook-disable';
  /** The Helm actions; by default, all that this version of HelmRelease has a switch for. */
  on?: string | readonly string[];
}

export const RELEASE_STEPS = ['install', 'upgrade', 'rollback', 'uninstall'];

export const hookSwitch: Definition<HookSwitchOperation> = {
  fields: { on: 'text-list' },
  prepare({ op, on }) {
    const asked =
      on === undefined ? undefined : [on].flat().flatMap((text) => text.split(',').map((action) => action.trim()));
    const unknown = asked?.find((action) => !RELEASE_STEPS.includes(action));
    if (unknown !== undefined) {
      throw new KyeditError(
        'BAD_VALUE',
        `hooks cannot be switched on "${unknown}"${choicesFor(unknown, RELEASE_STEPS)}`,
      );
    }
    return {
      apply(root) {
        const isLegacy = helmReleaseApi(root) === 'legacy';
        if (isLegacy) {
          const limit = `${root.scope.resource.apiVersion} can switch hooks for rollback only`;
          const lacking = asked?.find((action) => action !== 'rollback');
          if (lacking)
            throw root.error('CONFLICT', `${limit}, not for ${lacking}; helm.toolkit.fluxcd.io/v2 can for all`);
          if (!asked) root.note('warning', `${limit}; those for install, upgrade and uninstall always run`);
        }
        const spec = root.key('spec');
        for (const action of asked ?? (isLegacy ? ['rollback'] : RELEASE_STEPS)) {
          const cursor = spec.key(action, 'disableHooks');
          if (op === 'hook-disable') cursor.set(plainNode('true'));
          else if (cursor.text !== 'false') cursor.remove({ pruneBelow: spec });
        }
      },
    };
  },
};
