/** A server's refusal, made fit to show: it can quote a Secret's value or a whole pod template. */
import { HIDDEN } from '../schema/secrets.js';
import { KyeditError } from '../errors.js';
import { escapeInRegExp } from '../messages.js';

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

/** Shortens a server's message to one line, and redacts `secrets`: the values of the Secret that was sent, if any. */
export function tidy(message: string, secrets?: readonly string[]): string {
  let text = message
    .replace(/((?:Invalid|Unsupported|Duplicate) value): (?:[\w.&*]*[{[].*[}\]]|"[^]{80,}")(?=: |$)/s, '$1')
    .replace(/&value\.\w+\{Value:.*?\}(?=\s*$|\n)/gs, 'another type')
    .replace(/(pod updates may not change[^\n]*)\n.*/s, '$1');
  if (secrets) text = text.replace(/(value): (?:"(?:[^"\\]|\\.)*"|[^\s:]+)/gi, '$1');
  for (const secret of secrets?.filter(Boolean).toSorted((a, b) => b.length - a.length) ?? []) {
    for (const spelling of new Set([secret, JSON.stringify(secret).slice(1, -1)])) {
      // A short value is hidden only as a whole word, or little of the message would be left.
      const pattern = escapeInRegExp(spelling);
      text =
        spelling.length > 5
          ? text.replaceAll(spelling, HIDDEN)
          : text.replace(new RegExp(`(?<![\\w.])${pattern}(?!\\w)`, 'g'), HIDDEN);
    }
  }
  text = text.trim().replace(/\s*\n\s*/g, ' ');
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}...` : text;
}

export class ApiError extends KyeditError {
  /** The server's one word for it, such as `NotFound`. */
  readonly statusReason: string | undefined;
  readonly causes: readonly Cause[];
  /** The object that the error is about, from the status's `details`. */
  readonly subject: { kind?: string; name?: string };

  constructor(
    readonly status: number,
    body: Status,
    secrets?: readonly string[],
  ) {
    const causes = (body.details?.causes ?? []).map((cause) => ({
      ...cause,
      message: tidy(cause.message ?? '', secrets),
    }));
    const lines = causes.slice(0, CAUSES_SHOWN).map(({ field, message }) => (field ? `${field}: ${message}` : message));
    if (causes.length > CAUSES_SHOWN) lines.push(`and ${causes.length - CAUSES_SHOWN} more`);
    const isItemised = causes.length > 0 && (status === 422 || status === 409);
    const said = isItemised ? lines.join('; ') : tidy(body.message ?? '', secrets);
    super(
      'CLUSTER',
      status === 401
        ? 'the server does not accept these credentials (401); log in again'
        : `the server says (${status}): ${said}`,
    );
    this.statusReason = body.reason;
    this.causes = causes;
    this.subject = { kind: body.details?.kind, name: body.details?.name };
  }

  /** A 429, and a 404 for a group that is not served, come as plain text. */
  static from(status: number, text: string, secrets?: readonly string[]): ApiError {
    let body: Status = { message: text };
    try {
      body = (JSON.parse(text) as Status | null) ?? body;
    } catch {
      // The text itself is the message.
    }
    return new ApiError(status, body, secrets);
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

/** Whether an error concerns only one object, so that the rest of a batch may still be tried. */
export function isRefusal(error: unknown): error is KyeditError {
  return error instanceof KyeditError && !(error instanceof NetworkError) && !hasStatus(error, 401);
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
