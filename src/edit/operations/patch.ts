import type { Cursor } from '../../cursor/cursor.js';
import { schemaOf } from '../../cursor/scope.js';
import { Catalog } from '../../schema/catalog.js';
import { describeResource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { copyOf, fromData } from '../../yaml/data.js';
import { isAbsent, textAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';
import { parseTypedValue } from '../operation-helpers/eaten-quotes.js';
import { PatchEncoder } from '../patch/encoder.js';
import { parseJsonPatch } from '../patch/json-patch.js';
import { mergeInto } from '../patch/strategic.js';
import { defineOperation } from './definition.js';

/** Gives the lists' keys even where the schema's checks are turned off. */
const packaged = new Catalog();

/** A patch that says whose it is, as kustomize's do, goes to that resource alone. */
function requirePatchIdentity(root: Cursor, patch: Value): void {
  const { resource } = root.scope;
  const [kind, name] = [textAt(patch, 'kind'), textAt(patch, 'metadata', 'name')];
  if (kind === undefined || name === undefined || resource.kind === undefined) return;
  if (kind === resource.kind && name === resource.name) return;
  throw root.error('WRONG_KIND', `the patch is for ${kind}/${name}, not for ${describeResource(resource)}`);
}

function mergeStrategically(root: Cursor, patch: Value): void {
  const { resource, catalog = packaged } = root.scope;
  const schema = schemaOf({ ...root.scope, catalog });
  const record = catalog.record(resource.apiVersion ?? '', resource.kind ?? '');
  const isKnown = schema?.name !== undefined || record !== undefined;
  const isCustom = record?.mayBeOutdated === true || /^($|flux-|custom\.|kubeconfig\.)/.test(schema?.name ?? '');
  mergeInto(root, patch, isKnown ? schema : undefined, { isStrategic: true, mergesKeyedLists: isCustom });
}

/** Whether a patch has no value to set. One that has, and finds it there already, has done its job. */
function onlyRemoves(patch: Value): boolean {
  if (patch.kind === 'scalar') return isAbsent(patch);
  return textAt(patch, '$patch') === 'delete' || patch.entries.every((entry) => onlyRemoves(deref(entry.value)));
}

/** `apply`, with what is to be said of a patch or a flag that did nothing. */
function reporting(patch: Value, apply: (root: Cursor, encoder: PatchEncoder) => void): (root: Cursor) => void {
  return (root) => {
    const { draft, catalog = packaged } = root.scope;
    const { revision } = draft;
    const encoder = new PatchEncoder(root, catalog);
    apply(root, encoder);
    encoder.warnIfUnused();
    if (draft.revision === revision && onlyRemoves(patch)) {
      root.report('nothing-to-do', 'the patch changes nothing: it is empty, or removes only what is not there');
    }
  };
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
  uses: ['base64'],
  prepare({ patch: given, type = 'strategic' }, { field }) {
    const value = typeof given === 'string' ? parseTypedValue(given, 'the patch') : fromData(given);
    if (type === 'json') return { apply: reporting(value, parseJsonPatch(value)) };
    if (value.kind !== 'map')
      throw new KyeditError(
        'BAD_VALUE',
        `a ${type} patch is a map; a list of operations needs ${field('type', 'json')}`,
      );
    return {
      apply: reporting(value, (root, encoder) => {
        requirePatchIdentity(root, value);
        const encoded = encoder.forWriting(copyOf(value), []);
        if (type === 'strategic') mergeStrategically(root, encoded);
        else mergeInto(root, encoded, undefined, { isStrategic: false, mergesKeyedLists: false });
      }),
    };
  },
});
