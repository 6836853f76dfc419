/** Who set which field, as `managedFields` has it. */
import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../yaml/data.js';
import { dataAt, itemsAt, pairsAt, parseJson, stringAt } from './plain-data.js';

/** These write what a person wrote, whatever their names suggest. */
const DEPLOYERS = /^(kubectl|kyedit|helm|argocd|kustomize-controller|terraform|pulumi)/i;
/** A controller can be recognised only by its manager name. Any other name counts as a person's tool. */
const CONTROLLERS =
  /controller|operator|manager|injector|scheduler|scaler|reconciler|provisioner|webhook|^(kube-|kubelet|k3s|keda|kopf|kyverno|istiod|pilot-|linkerd|rancher|reloader|external-|csi-|calico|cilium|metallb|vpa-)/i;

export interface Manager {
  name: string;
  isController: boolean;
  /** The manager owns exactly the fields of a manifest, with no defaults. */
  isServerSideApply: boolean;
}

/** A manager's part of `fieldsV1` at one place in the object. */
export interface Claim {
  manager: Manager;
  fields: Data;
}

export function claimsOn(object: Data): Claim[] {
  return itemsAt(object, 'metadata', 'managedFields').map((entry) => {
    const name = stringAt(entry, 'manager') ?? '';
    const isController =
      stringAt(entry, 'subresource') === 'status' || (!DEPLOYERS.test(name) && CONTROLLERS.test(name));
    const isServerSideApply = stringAt(entry, 'operation') === 'Apply';
    return { manager: { name, isController, isServerSideApply }, fields: dataAt(entry, 'fieldsV1') ?? {} };
  });
}

function narrowed(claims: readonly Claim[], find: (fields: Data) => Data | undefined): Claim[] {
  return claims.flatMap(({ manager, fields }) => {
    const inner = find(fields);
    return inner === undefined ? [] : { manager, fields: inner };
  });
}

export function claimsOnMember(claims: readonly Claim[], key: string): Claim[] {
  return narrowed(claims, (fields) => dataAt(fields, `f:${key}`));
}

/** `id` is `k:{"name":"web"}` for an item with keys, and `v:"text"` for one of a set. */
function namesItem(id: string, item: Data): boolean {
  if (id.startsWith('v:')) return isDeepStrictEqual(parseJson(id.slice(2)), item);
  return id.startsWith('k:') && pairsAt(parseJson(id.slice(2))).every(([key, value]) => dataAt(item, key) === value);
}

export function claimsOnItem(claims: readonly Claim[], item: Data): Claim[] {
  return narrowed(claims, (fields) => pairsAt(fields).find(([id]) => namesItem(id, item))?.[1]);
}

/** Whether the claims list the value's parts separately. */
export function reachInside(claims: readonly Claim[]): boolean {
  return claims.some(({ fields }) => pairsAt(fields).length > 0);
}
