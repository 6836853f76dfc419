/** The `oidc` auth provider, as client-go has it. client-node's cannot refresh a token, nor store the new token. */
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { storeProviderConfig } from '../../kubeconfig/provider-config.js';
import { KyeditError } from '../../support/errors.js';
import { tidy } from '../api/api-error.js';
import type { Login, LoginContext } from './credentials.js';
import { proxyFor } from './proxy.js';
import { networkCause, bodyTextOf, Transport } from './transport.js';
import { authoritiesFrom } from './trust.js';

/** A token counts as expired this much earlier, so that it does not expire on its way. */
const EXPIRY_MARGIN_MS = 10_000;
const MAX_REDIRECTS = 10;

type Config = Record<string, string | undefined>;

interface Answer {
  status: number;
  location: string | undefined;
  fields: Config;
}

const failure = (problem: string): KyeditError =>
  new KyeditError('CLUSTER', `cannot refresh the user's OIDC id-token: ${problem}`);

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return undefined;
  }
}

/** 0 for what is not a JWT. */
function expiryOf(token: string = ''): number {
  const parts = token.split('.');
  const claims = parts.length === 3 ? parseObject(Buffer.from(parts[1] ?? '', 'base64url').toString()) : undefined;
  return claims ? Number(claims.exp ?? Infinity) * 1000 - EXPIRY_MARGIN_MS : 0;
}

class Issuer {
  constructor(
    private readonly config: Config,
    private readonly timeLimit: number,
  ) {}

  async tokenEndpoint(): Promise<URL> {
    const issuer = (this.config['idp-issuer-url'] ?? '').replace(/\/$/, '');
    let url = this.urlOf('idp-issuer-url', `${issuer}/.well-known/openid-configuration`);
    for (let redirects = 0; ; redirects++) {
      const { status, location, fields } = await this.ask(url);
      if (status === 200) return this.urlOf("the issuer's token_endpoint", fields.token_endpoint, url);
      if (!location || redirects === MAX_REDIRECTS) throw failure(`${url.origin}${url.pathname} answered ${status}`);
      url = this.urlOf("the issuer's redirect", URL.parse(location, url.href)?.href, url);
    }
  }

  /** Issuers differ in where they want the client's name, so Go tries the header and then the form. */
  async refresh(endpoint: URL, refreshToken: string): Promise<Answer> {
    const { 'client-id': id = '', 'client-secret': secret } = this.config;
    const form = { grant_type: 'refresh_token', refresh_token: refreshToken };
    const login = Buffer.from([id, secret ?? ''].map(encodeURIComponent).join(':')).toString('base64');
    const first = await this.ask(endpoint, form, { authorization: `Basic ${login}` });
    if (first.status < 300 && !first.fields.error) return first;
    return this.ask(endpoint, { ...form, client_id: id, ...(secret && { client_secret: secret }) });
  }

  private urlOf(what: string, text: string = '', from?: URL): URL {
    const url = URL.parse(text);
    if (!url || !/^https?:$/.test(url.protocol)) throw failure(`${what} is not a URL`);
    if (from?.protocol === 'https:' && url.protocol !== 'https:') throw failure(`${what} leaves HTTPS`);
    return url;
  }

  private async ask(url: URL, form?: Record<string, string>, login: OutgoingHttpHeaders = {}): Promise<Answer> {
    const { 'idp-certificate-authority': file, 'idp-certificate-authority-data': data } = this.config;
    const authorities = authoritiesFrom("the user's idp-certificate-authority", data ? undefined : file, data);
    const transport = new Transport(url, { authorities }, proxyFor(url));
    const headers = { ...login, 'user-agent': 'kyedit', accept: 'application/json' };
    if (form) Object.assign(headers, { 'content-type': 'application/x-www-form-urlencoded' });
    let timer: NodeJS.Timeout | undefined;
    try {
      const [response, text] = await new Promise<[IncomingMessage, string]>((resolve, reject) => {
        if (this.timeLimit > 0) timer = setTimeout(() => reject(new Error('it timed out')), this.timeLimit);
        transport
          .request(url, form ? 'POST' : 'GET', headers)
          .on('error', reject)
          .on('response', (answer) => bodyTextOf(answer).then((body) => resolve([answer, body]), reject))
          .end(form && new URLSearchParams(form).toString());
      });
      const pairs = Object.entries(parseObject(text) ?? Object.fromEntries(new URLSearchParams(text)));
      const fields = Object.fromEntries(pairs.filter(([, value]) => typeof value === 'string')) as Config;
      return { status: response.statusCode ?? 500, location: response.headers.location, fields };
    } catch (error) {
      throw failure(`cannot reach ${url.origin}: ${networkCause(error)}`);
    } finally {
      clearTimeout(timer);
      transport.close();
    }
  }
}

/** New tokens go into `config` and into the kubeconfig, as an issuer may honour a refresh token only once. */
export async function oidcLogin(config: Config, { settings, timeLimit, report }: LoginContext): Promise<Login> {
  const { 'id-token': known, 'refresh-token': refreshToken } = config;
  if (expiryOf(known) > Date.now()) return { token: known, expires: expiryOf(known) };
  const missing = ['refresh-token', 'idp-issuer-url', 'client-id'].find((key) => !config[key]);
  if (missing || !refreshToken) throw failure(`its auth-provider has no ${missing}; log in again`);

  const issuer = new Issuer(config, timeLimit);
  const { status, fields } = await issuer.refresh(await issuer.tokenEndpoint(), refreshToken);
  const { id_token: token, refresh_token: next, error, error_description: description } = fields;
  if (status >= 300 || error) {
    const secrets = [refreshToken, known ?? '', config['client-secret'] ?? ''];
    const said = tidy([error, description].filter(Boolean).join(': '), secrets);
    throw failure(`the issuer says (${status})${said && `: ${said}`}; log in again`);
  }
  const fresh = {
    ...(token && { 'id-token': token }),
    ...(next && next !== refreshToken && { 'refresh-token': next }),
  };
  Object.assign(config, fresh);
  try {
    if (settings.userEntry) await storeProviderConfig(settings.userEntry, fresh);
  } catch (problem) {
    if (!(problem instanceof KyeditError)) throw problem;
    report('credentials', `the new OIDC tokens were not stored, so you may have to log in again: ${problem.message}`);
  }
  if (!token) throw failure('the issuer sent no id_token; log in again with the scope openid');
  return { token, expires: expiryOf(token) || Infinity };
}
