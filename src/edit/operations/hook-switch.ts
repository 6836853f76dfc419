/** Switches the chart's hooks in a HelmRelease. */
import { helmReleaseApi } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { declareFields } from '../../options/field.js';
import { A_RESOURCE } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { choicesFor } from '../../support/messages.js';
import { plainNode } from '../../yaml/data.js';
import { defineOperation, type OperationDefinition } from './definition.js';

/** What Flux does to a release. Each has its own `disableHooks`. */
export const RELEASE_STEPS = ['install', 'upgrade', 'rollback', 'uninstall'];

const FIELDS = declareFields({
  on: { type: 'text-list', placeholder: 'steps', help: `only for these steps, out of ${RELEASE_STEPS.join(',')}` },
});

function parseSteps(on: string[]): string[] {
  const steps = on.flatMap((text) => text.split(',').map((step) => step.trim()));
  const unknown = steps.find((step) => !RELEASE_STEPS.includes(step));
  if (unknown === undefined) return steps;
  throw new KyeditError('BAD_VALUE', `hooks cannot be switched on "${unknown}"${choicesFor(unknown, RELEASE_STEPS)}`);
}

/** With none `asked`, all that this version of HelmRelease has a switch for. */
function stepsToSwitch(root: Cursor, asked: string[] | undefined): string[] {
  if (helmReleaseApi(root) !== 'legacy') return asked ?? RELEASE_STEPS;
  const limit = `${root.scope.resource.apiVersion} can switch hooks for rollback only`;
  const lacking = asked?.find((step) => step !== 'rollback');
  if (lacking)
    throw root.error(
      'CONFLICT',
      `${limit}, not for ${lacking}; helm.toolkit.fluxcd.io/v2 can switch hooks for every step`,
    );
  if (!asked) root.report('hook-always-runs', `${limit}; the hooks for install, upgrade and uninstall always run`);
  return asked ?? ['rollback'];
}

function defineSwitch(verb: 'enable' | 'disable'): OperationDefinition<typeof FIELDS> {
  return defineOperation({
    summary: `Switch the chart's hooks ${verb === 'enable' ? 'on' : 'off'} in a HelmRelease`,
    examples: [`kyedit hook ${verb} helmrelease.yaml --on install,upgrade`],
    fields: FIELDS,
    uses: [],
    prepare({ on }) {
      const asked = on && parseSteps(on);
      return {
        needsOneOf: A_RESOURCE,
        apply(root) {
          const spec = root.key('spec');
          for (const step of stepsToSwitch(root, asked)) {
            const disableHooks = spec.key(step, 'disableHooks');
            if (verb === 'disable') disableHooks.set(plainNode('true'));
            else if (disableHooks.text !== 'false') disableHooks.remove({ pruneBelow: spec });
          }
        },
      };
    },
  });
}

export const hookEnable = defineSwitch('enable');
export const hookDisable = defineSwitch('disable');
