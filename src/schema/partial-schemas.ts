/** For kinds with no packaged schema: the fields whose type an edit would guess wrongly. Other fields take anything. */
import type { Compact } from './schema.js';

const TEMPLATE_PARAMETER: Compact = {
  fields: {
    name: 'string',
    displayName: 'string',
    description: 'string',
    value: 'string',
    from: 'string',
    required: 'boolean',
  },
  values: 'any',
};

const OPENSHIFT_TEMPLATE: Compact = {
  fields: { metadata: 'meta.v1.ObjectMeta', labels: { values: 'string' }, parameters: { items: TEMPLATE_PARAMETER } },
  values: 'any',
};

/** By `apiVersion kind`. */
export const PARTIAL_SCHEMAS: ReadonlyMap<string, Compact> = new Map([
  ['template.openshift.io/v1 Template', OPENSHIFT_TEMPLATE],
  ['v1 Template', OPENSHIFT_TEMPLATE],
]);
