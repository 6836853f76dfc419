/** A server's refusal, shortened and redacted: the original can quote a Secret's value or a whole pod template. */
import { HIDDEN } from '../../schema/secrets.js';
import { KyeditError } from '../../support/errors.js';
import { escapeInRegExp } from '../../support/messages.js';

export interface Cause {
  reason?: string;
  field?: string;
  message?: string;
}

export interface Status {
  code?: number;
  reason?: string;
  message?: string;
  details?: { kind?: string; name?: string; causes?: Cause[] };
}

const LONGEST = 500;
const CAUSES_SHOWN = 8;
const LONGEST_QUOTED_VALUE = 80;
const QUOTED = /"(?:[^"\\]|\\.)*"/.source;
const SUPPORTED_VALUES = new RegExp(`supported values: ${QUOTED}(?:, ${QUOTED})*`);

/** The length of the struct, list or long string that `text` starts with; 0 for any other value. */
function bulkyValueLength(text: string): number {
  const string = new RegExp(`^${QUOTED}`, 's').exec(text)?.[0];
  if (string) return string.length >= LONGEST_QUOTED_VALUE + 2 ? string.length : 0;
  if (!/^[\w.&*]*[{[]/.test(text)) return 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(new RegExp(`${QUOTED}|[{}[\\]]`, 'gs'))) {
    if (token === '{' || token === '[') depth++;
    else if (token.length === 1 && --depth === 0 && /^(: |, |\]?$)/.test(text.slice(index + 1))) return index + 1;
  }
  // The brackets do not match, so too much is taken rather than too little.
  return /^.*[}\]](?=: |$)/s.exec(text)?.[0].length ?? 0;
}

function withoutBulkyValues(message: string): string {
  let kept = '';
  let from = 0;
  for (const { 0: lead, index } of message.matchAll(/(?:Invalid|Unsupported|Duplicate) value: /g)) {
    const start = index + lead.length;
    const length = index < from ? 0 : bulkyValueLength(message.slice(start));
    if (length === 0) continue;
    kept += message.slice(from, start - ': '.length);
    from = start + length;
  }
  return kept + message.slice(from);
}

/** The list of supported values is the hint, and so is kept whole. No character is cut in two. */
function shortened(text: string): string {
  if (text.length <= LONGEST) return text;
  const head = text.slice(0, LONGEST).replace(/[\ud800-\udbff]$/, '');
  const list = SUPPORTED_VALUES.exec(text);
  const end = list ? list.index + list[0].length : 0;
  if (!list || end <= LONGEST) return `${head}...`;
  return (list.index <= LONGEST ? text.slice(0, end) : `${head}... ${list[0]}`) + (end < text.length ? '...' : '');
}

function withoutSecrets(message: string, secrets: readonly string[]): string {
  let text = message;
  for (const secret of secrets.filter(Boolean).toSorted((a, b) => b.length - a.length)) {
    for (const spelling of new Set([secret, JSON.stringify(secret).slice(1, -1)])) {
      // A short value is hidden only as a whole word, or little of the message would be left.
      const pattern = escapeInRegExp(spelling);
      text =
        spelling.length > 5
          ? text.replaceAll(spelling, HIDDEN)
          : text.replace(new RegExp(`(?<![\\w.])${pattern}(?!\\w)`, 'g'), HIDDEN);
    }
  }
  return text;
}

/** A gateway before the server may quote the request's `Authorization` header. No real token is a word or shorter. */
export function withoutCredential(text: string, secret: string | undefined): string {
  return secret && secret.length > 5 ? withoutSecrets(text, [secret]) : text;
}

/** The texts in a `Warning` header, which Node has read as Latin-1. A proxy may have joined several with commas. */
export function warningsIn(header: string): string[] {
  const text = Buffer.from(header, 'latin1').toString();
  const quoted = [...text.matchAll(new RegExp(`(?:^|,)\\s*\\d{3} \\S+ (${QUOTED})`, 'g'))];
  return quoted.length > 0 ? quoted.map(([, words = '']) => words.slice(1, -1).replace(/\\(.)/g, '$1')) : [text];
}

/**
 * Shortens a server's message to one line, and redacts `secrets`: the values of the Secret that was sent, if any. The
 * request's `namespace` is no secret, even where a secret value is the same word.
 */
export function tidy(message: string, secrets?: readonly string[], namespace?: string): string {
  let text = withoutBulkyValues(message)
    .replace(/&value\.\w+\{Value:.*?\}(?=\s*$|\n)/gs, 'another type')
    .replace(/(pod updates may not change[^\n]*)\n.*/s, '$1');
  if (secrets) text = text.replace(/(value): (?:"(?:[^"\\]|\\.)*"|[^\s:]+)/gi, '$1');
  const parts = namespace ? text.split(new RegExp(`(namespaces? "${escapeInRegExp(namespace)}")`)) : [text];
  const isWithinSecret = (part: string): boolean => secrets?.some((secret) => secret.includes(part)) ?? false;
  text = isWithinSecret(`"${namespace}"`)
    ? withoutSecrets(text, secrets ?? [])
    : parts.map((part, at) => (at % 2 === 1 ? part : withoutSecrets(part, secrets ?? []))).join('');
  return shortened(text.trim().replace(/\s*\n\s*/g, ' '));
}

export class ApiError extends KyeditError {
  /** The server's one word for it, such as `NotFound`. */
  readonly statusReason: string | undefined;
  readonly causes: readonly Cause[];
  /** The object that the error is about, from the status's `details`. */
  readonly subject: { kind?: string; name?: string };
  /** Set if the server asks for a retry. */
  retryAfterMs: number | undefined;

  constructor(
    readonly status: number,
    body: Status,
    secrets?: readonly string[],
    namespace?: string,
  ) {
    const causes = (body.details?.causes ?? []).map((cause) => ({
      ...cause,
      message: tidy(cause.message ?? '', secrets, namespace),
    }));
    const lines = causes.slice(0, CAUSES_SHOWN).map(({ field, message }) => (field ? `${field}: ${message}` : message));
    if (causes.length > CAUSES_SHOWN) lines.push(`and ${causes.length - CAUSES_SHOWN} more`);
    const isItemised = causes.length > 0 && (status === 422 || status === 409);
    const said = isItemised ? lines.join('; ') : tidy(body.message ?? '', secrets, namespace);
    // The server seldom says where it looked, and the wrong namespace is the usual reason for a 404.
    const isPlaced = !namespace || new RegExp(`namespaces? "?${escapeInRegExp(namespace)}(?![\\w-])`).test(said);
    super(
      'CLUSTER',
      status === 401
        ? 'the server does not accept these credentials (401); log in again'
        : `the server says (${status}): ${said}${isPlaced ? '' : ` (in the namespace ${namespace})`}`,
    );
    this.statusReason = body.reason;
    this.causes = causes;
    this.subject = { kind: body.details?.kind, name: body.details?.name };
  }

  /** A 429, and a 404 for a group that is not served, come as plain text. */
  static from(status: number, text: string, secrets?: readonly string[], namespace?: string): ApiError {
    let body: Status = { message: text };
    try {
      body = (JSON.parse(text) as Status | null) ?? body;
    } catch {
      // The text itself is the message.
    }
    return new ApiError(status, body, secrets, namespace);
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): error is ApiError {
  return error instanceof ApiError && statuses.includes(error.status);
}

/** No answer came, so whether the request took effect is unknown. */
export class NetworkError extends KyeditError {
  constructor(
    reason: string,
    readonly wasCut: boolean,
  ) {
    super('CLUSTER', reason);
  }
}

/** The certificates or credentials could not be had, so no request can be made. */
export class SetupError extends KyeditError {
  constructor({ code, reason, file, line, column }: KyeditError) {
    super(code, reason, { file, line, column });
  }
}

/** Whether an error concerns only one object, so that the rest of a batch may still be tried. */
export function isRefusal(error: unknown): error is KyeditError {
  const stopsAll = error instanceof NetworkError || error instanceof SetupError;
  return error instanceof KyeditError && !stopsAll && !hasStatus(error, 401);
}

/** Undefined where the server answers with one of `statuses`. */
export async function unless<T>(statuses: number[], request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (hasStatus(error, ...statuses)) return undefined;
    throw error;
  }
}
