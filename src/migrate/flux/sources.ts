import type { Cursor } from '../../cursor/cursor.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { hasUnseenMembers, isSet, isUndecided } from '../spelled-out.js';
import { dropIdleField } from './dropped.js';
import { reshapeValuesFile } from './values-file.js';

export function gitRepository(root: Cursor, { isPartial }: Migration): void {
  const verify = root.key('spec', 'verify');
  if (!isPartial && isSet(verify) && !isSet(verify.key('secretRef')) && !hasUnseenMembers(verify)) {
    throw needsPerson(verify, `${verify} needs a secretRef now; name the Secret that has the public keys`);
  }
  dropIdleField(root.key('spec'), 'gitImplementation');
  dropIdleField(root.key('spec'), 'accessFrom');
}

export function helmChart(root: Cursor, migration: Migration): void {
  reshapeValuesFile(root.key('spec'), migration);
  dropIdleField(root.key('spec'), 'accessFrom');
}

export function bucket(root: Cursor): void {
  dropIdleField(root.key('spec'), 'accessFrom');
}

export function helmRepository(root: Cursor): void {
  const url = root.key('spec', 'url');
  if (url.text === undefined || isUndecided(url) || /^(https?|oci):\/\//.test(url.text)) return;
  throw needsPerson(url, `${url} has to start with http://, https:// or oci:// now`);
}
