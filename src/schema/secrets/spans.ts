/** Where the secrets of a text are written, down through the strings that hold documents. */
import { isUtf8 } from 'node:buffer';
import { KyeditError } from '../../support/errors.js';
import { nextLine } from '../../yaml/lines.js';
import { isAbsent } from '../../yaml/lookup.js';
import { isBlockScalar, type Node, type Scalar, type Span } from '../../yaml/nodes.js';
import { Source, type Document } from '../../yaml/source.js';
import { sourceOffsets } from '../../yaml/splice/revise-scalar.js';
import { actionLiteralsIn, commentedValues, commentsIn, surroundings } from './comments.js';
import { mayHoldSecrets } from './hint.js';
import { SECRET_PLACES } from './places.js';
import { SecretSearch } from './search.js';

/** Undefined if `read` meets a text that is not YAML. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
}

function fromBase64(text: string | undefined): string | undefined {
  if (!text || !/^[A-Za-z0-9+/\r\n ]{16,}[=\s]*$/.test(text)) return undefined;
  const bytes = Buffer.from(text, 'base64');
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

/** The secrets in the text of a string. `counterpart` is the text on the other side of a change. */
export function secretSpansInString(text: string, counterpart: string | undefined): Span[] {
  if (!mayHoldSecrets(text) && !mayHoldSecrets(counterpart ?? '')) return [];
  const whole = [{ start: 0, end: text.length }];
  const decoded = fromBase64(text);
  if (decoded !== undefined) return secretSpansInString(decoded, fromBase64(counterpart)).length > 0 ? whole : [];
  if (!text.includes(':')) return [];
  const looksSecret = (part: string): boolean => SECRET_PLACES.some(({ inRawText }) => inRawText?.test(part));
  const source = ifReadable(() => new Source(text));
  if (!source) return looksSecret(text) ? whole : [];
  const other =
    counterpart === undefined || counterpart === text ? undefined : ifReadable(() => new Source(counterpart));
  return source.spans.flatMap((span, index) => {
    const document = ifReadable(() => source.read(index));
    // Plain text reads as a scalar of the same text, in which the search would never end.
    if (!document || (document.root.kind === 'scalar' && document.root.style === 'plain')) {
      return looksSecret(source.textOf(index)) ? span : [];
    }
    const counterpartDocument =
      other?.spans.length === source.spans.length ? ifReadable(() => other.read(index)) : undefined;
    return secretSpans(document, counterpartDocument).map(({ start, end }) => ({
      start: span.start + start,
      end: Math.min(span.start + end, span.end),
    }));
  });
}

function bodyOf({ text }: Document, node: Node): Span {
  return { start: isBlockScalar(node) ? nextLine(text, node.start) : node.start, end: node.end };
}

/** All of the string is hidden if its secrets cannot be traced to the text. */
function heldSpans(document: Document, holder: Scalar, counterpart: string | undefined): Span[] {
  const inner = secretSpansInString(holder.text, counterpart);
  if (inner.length === 0) return [];
  const offsets = sourceOffsets(document.template?.raw ?? document.text, holder);
  const spans: Span[] = [];
  for (const span of inner) {
    // White space has no offset where it was folded.
    const secret = holder.text.slice(span.start, span.end);
    if (secret.trim() === '') continue;
    const start = offsets[span.end - secret.trimStart().length];
    const end = offsets[span.start + secret.trimEnd().length];
    if (start === undefined || end === undefined) return [bodyOf(document, holder)];
    spans.push({ start, end });
  }
  return spans;
}

/**
 * The secrets of a document, in the order of their starts. `counterpart` is the document on the other side of a change.
 * A string that holds a document is opened only if it `isShown`.
 */
export function secretSpans(
  document: Document,
  counterpart?: Document,
  isShown: (span: Span) => boolean = () => true,
): Span[] {
  const { secrets, regions, holders } = new SecretSearch(document.root, counterpart?.root);
  const found: Span[][] = [];
  for (const node of secrets) {
    // An unquoted password that starts with `!` or `&` is read as a tag or an anchor.
    const { props } = node;
    const body = bodyOf(document, node);
    if (props && /^ *$/.test(document.text.slice(props.end, body.start))) found.push([{ ...body, start: props.start }]);
    else if (props) found.push([props, body]);
    else if (node.kind !== 'scalar' || !isAbsent(node)) found.push([body]);
  }
  for (const node of [...secrets, ...regions]) {
    // What is directly within a region is covered by it.
    if (node.owner?.parent && regions.has(node.owner.parent)) continue;
    const region = surroundings(document, node);
    found.push(commentsIn(document, region), actionLiteralsIn(document, region));
  }
  if (secrets.size > 0) found.push(commentedValues(document));
  for (const [holder, counterpartText] of holders) {
    if (!secrets.has(holder) && isShown(holder)) found.push(heldSpans(document, holder, counterpartText));
  }
  return found.flat().sort((a, b) => a.start - b.start);
}
