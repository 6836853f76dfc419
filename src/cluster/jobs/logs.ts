/** Streams the logs of a Job's pods, each container once for each time that it starts. */
import { once, setMaxListeners } from 'node:events';
import { apiPath, type Container, type ContainerStatus, type Pod } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { LogReader, type LogSink, type RunState } from './log-reader.js';

interface LogOptions extends LogSink {
  /** Several containers may write at once, so each line needs to say whose it is. */
  isShared: boolean;
}

/** The state of each run that has begun, from the first. */
function runsOf(own: ContainerStatus | undefined, phase: string | undefined): RunState[] {
  const hasPodEnded = phase === 'Succeeded' || phase === 'Failed';
  if (!own) return hasPodEnded || phase === 'Running' ? [{ hasEnded: hasPodEnded, place: 'current' }] : [];
  const { state, lastState, restartCount = 0 } = own;
  // While a container waits to restart, the kubelet serves the run that has just ended, and no earlier run.
  const isWaiting = !state?.running && !state?.terminated;
  if (isWaiting && !lastState?.terminated) return [];
  return Array.from({ length: restartCount + 1 }, (_, run): RunState => {
    if (run === restartCount) return { hasEnded: hasPodEnded || !state?.running, place: 'current' };
    return { hasEnded: true, place: run === restartCount - 1 && !isWaiting ? 'previous' : 'gone' };
  });
}

export class LogStreams {
  private readonly streams = new Map<string, { podUid: string; reader: LogReader; done: Promise<void> }>();
  /** The keys of the finished logs. Their readers are released, as each reader holds the end of its log. */
  private readonly finished = new Set<string>();
  private readonly stop = new AbortController();

  constructor(
    private readonly client: Client,
    private readonly options: LogOptions,
  ) {
    setMaxListeners(0, this.stop.signal);
  }

  /** Call it with each state of a pod. */
  follow(pod: Pod): void {
    const { metadata, spec, status } = pod;
    const statuses = [...(status?.initContainerStatuses ?? []), ...(status?.containerStatuses ?? [])];
    for (const container of [...(spec?.initContainers ?? []), ...(spec?.containers ?? [])]) {
      const { name } = container;
      const own = statuses.find((candidate) => candidate.name === name);
      runsOf(own, status?.phase).forEach((state, run) => {
        const key = `${metadata.uid} ${name} ${run}`;
        const known = this.streams.get(key);
        if (known) known.reader.update(state);
        else if (!this.finished.has(key) && !this.stop.signal.aborted) this.start(key, pod, container, state);
      });
    }
  }

  noteGone(isGone: (podUid: string) => boolean): void {
    for (const { podUid, reader } of this.streams.values()) {
      if (isGone(podUid)) reader.update({ hasEnded: true, place: 'current' });
    }
  }

  /** Once the Job has ended: waits until every log is read, or warns of the logs that the `deadline` cuts short. */
  async drain(deadline: AbortSignal): Promise<void> {
    const timeUp = once(deadline, 'abort');
    while (this.streams.size > 0 && !deadline.aborted) {
      const open = [...this.streams.values()];
      for (const { reader } of open) reader.finish();
      await Promise.race([Promise.all(open.map(({ done }) => done)), timeUp]);
    }
    for (const { reader } of this.streams.values()) reader.reportLoss('the wait ended before the log was complete');
  }

  async close(): Promise<void> {
    this.stop.abort();
    const open = [...this.streams.values()];
    for (const { reader } of open) reader.finish();
    await Promise.all(open.map(({ done }) => done));
  }

  /** The watch may lag behind a restart. Where the pod cannot be read, the watch has to do. */
  private async refresh({ name, namespace, uid }: Pod['metadata']): Promise<void> {
    const request = { path: apiPath('v1', 'pods', namespace, name), signal: this.stop.signal };
    const pod = await this.client.json<Pod>(request).catch(() => undefined);
    if (pod?.metadata?.uid === uid) this.follow(pod);
  }

  private start(key: string, { metadata, spec }: Pod, container: Container, state: RunState): void {
    const { write, isShared, patience } = this.options;
    let partial = '';
    const writeLabelled = (chunk: Buffer): void => {
      const lines = (partial + chunk.toString('latin1')).split('\n');
      partial = lines.pop() ?? '';
      write(Buffer.from(lines.map((line) => `[${reader.source}] ${line}\n`).join(''), 'latin1'));
    };
    const sink = { write: isShared ? writeLabelled : write, patience };
    const mayRestart = (container.restartPolicy ?? spec?.restartPolicy ?? 'Never') !== 'Never';
    const refresh = mayRestart ? () => this.refresh(metadata) : undefined;
    const reader = new LogReader(this.client, metadata, container.name, sink, refresh);
    reader.update(state);
    const done = reader.run(this.stop.signal).then(() => {
      this.streams.delete(key);
      this.finished.add(key);
      if (partial) writeLabelled(Buffer.from('\n'));
    });
    this.streams.set(key, { podUid: metadata.uid, reader, done });
  }
}
