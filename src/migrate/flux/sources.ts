import type { Cursor } from '../../cursor/cursor.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { hasTemplatedMembers, isSet, isUndecided } from '../spelled-out.js';
import { dropUnusedField } from './unused-field.js';
import { reshapeValuesFile } from './values-file.js';

export function gitRepository(root: Cursor, { isPartial }: Migration): void {
  const verify = root.key('spec', 'verify');
  if (!isPartial && isSet(verify) && !isSet(verify.key('secretRef')) && !hasTemplatedMembers(verify)) {
    throw needsPerson(verify, `${verify} needs a secretRef now; name the Secret that has the public keys`);
  }
  dropUnusedField(root.key('spec'), 'gitImplementation');
  dropUnusedField(root.key('spec'), 'accessFrom');
}

export function helmChart(root: Cursor, migration: Migration): void {
  reshapeValuesFile(root.key('spec'), migration);
  dropUnusedField(root.key('spec'), 'accessFrom');
}

export function bucket(root: Cursor): void {
  dropUnusedField(root.key('spec'), 'accessFrom');
}

export function helmRepository(root: Cursor): void {
  const url = root.key('spec', 'url');
  if (url.text === undefined || isUndecided(url) || /^(https?|oci):\/\//.test(url.text)) return;
  throw needsPerson(url, `${url} has to start with http://, https:// or oci:// now`);
}
