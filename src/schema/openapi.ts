/** Turns OpenAPI documents and CustomResourceDefinitions into compact tables. */
import { OBJECT_META, type Table } from './catalog.js';
import type { Compact, Shape, SimpleName } from './schema.js';

export interface OpenSchema {
  $ref?: string;
  allOf?: OpenSchema[];
  anyOf?: OpenSchema[];
  oneOf?: OpenSchema[];
  not?: OpenSchema;
  nullable?: boolean;
  pattern?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: boolean;
  exclusiveMaximum?: boolean;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  minProperties?: number;
  maxProperties?: number;
  type?: string;
  format?: string;
  default?: unknown;
  enum?: unknown[];
  properties?: Record<string, OpenSchema>;
  additionalProperties?: OpenSchema | boolean;
  required?: string[];
  items?: OpenSchema;
  'x-kubernetes-int-or-string'?: boolean;
  'x-kubernetes-preserve-unknown-fields'?: boolean;
  'x-kubernetes-embedded-resource'?: boolean;
  'x-kubernetes-validations'?: { rule: string; message?: string; optionalOldSelf?: boolean }[];
  'x-kubernetes-list-type'?: string;
  'x-kubernetes-list-map-keys'?: string[];
  'x-kubernetes-patch-merge-key'?: string;
  'x-kubernetes-patch-strategy'?: string;
  'x-kubernetes-group-version-kind'?: { group: string; version: string; kind: string }[];
}

export interface OpenApiDocument {
  components?: { schemas?: Record<string, OpenSchema> };
  definitions?: Record<string, OpenSchema>;
}

export interface Crd {
  spec?: {
    group?: string;
    scope?: string;
    names?: { kind?: string; plural?: string; shortNames?: string[] };
    versions?: { name: string; schema?: { openAPIV3Schema?: OpenSchema } }[];
    /** These two are from `apiextensions.k8s.io/v1beta1`. */
    version?: string;
    validation?: { openAPIV3Schema?: OpenSchema };
  };
}

const SIMPLE_DEFINITIONS: Record<string, SimpleName> = {
  'api.resource.Quantity': 'quantity',
  'util.intstr.IntOrString': 'int-or-string',
  'pkg.runtime.RawExtension': 'any',
  'meta.v1.Time': 'time',
  'meta.v1.MicroTime': 'time',
};

/** `io.k8s.api.core.v1.Pod` is `core.v1.Pod`. Every name gets a dot, which distinguishes it from a simple type. */
function definitionName(reference: string): string {
  const name = reference.slice(reference.lastIndexOf('/') + 1);
  return name.startsWith('io.k8s.') && !name.startsWith('io.k8s.sigs.')
    ? name.split('.').slice(-3).join('.')
    : `custom.${name}`;
}

function compactList(schema: OpenSchema): Shape {
  const merges = schema['x-kubernetes-patch-strategy']?.includes('merge');
  return {
    items: compact(schema.items ?? {}),
    keys: schema['x-kubernetes-list-map-keys'],
    merge: merges ? (schema['x-kubernetes-patch-merge-key'] ?? true) : undefined,
  };
}

const RESOURCE_FIELDS = { apiVersion: 'string', kind: 'string', metadata: OBJECT_META };

function compactMap(schema: OpenSchema, isResource: boolean): Shape {
  const { properties, additionalProperties: others } = schema;
  const isOpen = !properties || others === true || schema['x-kubernetes-preserve-unknown-fields'];
  const own = Object.fromEntries(Object.keys(properties ?? {}).map((name) => [name, compact(properties![name]!)]));
  // Go's schemas give every struct a zero value for a default, which does not make it optional.
  const hasDefault = (name: string): boolean =>
    !['{}', '""', '0', undefined].includes(JSON.stringify(properties?.[name]?.default));
  const required = schema.required?.filter((name) => !hasDefault(name));
  return {
    fields: isResource ? { ...own, ...RESOURCE_FIELDS } : properties ? own : undefined,
    required: required?.length ? required : undefined,
    values: others && others !== true ? compact(others) : isOpen ? 'any' : undefined,
  };
}

function compact(schema: OpenSchema, isResource: boolean = false): Compact {
  const reference = schema.$ref ?? (schema.type === undefined ? schema.allOf?.[0]?.$ref : undefined);
  if (reference) return SIMPLE_DEFINITIONS[definitionName(reference)] ?? definitionName(reference);
  if (schema['x-kubernetes-int-or-string'] || schema.format === 'int-or-string') return 'int-or-string';
  const type = schema.type ?? (schema.properties || isResource ? 'object' : undefined);
  switch (type) {
    case 'string':
      if (schema.enum) return { enum: schema.enum.filter((choice) => typeof choice === 'string') };
      return schema.format === 'byte' ? 'bytes' : schema.format === 'date-time' ? 'time' : 'string';
    case 'integer':
      return schema.format === 'int32' ? 'int32' : 'integer';
    case 'number':
    case 'boolean':
      return type;
    case 'array':
      return compactList(schema);
    case 'object':
      return compactMap(schema, isResource || schema['x-kubernetes-embedded-resource'] === true);
    default:
      return 'any';
  }
}

const kindId = (group: string, version: string, kind: string): string => `${group && `${group}/`}${version} ${kind}`;

/** Takes version 2 or 3. */
export function tableOfOpenApi(document: OpenApiDocument): Table {
  const table: Table = { kinds: {}, definitions: {} };
  for (const [fullName, schema] of Object.entries(document.components?.schemas ?? document.definitions ?? {})) {
    const name = definitionName(fullName);
    if (SIMPLE_DEFINITIONS[name]) continue;
    const shape = compact(schema);
    // A definition that only names another could form a cycle.
    table.definitions[name] = typeof shape === 'string' && shape.includes('.') ? 'any' : shape;
    for (const { group, version, kind } of schema['x-kubernetes-group-version-kind'] ?? []) {
      // Version 2 leaves out the defaults, which a CRD's rules count on.
      const hasRules = document.components !== undefined && name.startsWith('custom.');
      table.kinds[kindId(group, version, kind)] = { schema: name, ...(hasRules && { crdSchema: () => schema }) };
    }
  }
  return table;
}

export function tableOfCrd({ spec }: Crd): Table {
  const table: Table = { kinds: {}, definitions: {} };
  const { group, names, scope, versions, version, validation } = spec ?? {};
  if (!group || !names?.kind) return table;
  const served = versions ?? (version ? [{ name: version }] : []);
  for (const { name, schema } of served) {
    const whole = schema?.openAPIV3Schema ?? validation?.openAPIV3Schema ?? {};
    table.kinds[kindId(group, name, names.kind)] = {
      schema: compact(whole, true),
      crdSchema: () => whole,
      plural: names.plural,
      shortNames: names.shortNames,
      namespaced: scope !== 'Cluster',
    };
  }
  return table;
}
