/** Waits for a Job to end, saying meanwhile what holds it up. */
import { setTimeout as sleep } from 'node:timers/promises';
import { KyeditError } from '../../support/errors.js';
import { tidy } from '../api/api-error.js';
import { apiPath, type Event, type Job, type Pod } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { listAll, watch } from '../api/collections.js';
import { podSelectorOfJob } from '../api/selectors.js';
import { troubleOf } from '../describe/diagnosis.js';
import { LogStreams } from './logs.js';

const FIRST_EVENTS_AFTER_MS = 1000;
const EVENTS_EVERY_MS = 5000;
const PENDING_PODS_ASKED = 3;
/** The pods of a deleted Job may be orphans that write for ever. */
const LOGS_AFTER_DELETION_MS = 5000;

export interface WaitOptions {
  /** In milliseconds; 0 or none waits for ever. */
  timeout?: number;
  /** How long the log of a container that has ended may be silent. */
  requestTimeout?: number;
  onTrouble(message: string): void;
  onLog?(bytes: Buffer): void;
}

export interface Ending {
  outcome: 'complete' | 'failed' | 'deleted' | 'timeout';
  reason?: string;
}

/** Only the Job's conditions count. Failed pods do not end it, as it may still retry. */
function endingOf(job: Job | undefined, uid: string | undefined): Ending | undefined {
  if (!job || job.metadata?.uid !== uid) return { outcome: 'deleted' };
  const final = job.status?.conditions?.find(
    ({ type, status }) => status === 'True' && (type === 'Complete' || type === 'Failed'),
  );
  if (final?.type === 'Failed') {
    return { outcome: 'failed', reason: [final.reason, final.message].filter(Boolean).join(': ') };
  }
  return final ? { outcome: 'complete' } : job.metadata?.deletionTimestamp ? { outcome: 'deleted' } : undefined;
}

class JobWatcher {
  private readonly stop = new AbortController();
  private readonly logs: LogStreams | undefined;
  private readonly reported = new Set<string>();
  private readonly pending = new Set<string>();
  private isSuspended = false;
  private readonly podsPath: string;
  private readonly ofJob: { labelSelector: string };

  constructor(
    private readonly client: Client,
    private readonly job: Job,
    private readonly options: WaitOptions,
  ) {
    const { containers = [], initContainers = [] } = job.spec?.template.spec ?? {};
    const isShared = (job.spec?.parallelism ?? 1) > 1 || containers.length + initContainers.length > 1;
    this.logs =
      options.onLog && new LogStreams(client, { write: options.onLog, isShared, patience: options.requestTimeout });
    this.podsPath = apiPath('v1', 'pods', job.metadata.namespace);
    this.ofJob = { labelSelector: podSelectorOfJob(job) };
  }

  /** Watching from the version at creation sees the end even of a Job that is deleted the moment it finishes. */
  async ending(signal: AbortSignal): Promise<Ending> {
    const { name, namespace, uid, resourceVersion } = this.job.metadata;
    const path = apiPath('batch/v1', 'jobs', namespace);
    this.onJob(this.job);
    for await (const { type, items } of watch<Job>(
      this.client,
      path,
      { fieldSelector: `metadata.name=${name}` },
      signal,
      resourceVersion,
    )) {
      const ending = endingOf(items[0], uid) ?? (type === 'DELETED' ? { outcome: 'deleted' } : undefined);
      if (ending) return ending;
      if (items[0]) this.onJob(items[0]);
    }
    return this.isSuspended ? { outcome: 'timeout', reason: 'the Job is still suspended' } : { outcome: 'timeout' };
  }

  async watchPods(): Promise<void> {
    for await (const { type, items } of watch<Pod>(this.client, this.podsPath, this.ofJob, this.stop.signal)) {
      items.forEach((pod) => this.onPod(pod));
      if (type === 'DELETED') this.logs?.noteGone((uid) => uid === items[0].metadata.uid);
      if (type === 'LISTED') this.logs?.noteGone((uid) => !items.some(({ metadata }) => metadata.uid === uid));
    }
  }

  /** Some trouble shows only in events: a quota that bars the pod, a volume that will not mount. */
  async pollEvents(): Promise<void> {
    const { signal } = this.stop;
    const { namespace, uid } = this.job.metadata;
    for (let pause = FIRST_EVENTS_AFTER_MS; ; pause = EVENTS_EVERY_MS) {
      await sleep(pause, undefined, { signal });
      for (const subject of [uid, ...[...this.pending].slice(0, PENDING_PODS_ASKED)]) {
        const fieldSelector = `involvedObject.uid=${subject},type=Warning`;
        const { items } = await listAll<Event>(
          this.client,
          apiPath('v1', 'events', namespace),
          { fieldSelector },
          signal,
        );
        for (const { involvedObject, reason, message = '' } of items) {
          this.reportOnce(`${involvedObject.kind}/${involvedObject.name}`, `${reason}: ${tidy(message)}`, reason);
        }
      }
    }
  }

  /** Lists the pods once more, as the watch may not have delivered their last changes yet. */
  async finish(deadline: AbortSignal): Promise<void> {
    const listing = await listAll<Pod>(this.client, this.podsPath, this.ofJob).catch(this.warnOfError);
    for (const pod of listing?.items ?? []) this.onPod(pod);
    await this.logs?.drain(deadline);
  }

  async close(): Promise<void> {
    this.stop.abort();
    await this.logs?.close();
  }

  /** A failure to read pods or events is only a warning, and the wait goes on. */
  readonly warnOfError = (error: unknown): undefined => {
    if (this.stop.signal.aborted) return;
    this.client.report(
      'incomplete-output',
      `pods and events cannot all be shown: ${error instanceof KyeditError ? error.reason : 'an answer was not understood'}`,
    );
  };

  /** An edit, a queue's webhook or a person may suspend it, at any time. */
  private onJob({ metadata, spec }: Job): void {
    const isSuspended = spec?.suspend ?? false;
    if (isSuspended === this.isSuspended) return;
    this.isSuspended = isSuspended;
    const news = isSuspended ? 'it is suspended, and runs no pod until spec.suspend is false' : 'it is resumed';
    this.options.onTrouble(`Job/${metadata.name}: ${news}`);
  }

  private onPod(pod: Pod): void {
    const { name, uid } = pod.metadata;
    if (pod.status?.phase === 'Pending') this.pending.add(uid);
    else this.pending.delete(uid);
    const trouble = troubleOf(pod);
    if (trouble) this.reportOnce(`Pod/${name}`, trouble);
    this.logs?.follow(pod);
  }

  private reportOnce(subject: string, message: string, topic: string = message): void {
    if (!this.reported.has(subject + topic)) this.options.onTrouble(`${subject}: ${message}`);
    this.reported.add(subject + topic);
  }
}

export async function waitForJob(client: Client, job: Job, options: WaitOptions): Promise<Ending> {
  const watcher = new JobWatcher(client, job, options);
  const deadline = new AbortController();
  const timer = options.timeout
    ? setTimeout(() => deadline.abort(), Math.min(options.timeout, 2 ** 31 - 1))
    : undefined;
  watcher.watchPods().catch(watcher.warnOfError);
  watcher.pollEvents().catch(watcher.warnOfError);
  try {
    const ending = await watcher.ending(deadline.signal);
    if (ending.outcome === 'failed' || (ending.outcome === 'complete' && options.onLog)) {
      await watcher.finish(deadline.signal);
    } else if (ending.outcome === 'deleted' && options.onLog) {
      await watcher.finish(AbortSignal.timeout(LOGS_AFTER_DELETION_MS));
    }
    return ending;
  } finally {
    clearTimeout(timer);
    await watcher.close();
  }
}
