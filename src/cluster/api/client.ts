/** Requests to an API server, with bodies sent and returned as they are. */
import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RuleName } from '../../diagnostics/catalogue.js';
import { FIELD_WORDING, type Wording } from '../../options/wording.js';
import { KyeditError, systemCode } from '../../support/errors.js';
import { authenticate, type Credentials } from '../connection/credentials.js';
import { loadSettings, type ClusterOptions, type Settings } from '../connection/settings.js';
import { networkCause, bodyTextOf, type Transport } from '../connection/transport.js';
import { ApiError, NetworkError, SetupError, tidy, warningsIn, withoutCredential } from './api-error.js';
import { namespaceIn } from './api-types.js';

const DEFAULT_TIMEOUT_MS = 60_000;
const MAX_RETRIES = 10;
const MAX_RETRIES_AFTER_CUT = 2;
const LONGEST_PAUSE_S = 60;

export type Query = Record<string, string | number | boolean | undefined>;

export interface Request {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  query?: Query;
  body?: string;
  contentType?: string;
  /** Values to keep out of errors and warnings. */
  secrets?: readonly string[];
  signal?: AbortSignal;
  /** Whether a write may be sent again after it has taken effect. A read and a dry run always may. */
  isRepeatable?: boolean;
}

/** How long the server asks to wait before a retry, or undefined if it asks for no retry. */
function pauseAfter({ statusCode = 0, headers }: IncomingMessage): number | undefined {
  const given = headers['retry-after'];
  if (statusCode !== 429 && (statusCode < 500 || given === undefined)) return undefined;
  const seconds = /^\d+$/.test(given ?? '') ? Number(given) : (Date.parse(given ?? '') - Date.now()) / 1000;
  return 1000 * Math.min(LONGEST_PAUSE_S, Number.isNaN(seconds) ? 1 : Math.max(0, seconds));
}

export class Client {
  readonly settings: Settings;
  readonly server: URL;
  readonly wording: Wording;
  private credentials: Promise<Credentials> | undefined;
  private readonly transports = new Set<Transport>();
  private readonly reported = new Set<string>();

  constructor(private readonly options: ClusterOptions) {
    this.settings = loadSettings(options);
    this.server = new URL(this.settings.cluster.server);
    this.wording = options.wording ?? FIELD_WORDING;
  }

  get namespace(): string {
    return this.settings.namespace;
  }

  report(rule: RuleName, message: string): void {
    if (!this.reported.has(message)) this.options.report?.(rule, message);
    this.reported.add(message);
  }

  async text(request: Request): Promise<string> {
    return this.exchange(request, bodyTextOf);
  }

  async json<T>(request: Request): Promise<T> {
    const text = await this.text(request);
    try {
      return JSON.parse(text) as T;
    } catch {
      throw new KyeditError(
        'CLUSTER',
        `${this.server.origin} did not answer with JSON; is it a Kubernetes API server?`,
      );
    }
  }

  /** For watches and logs: the time limit ends when the headers are in. */
  async stream(request: Request): Promise<IncomingMessage> {
    return this.exchange(request, async (response) => response);
  }

  close(): void {
    for (const transport of this.transports) transport.close();
  }

  private get timeLimit(): number {
    return this.options.requestTimeout ?? DEFAULT_TIMEOUT_MS;
  }

  private async currentCredentials(stale?: Credentials): Promise<Credentials> {
    const pending = this.credentials;
    const known = await pending;
    if (known && known !== stale && known.expires > Date.now()) return known;
    // Another request may have begun to authenticate during the wait; then its result is shared.
    if (!this.credentials || this.credentials === pending) {
      const { settings, timeLimit } = this;
      this.credentials = authenticate({
        settings,
        timeLimit,
        report: (rule, message) => this.report(rule, message),
      }).catch((error: unknown) => {
        throw error instanceof KyeditError ? new SetupError(error) : error;
      });
    }
    const fresh = await this.credentials;
    this.transports.add(fresh.transport);
    return fresh;
  }

  private async exchange<T>(request: Request, read: (response: IncomingMessage) => Promise<T>): Promise<T> {
    const { method = 'GET', signal, secrets } = request;
    const isRepeatable = request.isRepeatable ?? (method === 'GET' || request.query?.dryRun !== undefined);
    const { exec, tokenFile } = this.settings.user;
    let refused: Credentials | undefined;
    for (let attempt = 0; ; attempt++) {
      const credentials = await this.currentCredentials(refused);
      let failure: { response: IncomingMessage; text: string };
      try {
        const outcome = await this.send<{ value: T } | typeof failure>(request, credentials, async (response) =>
          (response.statusCode ?? 500) < 300
            ? { value: await read(response) }
            : { response, text: withoutCredential(await bodyTextOf(response), credentials.secret) },
        );
        if ('value' in outcome) return outcome.value;
        failure = outcome;
      } catch (error) {
        // The server may have closed a kept-alive connection.
        if (error instanceof NetworkError && error.wasCut && isRepeatable && attempt < MAX_RETRIES_AFTER_CUT) continue;
        throw error;
      }
      const { response, text } = failure;
      const status = response.statusCode ?? 500;
      const pause = pauseAfter(response);
      // A request that got a 429 had no effect.
      const mayRetry = attempt < MAX_RETRIES && (isRepeatable || status === 429);
      if (status === 401 && !refused && (exec || tokenFile)) refused = credentials;
      else if (mayRetry && pause !== undefined) await sleep(pause, undefined, { signal });
      else
        throw Object.assign(ApiError.from(status, text, secrets, namespaceIn(request.path)), { retryAfterMs: pause });
    }
  }

  private send<T>(
    request: Request,
    { transport, headers: identity, secret }: Credentials,
    read: (response: IncomingMessage) => Promise<T>,
  ): Promise<T> {
    const { method = 'GET', body, signal } = request;
    const url = new URL(this.server.pathname.replace(/\/$/, '') + request.path, this.server.origin);
    for (const [key, value] of Object.entries(request.query ?? {})) {
      if (value !== undefined) url.searchParams.set(key, String(value));
    }
    const headers = { ...identity, accept: 'application/json, */*', 'user-agent': 'kyedit' };
    if (body !== undefined) {
      Object.assign(headers, {
        'content-type': request.contentType ?? 'application/json',
        'content-length': Buffer.byteLength(body),
      });
    }
    const limit = this.timeLimit;
    let timer: NodeJS.Timeout | undefined;
    let abort = (): void => {};
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      const outgoing = transport.request(url, method, headers, signal);
      // A request that still waits for its connection would report the abort only when that is made.
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      if (limit > 0) {
        timer = setTimeout(() => {
          const option = this.wording.option('requestTimeout');
          reject(new NetworkError(`${url.origin} timed out after ${limit / 1000}s; ${option} allows more`, false));
          outgoing.destroy();
        }, limit);
      }
      outgoing.on('error', reject).on('response', (response) => {
        for (const warning of (response.headersDistinct.warning ?? []).flatMap(warningsIn)) {
          this.report(
            'server-warning',
            tidy(withoutCredential(warning, secret), request.secrets, namespaceIn(request.path)),
          );
        }
        read(response).then(resolve, reject);
      });
      // With a string, Node would encode the headers a second time.
      outgoing.end(body === undefined ? undefined : Buffer.from(body));
    })
      .catch((error: unknown) => {
        if (error instanceof KyeditError || signal?.aborted) throw error;
        const code = systemCode(error) ?? '';
        const cause = networkCause(error);
        throw new NetworkError(`cannot reach ${url.origin}: ${cause}`, code === 'ECONNRESET' || code === 'EPIPE');
      })
      .finally(() => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
      });
  }
}

/** Runs `work` with a client, and closes its connections afterwards. */
export async function withClient<T>(options: ClusterOptions, work: (client: Client) => Promise<T>): Promise<T> {
  const client = new Client(options);
  try {
    return await work(client);
  } finally {
    client.close();
  }
}
