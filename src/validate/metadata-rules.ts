import { hookProblem, HOOKS } from '../schema/hooks.js';
import { annotationKey, labelValue, qualifiedName } from '../schema/names.js';
import type { Schema } from '../schema/schema.js';
import { nearest } from '../support/messages.js';
import type { Field, Rules } from './field.js';

const HOOK_ANNOTATIONS = Object.values(HOOKS).flatMap((tool) => Object.values(tool));

export function checkLabels(labels: Field): void {
  if (!labels.exists) return;
  labels.checkKeys(qualifiedName);
  for (const key of labels.keys()) labels.get(key).check(labelValue);
}

function checkHooks(annotations: Field): void {
  for (const annotation of HOOK_ANNOTATIONS) {
    if (!annotations.has(annotation.key)) continue;
    const field = annotations.get(annotation.key);
    const problem = field.isString ? hookProblem(annotation, field.text ?? '') : undefined;
    const effect = annotation === HOOKS.helm.events ? ' (Helm drops the whole resource)' : '';
    if (problem) field.warn('bad-hook', problem.slice(annotation.key.length + 1) + effect);
  }
}

/** Whether a document of an unknown kind is plainly not for a cluster: no CRD has its group, or it has fields of its own. */
export function isForeignMetadata(apiVersion: string, metadata: Field, objectMeta: Schema): boolean {
  if (!/\..*\/|\{\{/.test(apiVersion)) return true;
  return metadata.keys().some((key) => !objectMeta.field(key) && !nearest(key, objectMeta.fieldNames));
}

export const METADATA_RULES: Rules = {
  'meta.v1.ObjectMeta'(metadata) {
    checkLabels(metadata.get('labels'));
    if (!metadata.has('annotations')) return;
    const annotations = metadata.get('annotations');
    annotations.checkKeys(annotationKey);
    checkHooks(annotations);
  },
  'meta.v1.LabelSelector': (selector) => checkLabels(selector.get('matchLabels')),
  'meta.v1.LabelSelectorRequirement'(requirement) {
    const operator = requirement.get('operator');
    const values = requirement.get('values');
    requirement.get('key').check(qualifiedName);
    if (operator.text === 'In' || operator.text === 'NotIn') {
      if (values.items().length === 0) values.error('missing-field', `is required with ${operator.text}`);
    } else if (operator.text === 'Exists' || operator.text === 'DoesNotExist') {
      if (values.items().length > 0) values.error('conflict', `must be empty with ${operator.text}`);
    } else if (operator.exists) {
      operator.error('bad-value', 'must be In, NotIn, Exists or DoesNotExist');
    }
  },
};
