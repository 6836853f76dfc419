/** Server-side apply of a batch of manifests. */
import { setTimeout as sleep } from 'node:timers/promises';
import { isCrd } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { sameData } from '../../yaml/data.js';
import { itemsAt, textAt, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { ApiError, isRefusal, unless } from '../api/api-error.js';
import { apiPath } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { Discovery, apiPathOf, type ServedKind } from '../api/discovery.js';
import { bodyAt, FIELD_MANAGER, parseObject, withoutNoise, type Manifest } from '../api/objects.js';
import { adviceOn, isFieldConflict } from './conflicts.js';
import { Push } from './push.js';
import { deleteJob, isImmutable, tryAsNewJob } from './replace-job.js';
import { Review } from './review.js';

const NEW_KIND_WITHIN_MS = 30_000;
const POLL_MS = 200;
/** Most kinds are served before their CRD's status is worth a request. */
const POLLS_PER_STATUS = 5;

export interface ApplyOptions {
  dryRun?: boolean;
  forceConflicts?: boolean;
  fieldManager?: string;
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
  /** What the user may not expect of the result. */
  notes: Note[];
  /** How it changes who owns the object. */
  ownerNotes: Note[];
}

const isNamespace = ({ apiVersion, kind }: Manifest): boolean => apiVersion === 'v1' && kind === 'Namespace';
const isJob = ({ apiVersion, kind }: Manifest): boolean => apiVersion === 'batch/v1' && kind === 'Job';

/** The first CRD that defines each `group/version kind`. */
function byDefinedType(crds: readonly Manifest[]): Map<string, Manifest> {
  const definers = new Map<string, Manifest>();
  for (const crd of crds.toReversed()) {
    const spec = valueAt(bodyAt(crd.written), 'spec');
    for (const version of itemsAt(spec, 'versions')) {
      if (textAt(version, 'served') === 'false') continue;
      definers.set(`${textAt(spec, 'group')}/${textAt(version, 'name')} ${textAt(spec, 'names', 'kind')}`, crd);
    }
  }
  return definers;
}

export class Batch {
  /** Namespaces and CRDs come first, as the rest may need them. */
  readonly manifests: Manifest[];
  private readonly discovery: Discovery;
  private readonly namespaces: Set<string | undefined>;
  /** Read once the server lacks a kind. */
  private crds: Map<string, Manifest> | undefined;
  /** Why a CRD of the batch defines no kind, so that none of its objects waits for it. */
  private readonly failedCrds = new Map<Manifest, string>();

  constructor(
    private readonly client: Client,
    manifests: readonly Manifest[],
  ) {
    const rank = (manifest: Manifest): number => (isNamespace(manifest) ? 0 : isCrd(manifest) ? 1 : 2);
    this.manifests = manifests.toSorted((a, b) => rank(a) - rank(b));
    this.discovery = new Discovery(client);
    this.namespaces = new Set(manifests.filter(isNamespace).map(({ name }) => name));
  }

  /** A refusal gets the manifest's location and advice on what to do. Its `cause` is the server's own error. */
  async apply(manifest: Manifest, options: ApplyOptions): Promise<Applied> {
    try {
      this.failedCrds.delete(manifest);
      return await this.attempt(manifest, options);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (isCrd(manifest)) this.failedCrds.set(manifest, 'was refused');
      const { option } = this.client.wording;
      let advice = '';
      if (isFieldConflict(error)) {
        advice = await adviceOn(error, this.client, manifest);
      } else if (isJob(manifest) && isImmutable(error)) {
        advice = `; a Job is immutable, but ${option('replace', true)} deletes the Job and its pods, and recreates the Job`;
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
      after: bodyAt(manifest.written),
      notes: [],
      ownerNotes: [],
    });
    const served = await this.servedKind(manifest, options);
    if (!served) return unchecked('its CRD is not there yet', manifest.namespace);
    if (served.namespaced && options.namespace !== undefined && namespace !== options.namespace) {
      const asked = `${options.namespace} as ${client.wording.option('namespace')} says`;
      throw new KyeditError('CONFLICT', `it is in the namespace ${namespace}, not in ${asked}`);
    }

    const path = apiPathOf(served, namespace, manifest.name);
    const push = await Push.prepare(client, path, manifest, options.fieldManager ?? FIELD_MANAGER);
    const before = push.live?.object;
    const result = {
      manifest,
      namespace: served.namespaced ? namespace : undefined,
      before,
      notes: [],
      ownerNotes: [],
    };
    const { dryRun, forceConflicts: force } = options;
    const review = new Review(push, Boolean(force || (options.replace && isJob(manifest))));
    const { claimed } = review;
    const located = (note: Note): Note => ({
      ...note,
      message: `${manifest.label}: ${note.message}`,
      ...manifest.location,
    });
    try {
      const { object: after, data } = await push.send({ dryRun, force, claimed });
      if (dryRun) await review.requireEffect(data);
      const isSame = before && sameData(withoutNoise(before), withoutNoise(after));
      return {
        ...result,
        after,
        outcome: !before ? 'created' : isSame ? 'unchanged' : 'configured',
        notes: (await review.notesOnResult(data)).map(located),
        ownerNotes: review.notesOnOwners().map(located),
      };
    } catch (error) {
      if (options.dryRun && this.lacksOwnNamespace(error)) {
        return unchecked('its namespace is not there yet', namespace);
      }
      if (!isJob(manifest) || !before) throw error;
      // The server reports conflicts before immutable fields. A forced dry run shows whether forcing would help at all.
      const refusal = isFieldConflict(error)
        ? await push.send({ dryRun: true, force: true, claimed }).then(
            () => error,
            (second: unknown) => second,
          )
        : error;
      if (!options.replace || !isImmutable(refusal)) throw refusal;
      const trial = await tryAsNewJob(client, manifest, namespace);
      if (options.dryRun) return { ...result, after: trial, outcome: 'replaced' };
      await deleteJob(client, before, namespace);
      return { ...result, after: (await push.apply({})).object, outcome: 'replaced' };
    }
  }

  private lacksOwnNamespace(error: unknown): boolean {
    if (!(error instanceof ApiError) || error.status !== 404 || error.subject.kind !== 'namespaces') return false;
    return this.namespaces.has(error.subject.name);
  }

  /** Undefined in a dry run, for a kind that only this batch would define. */
  private async servedKind({ apiVersion, kind }: Manifest, { dryRun }: ApplyOptions): Promise<ServedKind | undefined> {
    const served = await this.discovery.find(apiVersion, kind);
    if (served) return served;
    this.crds ??= byDefinedType(this.manifests.filter(isCrd));
    const crd = this.crds.get(`${apiVersion} ${kind}`);
    if (!crd) {
      throw new KyeditError(
        'CLUSTER',
        `the server does not serve ${kind} in ${apiVersion}; check the version, or install its CRD`,
      );
    }
    if (dryRun && !this.failedCrds.has(crd)) return undefined;
    const deadline = Date.now() + NEW_KIND_WITHIN_MS;
    for (let polls = 1; !this.failedCrds.has(crd); polls++) {
      await sleep(POLL_MS);
      const fresh = await this.discovery.find(apiVersion, kind, true);
      if (fresh) return fresh;
      const clash = polls % POLLS_PER_STATUS === 0 ? await this.clashOfNames(crd) : undefined;
      if (clash !== undefined) this.failedCrds.set(crd, `is not accepted: ${clash}`);
      else if (Date.now() > deadline) this.failedCrds.set(crd, `is not served after ${NEW_KIND_WITHIN_MS / 1000}s`);
    }
    throw new KyeditError('CLUSTER', `its CRD ${crd.name} ${this.failedCrds.get(crd)}`);
  }

  /** The server stores a CRD whose names another has, and never serves it. */
  private async clashOfNames({ apiVersion, name }: Manifest): Promise<string | undefined> {
    const path = apiPath(apiVersion, 'customresourcedefinitions', undefined, name);
    const text = await unless([403, 404], this.client.text({ path }));
    const conditions = text === undefined ? [] : itemsAt(parseObject(text), 'status', 'conditions');
    const clash = conditions.find(
      (one) => textAt(one, 'type') === 'NamesAccepted' && textAt(one, 'status') === 'False',
    );
    return textAt(clash, 'message');
  }
}
