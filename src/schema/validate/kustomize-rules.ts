import { GENERATOR_FIELDS, OLD_KUSTOMIZE_FIELDS } from '../old-kustomize-fields.js';
import type { Field } from './field.js';

export function checkOldKustomizeFields(root: Field): void {
  const warn = (field: Field, old: string, successor: string): void => {
    const wayOut = old === 'vars' ? `use ${successor}` : `kyedit migrate moves it to ${successor}`;
    if (field.exists) field.warn('deprecated-field', `is deprecated; ${wayOut}`);
  };
  for (const [old, successor] of Object.entries(OLD_KUSTOMIZE_FIELDS)) warn(root.get(old), old, successor);
  for (const generator of GENERATOR_FIELDS.flatMap((list) => root.get(list).items())) {
    warn(generator.get('env'), 'env', 'envs');
  }
}
