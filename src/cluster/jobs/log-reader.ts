/**
 * Reads the log of a container's run to its end, or warns that the log is incomplete. A cut between kubelet and server
 * looks like a clean end, so no single read is trusted: the log is whole when the container has ended and two
 * successive reads end at the same point.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { KyeditError } from '../../support/errors.js';
import { hasStatus } from '../api/api-error.js';
import { apiPath, type Pod } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { LogHistory } from './log-history.js';

const MAX_FAILURES = 5;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
/** A followed log that stays open and silent for this long after the end is read again, without following. */
const QUIET_MS = 3000;
const DEFAULT_PATIENCE_MS = 60_000;
const CHECK_EVERY_MS = 200;
/** A kubelet says this with a status of 200, in place of the log. */
const REMOVED = /^unable to retrieve container logs for \S+$/;

/** What the pod's status last said of the run. */
export interface RunState {
  hasEnded: boolean;
  /** A kubelet serves the logs of a container's last two runs. */
  place: 'current' | 'previous' | 'gone';
}

export interface LogSink {
  write(bytes: Buffer): void;
  /** In milliseconds: how long the log of an ended container may be silent. 0 is for ever. */
  patience?: number;
}

/** `clean` is an end without an error, at or beyond all that earlier reads brought. */
type ReadResult =
  { end: 'clean'; hasNews: boolean } | { end: 'failed'; hasNews: boolean; why: string; isFinal: boolean };

export class LogReader {
  readonly source: string;
  private readonly history = new LogHistory();
  private state: RunState = { hasEnded: false, place: 'current' };
  /** Nothing more is waited for, as the container or its Job has ended. */
  private isClosing = false;
  private closingSince = 0;
  private readonly wake = new AbortController();

  /** `refresh` brings the state up to date, for a container whose next run may have taken this one's place. */
  constructor(
    private readonly client: Client,
    private readonly pod: Pod['metadata'],
    private readonly container: string,
    private readonly sink: LogSink,
    private readonly refresh?: () => Promise<void>,
  ) {
    this.source = `${pod.name}/${container}`;
  }

  /** A list and a watch may bring states out of order, so a run never goes back. */
  update({ hasEnded, place }: RunState): void {
    const isLater = place === 'gone' || this.state.place === 'current';
    this.state = { hasEnded: hasEnded || this.state.hasEnded, place: isLater ? place : this.state.place };
    if (hasEnded) this.finish();
  }

  finish(): void {
    if (!this.isClosing) this.closingSince = Date.now();
    this.isClosing = true;
    this.wake.abort();
  }

  reportLoss(why: string): void {
    const loss = this.history.length === 0 ? `no logs from ${this.source}` : `lines may be missing from ${this.source}`;
    this.client.report('incomplete-output', `${loss}: ${why}`);
  }

  async run(signal: AbortSignal): Promise<void> {
    const why = await this.readToEnd(signal);
    if (why !== undefined) this.reportLoss(why);
  }

  /** Says why, if the log may not be whole. */
  private async readToEnd(signal: AbortSignal): Promise<string | undefined> {
    let wasClean = false;
    let failures = 0;
    let emptyReads = 0;
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      if (!isFirst && this.state.place === 'current') await this.refresh?.();
      const { isClosing, state } = this;
      if (state.place === 'gone') return 'the container was restarted, and its earlier log is gone';
      const result = await this.read(isFirst || !isClosing, signal);
      if (signal.aborted) break;
      const isConfirmed = result.end === 'clean' && wasClean && !result.hasNews;
      if (isConfirmed && isClosing) {
        if (state.hasEnded) return undefined;
        if (!this.state.hasEnded) return 'the container had not stopped when its Job ended';
      }
      if (result.hasNews || isClosing !== this.isClosing) failures = emptyReads = 0;
      if (result.end === 'clean') failures = 0;
      else if (result.isFinal || (++failures >= MAX_FAILURES && isClosing)) return result.why;
      else if (failures === MAX_FAILURES)
        this.client.report('incomplete-output', `the log of ${this.source} is delayed: ${result.why}`);
      wasClean = result.end === 'clean' || (wasClean && !result.hasNews);
      // A clean end is checked at once, as the pod may soon be deleted.
      if (result.end === 'clean' && (!isConfirmed || this.isClosing)) continue;
      const pause = Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** emptyReads++);
      await sleep(pause, undefined, { signal: this.isClosing ? signal : this.wake.signal }).catch(() => {});
    }
    return undefined;
  }

  private async read(follow: boolean, outer: AbortSignal): Promise<ReadResult> {
    const { client, history, container } = this;
    const path = `${apiPath('v1', 'pods', this.pod.namespace, this.pod.name)}/log`;
    const query = { container, follow: follow || undefined, previous: this.state.place === 'previous' || undefined };
    const lengthBefore = history.length;
    const reading = history.startReading(() => this.reportLoss('its log was rotated between two reads'));
    const failed = (why: string, isFinal: boolean = false): ReadResult => ({
      end: 'failed',
      hasNews: history.length > lengthBefore,
      why,
      isFinal,
    });

    const stop = new AbortController();
    const { patience = DEFAULT_PATIENCE_MS } = this.sink;
    let heardAt = Date.now();
    let hasBegun = false;
    const abort = (): void => stop.abort();
    outer.addEventListener('abort', abort);
    const watchdog = setInterval(() => {
      const silence = this.isClosing ? Date.now() - Math.max(heardAt, this.closingSince) : 0;
      const limit = follow && hasBegun ? QUIET_MS : patience || Infinity;
      if (silence > limit) abort();
    }, CHECK_EVERY_MS);
    try {
      const log: AsyncIterable<Buffer> = await client.stream({ path, query, signal: stop.signal });
      for await (const chunk of log) {
        if (!hasBegun && REMOVED.test(chunk.toString('latin1')))
          return failed('the node has removed the container', true);
        hasBegun = true;
        const fresh = reading.take(chunk);
        if (fresh.length > 0) this.sink.write(fresh);
        heardAt = Date.now();
      }
      return reading.isCaughtUp()
        ? { end: 'clean', hasNews: history.length > lengthBefore }
        : failed('the log was cut');
    } catch (error) {
      const allowsMore = `${client.wording.option('requestTimeout')} allows more`;
      if (stop.signal.aborted) return failed(`the node sent nothing for ${patience / 1000}s; ${allowsMore}`, !follow);
      if (hasStatus(error, 404) && error.subject.kind === 'pods')
        return failed('the pod was deleted before its log was read to the end', true);
      const hasTimedOut = !follow && patience > 0 && Date.now() - heardAt >= patience;
      const isFinal =
        hasTimedOut || hasStatus(error, 401, 403) || (error instanceof KyeditError && error.code !== 'CLUSTER');
      return failed(error instanceof KyeditError ? error.reason : 'the connection was cut', isFinal);
    } finally {
      clearInterval(watchdog);
      outer.removeEventListener('abort', abort);
    }
  }
}
