/** A live value as a person would write it. */
import { isDataMap, type Data } from '../../yaml/data.js';
import { isDeclared, isDefault } from './defaults.js';
import type { LiveField } from './live-field.js';
import { isServerField } from './server-fields.js';

/** Defaults without which a reader would not know what the manifest means. */
const CUSTOMARY = [
  'NetworkPolicySpec.podSelector',
  'NetworkPolicySpec.policyTypes',
  'RoleRef.apiGroup',
  'Subject.apiGroup',
];
/** The server sorts a custom resource's keys, and puts `kind` before `apiVersion`. */
const LEADING_AT_ROOT = ['apiVersion', 'kind', 'metadata'];
const LEADING_IN_METADATA = ['name', 'namespace', 'labels', 'annotations'];

function isWorthWriting(field: LiveField): boolean {
  if (isServerField(field)) return false;
  const { parent, key = '' } = field;
  if (!parent || !isDefault(field)) return true;
  return isDeclared(field) || parent.type.requires(key) || CUSTOMARY.includes(`${parent.type.name}.${key}`);
}

function leadingKeys({ parent, key, type }: LiveField): string[] {
  if (!parent) return LEADING_AT_ROOT;
  if (key === 'metadata') return LEADING_IN_METADATA;
  return key === undefined && type.name === undefined ? ['name'] : [];
}

/** `isWanted` may leave out more. */
export function written(field: LiveField, isWanted: (field: LiveField) => boolean = () => true): Data {
  const kept = field.children.filter((child) => isWorthWriting(child) && isWanted(child));
  if (Array.isArray(field.data)) return kept.map((item) => written(item, isWanted));
  if (!isDataMap(field.data)) return field.data;
  const leading = leadingKeys(field);
  const rank = ({ key = '' }: LiveField): number => (leading.includes(key) ? leading.indexOf(key) : leading.length);
  return Object.fromEntries(
    kept.toSorted((a, b) => rank(a) - rank(b)).map((member) => [member.key, written(member, isWanted)]),
  );
}
