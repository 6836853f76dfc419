/** Streams the logs of a Job's pods, each container once for each time that it starts. */
import { setTimeout as sleep } from 'node:timers/promises';
import { KyeditError } from '../errors.js';
import { hasStatus } from './api-error.js';
import type { Client } from './client.js';
import { apiPath, type Pod } from './wire.js';

const MAX_ATTEMPTS = 4;
/** Once the Job has ended, a stream that is silent for this long has no more to give. */
const QUIET_MS = 3000;

export class LogStreams {
  private readonly streams = new Map<string, Promise<void>>();
  private lastHeard = 0;

  /** `isShared` if several containers may write at once, so that each line needs to say whose it is. */
  constructor(
    private readonly client: Client,
    private readonly write: (bytes: Buffer) => void,
    private readonly isShared: boolean,
    private readonly signal: AbortSignal,
  ) {}

  follow(pod: Pod): void {
    const { spec, status } = pod;
    const statuses = [...(status?.initContainerStatuses ?? []), ...(status?.containerStatuses ?? [])];
    for (const { name } of [...(spec?.initContainers ?? []), ...(spec?.containers ?? [])]) {
      const own = statuses.find((candidate) => candidate.name === name);
      const hasStarted = own
        ? (own.state?.running ?? own.state?.terminated)
        : ['Running', 'Succeeded', 'Failed'].includes(status?.phase ?? '');
      const key = `${pod.metadata.uid} ${name} ${own?.restartCount ?? 0}`;
      if (hasStarted && !this.streams.has(key)) this.streams.set(key, this.stream(pod, name));
    }
  }

  /** Waits until every stream has ended, or all have gone quiet. */
  async drain(): Promise<void> {
    let isDone = false;
    const all = Promise.all(this.streams.values()).then(() => {
      isDone = true;
    });
    this.lastHeard = Date.now();
    while (!isDone && Date.now() - this.lastHeard < QUIET_MS) await Promise.race([all, sleep(100)]);
  }

  /** After a cut the log is fetched again, and what was shown is skipped. */
  private async stream({ metadata }: Pod, container: string): Promise<void> {
    const { client, signal } = this;
    const source = `${metadata.name}/${container}`;
    const path = `${apiPath('v1', 'pods', metadata.namespace, metadata.name)}/log`;
    let shown = 0;
    let partial = '';
    const show = (chunk: Buffer): void => {
      if (!this.isShared) {
        this.write(chunk);
        return;
      }
      const lines = (partial + chunk.toString('latin1')).split('\n');
      partial = lines.pop() ?? '';
      this.write(Buffer.from(lines.map((line) => `[${source}] ${line}\n`).join(''), 'latin1'));
    };
    for (let attempt = 1; attempt <= MAX_ATTEMPTS && !signal.aborted; attempt++) {
      let received = 0;
      try {
        const log: AsyncIterable<Buffer> = await client.stream({ path, query: { container, follow: true }, signal });
        for await (const chunk of log) {
          show(chunk.subarray(Math.max(0, shown - received)));
          received += chunk.length;
          if (received > shown) {
            shown = received;
            // Only attempts that bring nothing new count towards the limit.
            attempt = 1;
          }
          this.lastHeard = Date.now();
        }
        break;
      } catch (error) {
        if (signal.aborted) break;
        if (attempt === MAX_ATTEMPTS || hasStatus(error, 403, 404)) {
          client.warn(
            `no logs from ${source}: ${error instanceof KyeditError ? error.reason : 'the connection was cut'}`,
          );
          break;
        }
        await sleep(300);
      }
    }
    if (partial) show(Buffer.from('\n'));
  }
}
