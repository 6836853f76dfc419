/** Stable across releases; `docs/reference/library.md` says what each means. */
export type ErrorCode =
  | 'SYNTAX'
  | 'LIMIT'
  | 'ENCRYPTED'
  | 'TEMPLATE'
  | 'USAGE'
  | 'BAD_PATH'
  | 'BAD_VALUE'
  | 'NOT_FOUND'
  | 'NO_DOCUMENT'
  | 'AMBIGUOUS'
  | 'DUPLICATE_KEY'
  | 'WRONG_SHAPE'
  | 'WRONG_KIND'
  | 'UNKNOWN_FIELD'
  | 'WRONG_TYPE'
  | 'THROUGH_ALIAS'
  | 'ANCHOR_IN_USE'
  | 'CONFLICT'
  | 'PRECONDITION'
  | 'CHECK_FAILED'
  | 'STRICT'
  | 'NEEDS_PERSON'
  | 'FILE'
  | 'CLUSTER';

/** Lines and columns count from 1. */
export interface Location {
  file?: string;
  line?: number;
  column?: number;
}

/** Something worth saying that does not stop the run. */
export interface Note extends Location {
  level: 'note' | 'warning';
  /** `kyedit rules` lists them. */
  rule: string;
  message: string;
  /** Set if the note reports an error that was skipped: that error's code. */
  code?: ErrorCode;
  /** The note is about the file as it was, and not about the edit. */
  isPreexisting?: boolean;
  /** @deprecated Never set, as notes fold by their rule. It stays so that programs that read it still compile. */
  needsOwnLine?: boolean;
}

/** What a message offers instead of a missing name: another spelling, or another position. */
export type Suggestion = 'spelling' | 'position';

export function withLocation(location: Location, message: string): string {
  const parts = [location.file, location.line, location.column].filter((part) => part !== undefined);
  return parts.length > 0 ? `${parts.join(':')}: ${message}` : message;
}

export class KyeditError extends Error implements Location {
  override readonly name = 'KyeditError';
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  suggestion?: Suggestion;

  /** `reason` is the message without its location. */
  constructor(
    readonly code: ErrorCode,
    readonly reason: string,
    location: Location = {},
  ) {
    super(withLocation(location, reason));
    this.file = location.file;
    this.line = location.line;
    this.column = location.column;
  }
}

export function isError(error: unknown, ...codes: ErrorCode[]): error is KyeditError {
  return error instanceof KyeditError && codes.includes(error.code);
}

/** Not a `KyeditError`, which would count as an error of one file and might be skipped. */
export class HeapFull extends RangeError {
  constructor(bytes: number) {
    const [mebibytes, twice] = [bytes, 2 * bytes].map((size) => Math.round(size / 2 ** 20));
    super(
      `the input does not fit in Node's heap of ${mebibytes} MiB; split it, or set NODE_OPTIONS=--max-old-space-size=${twice}`,
    );
  }
}

/** The refusal for more than V8 has room for, in a string or in its heap; any other error as it is. */
export function asLimitError(error: unknown): unknown {
  if (error instanceof HeapFull) return new KyeditError('LIMIT', error.message);
  const isTooLong =
    (error instanceof RangeError && error.message === 'Invalid string length') ||
    systemCode(error) === 'ERR_STRING_TOO_LONG';
  return isTooLong ? new KyeditError('LIMIT', "the result would be longer than 512 MiB, which is Node's limit") : error;
}

export function withinStringLimit<T>(build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw asLimitError(error);
  }
}

/** The `ENOENT`-like code of an error from Node. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && !(error instanceof KyeditError) ? (error as NodeJS.ErrnoException).code : undefined;
}
