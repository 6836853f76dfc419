/** A folder of JSON Schemas that is laid out for kubeconform, where a file's name says which kind the file is for. */
import type { KindRecord } from './catalog.js';
import { tableOfCrd, type OpenSchema } from './openapi.js';
import { groupOf } from './resource.js';

/** `GROUP/KIND_VERSION.json`, `KIND_VERSION.json`, `KIND-FIRST_WORD_OF_GROUP-VERSION.json` or `KIND-VERSION.json`. */
const NAME =
  /(?:^|[\\/])(?:([a-z\d-]+(?:\.[a-z\d-]+)+)[\\/](?=[a-z\d]+_))?([a-z\d]+(?:_|-(?:[a-z\d-]+-)?)v\d+(?:[a-z]+\d+)?)\.json$/;

/** Undefined for a file with another kind of name. A folder counts as the group if the folder's name has a dot. */
export function kubeconformKeyOf(path: string): { group: string | undefined; name: string } | undefined {
  const [, group, name] = NAME.exec(path) ?? [];
  return name === undefined ? undefined : { group, name };
}

/** The names under which the schema of a kind may be, the most exact first. */
export function kubeconformNamesOf(apiVersion: string, kind: string): string[] {
  const group = groupOf(apiVersion);
  const version = apiVersion.slice(apiVersion.indexOf('/') + 1);
  const name = kind.toLowerCase();
  return [
    `${group}/${name}_${version}`,
    `${name}-${group && `${group.split('.')[0]}-`}${version}`,
    `${name}_${version}`,
  ];
}

/** The converters write an optional field's type as `["string", "null"]`, which a CRD has no form for. */
function withOneType(key: string, value: unknown): unknown {
  if (key !== 'type' || !Array.isArray(value)) return value;
  const types = value.filter((type) => type !== 'null');
  return types.length === 1 ? types[0] : undefined;
}

/** Throws a `SyntaxError` or a `TypeError` if the text is no schema. */
export function recordOfKubeconform(text: string): KindRecord {
  const openAPIV3Schema = JSON.parse(text, withOneType) as OpenSchema;
  const versions = [{ name: 'v1', schema: { openAPIV3Schema } }];
  return Object.values(tableOfCrd({ spec: { group: 'any', names: { kind: 'Any' }, versions } }).kinds)[0]!;
}
