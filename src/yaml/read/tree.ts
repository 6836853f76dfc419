import type { Anchor, Entry } from '../nodes.js';

export const MAX_DEPTH = 500;

/** What a reader makes of one document's text, which always ends in a line break. */
export interface Tree {
  holder: Entry;
  /** The offset of each `#` that starts a comment, ascending. */
  comments: number[];
  anchors: Anchor[];
  /** Why Kubernetes cannot parse the text, if it could only be read as YAML 1.2. */
  kubernetesFault?: ReadFault;
}

/** A reader's refusal. The message never quotes the text, which may be secret. */
export class ReadFault extends Error {
  constructor(
    readonly code: 'SYNTAX' | 'LIMIT',
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function tooDeep(offset: number): ReadFault {
  return new ReadFault('LIMIT', `nested more than ${MAX_DEPTH} levels deep, which is kyedit's limit`, offset);
}

export function requireLineFeeds(text: string): void {
  const loneReturn = text.search(/\r(?!\n)/);
  if (loneReturn < 0) return;
  const why = 'a carriage return with no line feed, which YAML readers disagree about; save with LF or CRLF line ends';
  throw new ReadFault('SYNTAX', why, loneReturn);
}

/** Kubernetes refuses the text, and it is too long for the `yaml` package to check whether the text is valid YAML. */
export class TooLongForPackage extends ReadFault {
  constructor(refusal: ReadFault, limit: number) {
    const reason = `the document is larger than ${limit / 2 ** 20} MiB, which is kyedit's limit for a document that Kubernetes cannot parse`;
    super('LIMIT', `${reason}: ${refusal.message}`, refusal.offset);
  }
}
