/** Server-side apply of a batch of manifests. */
import { setTimeout as sleep } from 'node:timers/promises';
import { KyeditError } from '../errors.js';
import { sameData } from '../yaml/data.js';
import { textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { groupOf, isCrd } from '../schema/resource.js';
import { ApiError, hasStatus, isRefusal, unless } from './api-error.js';
import type { Client } from './client.js';
import { Discovery, pathOf, type ServedKind } from './discovery.js';
import { parseObject, payload, withoutNoise, writeQuery, type Manifest } from './objects.js';
import { deleteJob, isImmutable, tryAsNewJob } from './replace-job.js';

const NEW_KIND_WITHIN_MS = 30_000;

export interface ApplyOptions {
  dryRun?: boolean;
  forceConflicts?: boolean;
  /** Deletes and recreates a Job that cannot be changed. */
  replace?: boolean;
  /** The namespace that was asked for, which no manifest may contradict. */
  namespace?: string;
}

export interface Applied {
  manifest: Manifest;
  /** Undefined for a cluster-scoped object. */
  namespace: string | undefined;
  outcome: 'created' | 'configured' | 'unchanged' | 'replaced';
  /** Why a dry run could not ask the server. */
  unchecked?: string;
  before: Value | undefined;
  after: Value;
}

const isNamespace = ({ apiVersion, kind }: Manifest): boolean => apiVersion === 'v1' && kind === 'Namespace';
const isJob = ({ apiVersion, kind }: Manifest): boolean => apiVersion === 'batch/v1' && kind === 'Job';
export const isFieldConflict = (error: unknown): boolean =>
  hasStatus(error, 409) && error.causes.some(({ reason }) => reason === 'FieldManagerConflict');

export class Batch {
  /** Namespaces and CRDs come first, as the rest may need them. */
  readonly manifests: Manifest[];
  private readonly discovery: Discovery;

  constructor(
    private readonly client: Client,
    manifests: readonly Manifest[],
  ) {
    const rank = (manifest: Manifest): number => (isNamespace(manifest) ? 0 : isCrd(manifest) ? 1 : 2);
    this.manifests = manifests.toSorted((a, b) => rank(a) - rank(b));
    this.discovery = new Discovery(client);
  }

  /** A refusal gets the manifest's location and advice on what to do. Its `cause` is the server's own error. */
  async apply(manifest: Manifest, options: ApplyOptions): Promise<Applied> {
    try {
      return await this.attempt(manifest, options);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const { option } = this.client.wording;
      let advice = '';
      if (isFieldConflict(error)) {
        advice = `; ${option('forceConflicts', true)} takes these fields over`;
      } else if (isJob(manifest) && isImmutable(error)) {
        advice = `; a Job is immutable, but ${option('replace', true)} deletes it with its pods and creates it anew`;
      }
      throw Object.assign(
        new KyeditError(error.code, `${manifest.label}: ${error.reason}${advice}`, manifest.location),
        {
          cause: error,
        },
      );
    }
  }

  private async attempt(manifest: Manifest, options: ApplyOptions): Promise<Applied> {
    const { client } = this;
    const namespace = manifest.namespace ?? client.namespace;
    const unchecked = (why: string, where?: string): Applied => ({
      manifest,
      namespace: where,
      outcome: 'created',
      unchecked: why,
      before: undefined,
      after: manifest.body,
    });
    const served = await this.servedKind(manifest, options);
    if (!served) return unchecked('its CRD is not there yet', manifest.namespace);
    if (served.namespaced && options.namespace !== undefined && namespace !== options.namespace) {
      const asked = `${options.namespace} as ${client.wording.option('namespace')} says`;
      throw new KyeditError('CONFLICT', `it is in the namespace ${namespace}, not in ${asked}`);
    }

    const path = pathOf(served, namespace, manifest.name);
    const live = await unless([403, 404], client.text({ path }));
    const before = live === undefined ? undefined : parseObject(live);
    const result = { manifest, namespace: served.namespaced ? namespace : undefined, before };
    const patch = async (dryRun: boolean | undefined, force: boolean | undefined): Promise<Value> => {
      const query = { ...writeQuery(dryRun), force: force || undefined };
      return parseObject(
        await client.text({
          method: 'PATCH',
          path,
          query,
          contentType: 'application/apply-patch+yaml',
          ...payload(manifest.body),
        }),
      );
    };
    try {
      const after = await patch(options.dryRun, options.forceConflicts);
      const isSame = before && sameData(withoutNoise(before), withoutNoise(after));
      return { ...result, after, outcome: !before ? 'created' : isSame ? 'unchanged' : 'configured' };
    } catch (error) {
      if (options.dryRun && this.lacksOwnNamespace(error)) {
        return unchecked('its namespace is not there yet', namespace);
      }
      if (!isJob(manifest) || !before) throw error;
      // The server reports conflicts before immutable fields. A forced dry run shows whether forcing would help at all.
      const refusal = isFieldConflict(error)
        ? await patch(true, true).then(
            () => error,
            (second: unknown) => second,
          )
        : error;
      if (!options.replace || !isImmutable(refusal)) throw refusal;
      const trial = await tryAsNewJob(client, manifest, namespace);
      if (options.dryRun) return { ...result, after: trial, outcome: 'replaced' };
      await deleteJob(client, before, namespace);
      return { ...result, after: await patch(false, false), outcome: 'replaced' };
    }
  }

  private lacksOwnNamespace(error: unknown): boolean {
    if (!(error instanceof ApiError) || error.status !== 404 || error.subject.kind !== 'namespaces') return false;
    return this.manifests.some((other) => isNamespace(other) && other.name === error.subject.name);
  }

  /** Undefined in a dry run, for a kind that only this batch would define. */
  private async servedKind({ apiVersion, kind }: Manifest, { dryRun }: ApplyOptions): Promise<ServedKind | undefined> {
    let served = await this.discovery.find(apiVersion, kind);
    if (served) return served;
    const isDefinedHere = this.manifests.some(
      (other) =>
        isCrd(other) &&
        textAt(other.body, 'spec', 'group') === groupOf(apiVersion) &&
        textAt(other.body, 'spec', 'names', 'kind') === kind,
    );
    if (isDefinedHere && dryRun) return undefined;
    for (const deadline = Date.now() + NEW_KIND_WITHIN_MS; isDefinedHere && !served && Date.now() < deadline;) {
      await sleep(200);
      served = await this.discovery.find(apiVersion, kind, true);
    }
    if (served) return served;
    throw new KyeditError(
      'CLUSTER',
      `the server does not serve ${kind} in ${apiVersion}; check the version, or install its CRD`,
    );
  }
}
