/** Requests to an API server, with bodies sent and returned as they are. */
import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { KyeditError, systemCode } from '../errors.js';
import { FIELD_WORDING, type Wording } from '../options/wording.js';
import { ApiError, NetworkError, tidy } from './api-error.js';
import { authenticate, type Credentials } from './credentials.js';
import { loadSettings, type ClusterOptions, type Settings } from './settings.js';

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
}

const NETWORK_CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  EPIPE: 'the connection was cut',
  ENOTFOUND: 'the name is unknown',
  EAI_AGAIN: 'the name could not be looked up',
};

async function textOf(response: IncomingMessage): Promise<string> {
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) text += chunk;
  return text;
}

/** How long to wait before a retry, or undefined for none. Even a POST is safe after a 429, as it had no effect. */
function pauseAfter({ statusCode = 0, headers }: IncomingMessage, method: string): number | undefined {
  const given = headers['retry-after'];
  if (statusCode !== 429 && (statusCode < 500 || given === undefined || method === 'POST')) return undefined;
  const seconds = /^\d+$/.test(given ?? '') ? Number(given) : (Date.parse(given ?? '') - Date.now()) / 1000;
  return 1000 * Math.min(LONGEST_PAUSE_S, Number.isNaN(seconds) ? 1 : Math.max(0, seconds));
}

export class Client {
  readonly settings: Settings;
  readonly server: URL;
  readonly wording: Wording;
  private credentials: Promise<Credentials> | undefined;
  private readonly agents: Credentials['options']['agent'][] = [];
  private readonly warned = new Set<string>();

  constructor(private readonly options: ClusterOptions) {
    this.settings = loadSettings(options);
    this.server = new URL(this.settings.cluster.server);
    this.wording = options.wording ?? FIELD_WORDING;
  }

  get namespace(): string {
    return this.settings.namespace;
  }

  warn(message: string): void {
    if (!this.warned.has(message)) this.options.onWarning?.(message);
    this.warned.add(message);
  }

  async text(request: Request): Promise<string> {
    return this.exchange(request, textOf);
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
    for (const agent of this.agents) agent.destroy();
  }

  private async currentCredentials(stale?: Credentials): Promise<Credentials> {
    const pending = this.credentials;
    const known = await pending;
    if (known && known !== stale && known.expires > Date.now()) return known;
    // Another request may have begun to authenticate during the wait; then its result is shared.
    if (!this.credentials || this.credentials === pending) this.credentials = authenticate(this.settings);
    const fresh = await this.credentials;
    this.agents.push(fresh.options.agent);
    return fresh;
  }

  private async exchange<T>(request: Request, read: (response: IncomingMessage) => Promise<T>): Promise<T> {
    const { method = 'GET', signal, secrets } = request;
    const { exec, tokenFile } = this.settings.user;
    let refused: Credentials | undefined;
    for (let attempt = 0; ; attempt++) {
      const credentials = await this.currentCredentials(refused);
      let failure: { response: IncomingMessage; text: string };
      try {
        const outcome = await this.send<{ value: T } | typeof failure>(request, credentials, async (response) =>
          (response.statusCode ?? 500) < 300
            ? { value: await read(response) }
            : { response, text: await textOf(response) },
        );
        if ('value' in outcome) return outcome.value;
        failure = outcome;
      } catch (error) {
        // The server may have closed a kept-alive connection. A POST or PUT is not repeated: it may have taken effect.
        if (
          error instanceof NetworkError &&
          error.wasCut &&
          method !== 'POST' &&
          method !== 'PUT' &&
          attempt < MAX_RETRIES_AFTER_CUT
        ) {
          continue;
        }
        throw error;
      }
      const { response, text } = failure;
      const status = response.statusCode ?? 500;
      const pause = attempt < MAX_RETRIES ? pauseAfter(response, method) : undefined;
      if (status === 401 && !refused && (exec || tokenFile)) refused = credentials;
      else if (pause === undefined) throw ApiError.from(status, text, secrets);
      else await sleep(pause, undefined, { signal });
    }
  }

  private send<T>(
    request: Request,
    { options }: Credentials,
    read: (response: IncomingMessage) => Promise<T>,
  ): Promise<T> {
    const { method = 'GET', body, signal } = request;
    const url = new URL(this.server.pathname.replace(/\/$/, '') + request.path, this.server.origin);
    for (const [key, value] of Object.entries(request.query ?? {})) {
      if (value !== undefined) url.searchParams.set(key, String(value));
    }
    const headers = { ...options.headers, accept: 'application/json, */*', 'user-agent': 'kyedit' };
    if (body !== undefined) {
      Object.assign(headers, {
        'content-type': request.contentType ?? 'application/json',
        'content-length': Buffer.byteLength(body),
      });
    }
    const limit = this.options.requestTimeout ?? DEFAULT_TIMEOUT_MS;
    let timer: NodeJS.Timeout | undefined;
    return new Promise<T>((resolve, reject) => {
      const outgoing = (url.protocol === 'http:' ? plainRequest : secureRequest)(url, {
        ...options,
        method,
        headers,
        signal,
      });
      if (limit > 0) {
        timer = setTimeout(() => {
          const option = this.wording.option('requestTimeout');
          reject(new NetworkError(`${url.origin} timed out after ${limit / 1000}s; ${option} allows more`, false));
          outgoing.destroy();
        }, limit);
      }
      outgoing.on('error', reject).on('response', (response) => {
        for (const warning of response.headersDistinct.warning ?? []) {
          this.warn(tidy(warning.replace(/^\d+ \S+ "|"$/g, '').replace(/\\(.)/g, '$1'), request.secrets));
        }
        read(response).then(resolve, reject);
      });
      outgoing.end(body);
    })
      .catch((error: unknown) => {
        if (error instanceof KyeditError || signal?.aborted) throw error;
        const code = systemCode(error) ?? '';
        const cause =
          code === 'ERR_INVALID_CHAR'
            ? 'the token holds a character that no header can'
            : (NETWORK_CAUSES[code] ?? (error as Error).message);
        throw new NetworkError(`cannot reach ${url.origin}: ${cause}`, code === 'ECONNRESET' || code === 'EPIPE');
      })
      .finally(() => clearTimeout(timer));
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
