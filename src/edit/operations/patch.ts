import { KyeditError } from '../../errors.js';
import { Catalog } from '../../schema/catalog.js';
import { describeResource } from '../../schema/resource.js';
import { fromData, parseValue } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import type { Cursor } from '../cursor/cursor.js';
import { schemaOf } from '../cursor/scope.js';
import { parseJsonPatch } from '../patch/json-patch.js';
import { mergeInto } from '../patch/strategic.js';
import { defineOperation } from './definition.js';

/** Gives the lists' keys even where the schema's checks are turned off. */
const packaged = new Catalog();

/** A patch that says whose it is, as kustomize's do, goes to that resource alone. */
function requireAddressee(root: Cursor, patch: Value): void {
  const { resource } = root.scope;
  const [kind, name] = [textAt(patch, 'kind'), textAt(patch, 'metadata', 'name')];
  if (kind === undefined || name === undefined || resource.kind === undefined) return;
  if (kind === resource.kind && name === resource.name) return;
  throw root.error('WRONG_KIND', `the patch is for ${kind}/${name}, not for ${describeResource(resource)}`);
}

function mergeStrategically(root: Cursor, patch: Value): void {
  const { resource, catalog = packaged } = root.scope;
  const schema = schemaOf({ ...root.scope, catalog });
  const isKnown =
    schema?.name !== undefined || catalog.record(resource.apiVersion ?? '', resource.kind ?? '') !== undefined;
  const isCustom = /^($|flux-|custom\.|kubeconfig\.)/.test(schema?.name ?? '');
  mergeInto(root, patch, isKnown ? schema : undefined, { isStrategic: true, mergesKeyedLists: isCustom });
}

export const patch = defineOperation({
  summary: 'Apply a strategic merge, merge or JSON patch in place',
  examples: [
    "kyedit patch job.yaml -p '{spec: {template: {spec: {containers: [{name: app, tty: true}]}}}}'",
    `kyedit patch job.yaml --type json -p '[{"op": "remove", "path": "/spec/backoffLimit"}]'`,
  ],
  fields: {
    patch: { type: 'any', required: true, short: '-p', placeholder: 'text', help: 'the patch, as YAML or JSON' },
    type: { type: ['strategic', 'merge', 'json'], help: 'the kind of patch (default: strategic)' },
  },
  uses: [],
  prepare({ patch: given, type = 'strategic' }, { field }) {
    const value = typeof given === 'string' ? parseValue(given, 'the patch') : fromData(given);
    if (type === 'json') return { apply: parseJsonPatch(value) };
    if (value.kind !== 'map')
      throw new KyeditError(
        'BAD_VALUE',
        `a ${type} patch is a map; a list of operations needs ${field('type', 'json')}`,
      );
    return {
      apply(root) {
        requireAddressee(root, value);
        if (type === 'strategic') mergeStrategically(root, value);
        else mergeInto(root, value, undefined, { isStrategic: false, mergesKeyedLists: false });
      },
    };
  },
});
