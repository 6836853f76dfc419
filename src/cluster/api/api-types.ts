import type { CoreV1Event, V1Container, V1ContainerStatus, V1Job, V1Pod } from '@kubernetes/client-node';
import { KyeditError } from '../../support/errors.js';

/** A client-node model as it is in JSON, where times are strings. */
export type AsJson<T> = T extends Date
  ? string
  : T extends (infer Item)[]
    ? AsJson<Item>[]
    : T extends object
      ? { [K in keyof T]: AsJson<T[K]> }
      : T;

/** The models leave these optional, but a server sets them on every namespaced object that it returns. */
interface Stored {
  metadata: { name: string; namespace: string; uid: string };
}

export type Pod = AsJson<V1Pod> & Stored;
export type Container = AsJson<V1Container>;
export type ContainerStatus = AsJson<V1ContainerStatus>;
export type Job = AsJson<V1Job> & Stored;
export type Event = AsJson<CoreV1Event>;

export interface ApiObject {
  metadata?: { name?: string; uid?: string; resourceVersion?: string };
}

/** The path of a collection or, with `name`, of one object. */
export function apiPath(apiVersion: string, plural: string, namespace?: string, name?: string): string {
  const parts = [
    ...(namespace === undefined ? [] : ['namespaces', namespace]),
    plural,
    ...(name === undefined ? [] : [name]),
  ];
  if (parts.some((part) => /^\.{0,2}$|\//.test(part))) {
    throw new KyeditError('BAD_VALUE', 'a name cannot be empty, "." or "..", or hold "/"');
  }
  return `${groupPath(apiVersion)}/${parts.map(encodeURIComponent).join('/')}`;
}

/** The namespace that `apiPath` put an object or a collection in. */
export function namespaceIn(path: string): string | undefined {
  const name = /^\/(?:api|apis\/[^/]+)\/[^/]+\/namespaces\/([^/]+)\/(?!status$|finalize$)/.exec(path)?.[1];
  return name && decodeURIComponent(name);
}

export function groupPath(apiVersion: string): string {
  if (!/^([a-z0-9][-a-z0-9.]*\/)?v\w+$/.test(apiVersion)) {
    throw new KyeditError('BAD_VALUE', `${apiVersion} is not an API version`);
  }
  return `/${apiVersion.includes('/') ? 'apis' : 'api'}/${apiVersion}`;
}
