/** The messages for fields that a pull skipped, each with a hint. */
import type { Cursor } from '../../cursor/cursor.js';
import type { RuleName } from '../../diagnostics/catalogue.js';
import type { Wording } from '../../options/wording.js';
import { printPath, type Step } from '../../path/path.js';
import { describeResource } from '../../schema/resource.js';
import { listed } from '../../support/messages.js';
import type { DataPath } from './plain-data.js';
import type { SkippedField } from './pull-plan.js';

const MESSAGES: Record<SkippedField['about'], (paths: string, by: string, wording: Wording) => string> = {
  removed: (paths, _, { option }) =>
    `the cluster lacks ${paths}: removed there, or not applied yet; ${option('prune', true)} deletes what the cluster lacks from the file`,
  reordered: (paths) =>
    `the cluster has ${paths} in another order; the file keeps its own order, which an apply restores`,
  controlled: (paths, by) => `not pulled, as the controller ${by} sets it: ${paths}; remove it from the file`,
  autoscaled: (paths, by) => `${paths} is not pulled, as ${by} scales it; remove it from the file`,
  secret: (paths) => `the cluster differs in ${paths}, but a Secret's values are never pulled`,
  'filled-in': (paths) => `kept the placeholders in ${paths}; a change to their values is not pulled`,
  placeholder: (paths) => `the cluster differs in more than the placeholders of ${paths}; copy that change by hand`,
  overwritten: (paths, by) =>
    `${paths} goes back to what ${by} applied; if the file held an edit that was not applied yet, make it again`,
};

const OWN_RULES: Partial<Record<SkippedField['about'], RuleName>> = {
  'filled-in': 'placeholder-kept',
  overwritten: 'pull-overwrites',
};

/** The cursor, and its path with each item called by its name where possible. */
function locate(root: Cursor, path: DataPath): { cursor: Cursor; text: string } {
  let cursor = root;
  const steps = path.map((step): Step => {
    cursor = typeof step === 'number' ? cursor.index(step) : cursor.key(step);
    if (typeof step === 'string') return { kind: 'key', key: step };
    const name = cursor.value?.kind === 'map' ? cursor.key('name').text : undefined;
    return name === undefined ? { kind: 'index', index: step } : { kind: 'name', name };
  });
  return { cursor, text: printPath(steps) };
}

/** Fields skipped for the same reason share a message, located at the first field. No message quotes a value. */
export function reportSkippedFields(root: Cursor, skippedFields: readonly SkippedField[]): void {
  const { resource, wording } = root.scope;
  const isAlike = (a: SkippedField, b: SkippedField): boolean => a.about === b.about && a.by === b.by;
  for (const first of skippedFields.filter((one) => skippedFields.find((other) => isAlike(one, other)) === one)) {
    const paths = skippedFields.filter((other) => isAlike(first, other)).map(({ path }) => locate(root, path).text);
    const message = MESSAGES[first.about](listed(paths, 6), first.by ?? '', wording);
    const rule = OWN_RULES[first.about] ?? 'not-pulled';
    locate(root, first.path).cursor.report(rule, `${describeResource(resource)}: ${message}`);
  }
}
