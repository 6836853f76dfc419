/** The keywords of JSON Schema that kyedit applies. */
import type { Data } from '../../yaml/data.js';

export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

/** `true` takes anything, and `false` nothing. */
export type JsonSchema = boolean | Keywords;

export interface Keywords {
  $ref?: string;
  /** What `$ref` names, unless it would have to be fetched. */
  target?: JsonSchema;
  type?: JsonType | JsonType[];
  enum?: Data[];
  const?: Data;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  not?: JsonSchema;
  if?: JsonSchema;
  then?: JsonSchema;
  else?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema;
  unevaluatedProperties?: JsonSchema;
  propertyNames?: JsonSchema;
  required?: string[];
  dependencies?: Record<string, JsonSchema | string[]>;
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Record<string, JsonSchema>;
  items?: JsonSchema | JsonSchema[];
  prefixItems?: JsonSchema[];
  additionalItems?: JsonSchema;
  contains?: JsonSchema;
  uniqueItems?: boolean;
  /** A boolean in draft 4, and the limit itself since. */
  exclusiveMinimum?: boolean | number;
  exclusiveMaximum?: boolean | number;
}
