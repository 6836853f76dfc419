import { GENERATOR_FIELDS, OLD_KUSTOMIZE_FIELDS } from '../schema/old-kustomize-fields.js';
import type { Field } from './field.js';

const OLD_FIELDS = Object.entries(OLD_KUSTOMIZE_FIELDS);

function warnOf(holder: Field, old: string, successor: string): void {
  if (!holder.has(old)) return;
  const hint = old === 'vars' ? `use ${successor}` : `kyedit migrate moves it to ${successor}`;
  holder.get(old).warn('deprecated-field', `is deprecated; ${hint}`);
}

export function checkOldKustomizeFields(root: Field): void {
  OLD_FIELDS.forEach(([old, successor]) => warnOf(root, old, successor));
  for (const list of GENERATOR_FIELDS) {
    for (const generator of root.get(list).items()) warnOf(generator, 'env', 'envs');
  }
}
