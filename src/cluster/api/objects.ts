/** Objects on their way to and from a server, as nodes, so that no digit and no field is lost. */
import { Bookmark } from '../../edit/select/bookmark.js';
import {
  describeResource,
  groupOf,
  isEncrypted,
  isKubeconfig,
  isTyped,
  KUSTOMIZE_GROUP,
  LAST_APPLIED,
  type Resource,
  type TypedResource,
} from '../../schema/resource.js';
import { SecretSearch } from '../../schema/secrets/search.js';
import { secretSpansInString } from '../../schema/secrets/spans.js';
import { KyeditError, type Location } from '../../support/errors.js';
import { copyOf, parseValue, requireJsonForm, stringNode, toData, type Data } from '../../yaml/data.js';
import { findEntry, indexEntry, ownEntries, textAt, unindexEntry, valueAt } from '../../yaml/lookup.js';
import { makeCollection, makeEntry, type Collection, type Value } from '../../yaml/nodes.js';
import { printJson } from '../../yaml/print/flow.js';

export const FIELD_MANAGER = 'kyedit';
/** The metadata that the server maintains. */
const BOOKKEEPING = ['uid', 'resourceVersion', 'generation', 'creationTimestamp', 'selfLink'];

export interface Manifest {
  apiVersion: string;
  kind: string;
  name: string;
  namespace: string | undefined;
  /** `Kind/name` */
  label: string;
  location: Location;
  /** What `bodyAt` reads, as a batch is too large to keep as trees. */
  written: Bookmark;
  /** The resource before the edit that is being pushed, if there is one. */
  earlier?: Bookmark;
}

/** An object that a server sent. */
export interface Answer {
  /** Without `managedFields`, to show. */
  object: Value;
  /** All of it. */
  data: Data;
}

/** Removes a key from a copy that belongs to no document, and then the maps that this empties. */
export function drop(node: Value | undefined, ...keys: [string, ...string[]]): void {
  if (node?.kind !== 'map') return;
  const [key, next, ...rest] = keys;
  const inner = valueAt(node, key);
  if (next !== undefined) {
    if (inner?.kind !== 'map' || inner.entries.length === 0) return;
    drop(inner, next, ...rest);
    if (inner.entries.length > 0) return;
  }
  for (const entry of ownEntries(node, key)) {
    unindexEntry(entry);
    node.entries.splice(node.entries.indexOf(entry), 1);
  }
}

/** Sets a key in a copy that belongs to no document. */
export function put(node: Value, keys: string[], value: Value): void {
  const [key, ...rest] = keys as [string, ...string[]];
  const map = node as Collection;
  const entry = findEntry(map, key);
  const inner = rest.length === 0 ? value : entry?.value.kind === 'map' ? entry.value : makeCollection('map');
  if (rest.length > 0) put(inner, rest, value);
  if (entry) {
    entry.value = inner;
  } else {
    const added = makeEntry(map, stringNode(key), inner);
    map.entries.push(added);
    indexEntry(added);
  }
}

export function parseAnswer(text: string): Answer {
  const whole = parseValue(text, "the server's answer");
  const object = copyOf(whole);
  drop(object, 'metadata', 'managedFields');
  return { object, data: toData(whole) };
}

export function parseObject(text: string): Value {
  return parseAnswer(text).object;
}

/** Whether a document is meant for an API server at all. */
export function isApiObject(resource: Resource): resource is TypedResource {
  const { apiVersion, kind, entry } = resource;
  return (
    apiVersion !== undefined &&
    kind !== undefined &&
    groupOf(apiVersion) !== KUSTOMIZE_GROUP &&
    !isKubeconfig(entry.value)
  );
}

function requireSendable(resource: Resource): asserts resource is TypedResource {
  const { document, entry } = resource;
  if (document.source.template) {
    throw document.error('TEMPLATE', 'a Helm template has to be rendered before it is sent', entry);
  }
  if (isEncrypted(document.root)) {
    throw document.error('ENCRYPTED', 'this is encrypted with SOPS; pipe it through sops -d', entry);
  }
  if (!isApiObject(resource)) {
    throw document.error('WRONG_KIND', `${describeResource(resource)} is not an object of the Kubernetes API`, entry);
  }
  requireJsonForm(document, entry.value);
}

/** A copy of the resource to send to a server. Refuses what cannot be sent as it stands. */
export function sendable(resource: Resource): Value {
  requireSendable(resource);
  return bodyOf(resource);
}

function bodyOf(resource: TypedResource): Value {
  const body = copyOf(resource.entry.value);
  for (const key of ['apiVersion', 'kind'] as const) put(body, [key], stringNode(resource[key]));
  drop(body, 'metadata', 'managedFields');
  return body;
}

/**
 * Leaves out the server's fields of an export, which would pin the body to one revision or claim other managers'
 * fields.
 */
export function bodyAt(bookmark: Bookmark): Value {
  const resource = bookmark.open();
  const body = isTyped(resource) ? bodyOf(resource) : copyOf(resource.entry.value);
  for (const key of BOOKKEEPING) drop(body, 'metadata', key);
  for (const key of [LAST_APPLIED, 'deployment.kubernetes.io/revision']) drop(body, 'metadata', 'annotations', key);
  return body;
}

export function manifestOf(resource: Resource): Manifest {
  requireSendable(resource);
  const { apiVersion, kind, name, namespace, document, entry } = resource;
  if (!name) {
    throw new KyeditError(
      'BAD_VALUE',
      `${kind} needs metadata.name; for generateName, see job run`,
      document.locationOf(entry),
    );
  }
  return {
    apiVersion,
    kind,
    name,
    namespace: namespace || undefined,
    label: describeResource(resource),
    location: document.locationOf(entry),
    written: new Bookmark(resource),
  };
}

/** Each form in which a server might quote the secrets in an object. */
function secretsOf(body: Value): string[] | undefined {
  const { secrets, holders } = new SecretSearch(body, undefined);
  const forms = [...secrets].flatMap((node) =>
    node.kind === 'scalar'
      ? [
          node.text,
          String(toData(node)),
          Buffer.from(node.text).toString('base64'),
          Buffer.from(node.text, 'base64').toString(),
        ]
      : [],
  );
  for (const { text } of holders.keys()) {
    for (const { start, end } of secretSpansInString(text, undefined)) forms.push(text.slice(start, end).trim());
  }
  return forms.length > 0 || textAt(body, 'kind') === 'Secret' ? forms : undefined;
}

export function payload(body: Value): { body: string; secrets: string[] | undefined } {
  return { body: printJson(body, 0), secrets: secretsOf(body) };
}

export function writeQuery(
  dryRun: boolean | undefined,
  fieldManager: string = FIELD_MANAGER,
): Record<string, string | undefined> {
  return { fieldManager, fieldValidation: 'Strict', dryRun: dryRun ? 'All' : undefined };
}

/** What the Job controller adds, and refuses to see on a new Job. */
export function dropGeneratedJobFields(job: Value): void {
  drop(job, 'spec', 'selector');
  drop(job, 'spec', 'manualSelector');
  for (const label of ['controller-uid', 'job-name'].flatMap((name) => [name, `batch.kubernetes.io/${name}`])) {
    drop(job, 'metadata', 'labels', label);
    drop(job, 'spec', 'template', 'metadata', 'labels', label);
  }
}

/** A copy without `status` and the metadata that the server maintains. */
export function withoutNoise(object: Value): Value {
  const copy = copyOf(object);
  drop(copy, 'status');
  for (const key of BOOKKEEPING) drop(copy, 'metadata', key);
  for (const key of [LAST_APPLIED, 'deprecated.daemonset.template.generation']) {
    drop(copy, 'metadata', 'annotations', key);
  }
  return copy;
}
