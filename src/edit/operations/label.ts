import { KyeditError } from '../../errors.js';
import { annotationKey, labelValue, qualifiedName } from '../../schema/names.js';
import { guardingSelectors } from './support/selector-guard.js';
import { podOf } from '../cursor/at-paths.js';
import type { CommonFields, Definition } from './definition.js';
import { metadataOf, requireForm, requireFormOrAction, setText } from './support/resource-parts.js';

export interface LabelOperation extends CommonFields {
  op: 'label' | 'annotate';
  set?: Record<string, string | number | boolean>;
  unset?: string | readonly string[];
  /** On the pod template, not on the resource itself. */
  pods?: boolean;
}

export const label: Definition<LabelOperation> = {
  fields: { set: 'texts', unset: 'text-list', pods: 'boolean' },
  prepare({ op, set = {}, unset = [], pods = false }) {
    const isLabel = op === 'label';
    const pairs = Object.entries(set as Record<string, string>);
    const removed = [unset].flat();
    if (pairs.length + removed.length === 0) throw new KyeditError('USAGE', `${op} needs a key to set or unset`);
    for (const [key] of pairs) {
      requireForm(`the key ${key}`, key, isLabel ? qualifiedName : annotationKey);
      if (removed.includes(key)) throw new KyeditError('USAGE', `${key} is both set and removed`);
    }
    const touched = [...Object.keys(set), ...removed];
    const checks = (isLabel ? pairs : []).map(([key, value]) =>
      requireFormOrAction(`the value of the label ${key}`, value, labelValue),
    );
    return {
      apply(root) {
        for (const check of checks) check(root);
        const metadata = pods ? podOf(root).parent!.key('metadata') : metadataOf(root);
        const map = metadata.key(isLabel ? 'labels' : 'annotations');
        const change = (): void => {
          for (const [key, value] of pairs) setText(map.key(key), value);
          for (const key of removed) map.key(key).remove({ pruneBelow: pods ? metadata.parent : metadata });
        };
        if (isLabel) guardingSelectors(map, touched, pods || root.scope.resource.kind === 'Pod', change);
        else change();
      },
    };
  },
};
