/** A custom resource as the server validates it. */
import { isDataMap, type Data } from '../../yaml/data.js';
import type { OpenSchema } from '../openapi.js';

export function schemaOfKey(
  { properties, additionalProperties: others }: OpenSchema,
  key: string,
): OpenSchema | undefined {
  if (properties && Object.hasOwn(properties, key)) return properties[key] ?? undefined;
  return typeof others === 'object' ? (others ?? undefined) : undefined;
}

const knownDefaults = new WeakMap<OpenSchema, [string, Data][]>();

/** A map may have hundreds of fields, and only a few with a default. */
function defaultsOf(schema: OpenSchema): [string, Data][] {
  const { properties } = schema;
  if (!properties) return [];
  const defaults =
    knownDefaults.get(schema) ??
    Object.entries(properties).flatMap(([key, field]): [string, Data][] =>
      field?.default === undefined ? [] : [[key, field.default as Data]],
    );
  knownDefaults.set(schema, defaults);
  return defaults;
}

/** Drops the nulls that the schema does not allow, and fills in its defaults. */
export function withDefaults(data: Data, schema: OpenSchema | undefined): Data {
  if (!schema) return data;
  if (Array.isArray(data)) return data.map((item) => withDefaults(item, schema.items));
  if (!isDataMap(data)) return data;
  const fields: [string, Data][] = [];
  for (const key of Object.keys(data)) {
    const value = data[key]!;
    const own = schemaOfKey(schema, key);
    if (value !== null || own?.nullable) fields.push([key, withDefaults(value, own)]);
  }
  for (const [key, value] of defaultsOf(schema)) {
    const own = schemaOfKey(schema, key);
    const isGiven = Object.hasOwn(data, key) && (data[key] !== null || own?.nullable);
    if (!isGiven) fields.push([key, withDefaults(value, own)]);
  }
  return Object.fromEntries(fields);
}

/** The same text for the same data, whatever the order of its keys. */
export function identityOf(data: Data | undefined): string {
  if (Array.isArray(data)) return `[${data.map(identityOf).join()}]`;
  if (!isDataMap(data)) return typeof data === 'string' ? JSON.stringify(data) : String(data);
  const pairs = Object.entries(data).map(([key, value]) => `${JSON.stringify(key)}:${identityOf(value)}`);
  return `{${pairs.sort().join()}}`;
}
