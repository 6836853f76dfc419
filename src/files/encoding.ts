/** Bytes to text and back, without loss. A byte-order mark stays in the text. */
import { isUtf8 } from 'node:buffer';
import { KyeditError } from '../support/errors.js';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be';

export interface Decoded {
  text: string;
  encoding: Encoding;
}

/** A byte that is not UTF-8 is carried as this plus its value: a lone surrogate, which real UTF-8 never yields. */
const STRAY_BYTE_BASE = 0xdc00;
const STRAY_BYTES = /([\udc80-\udcff])/u;

/** The byte that this character carries, if it carries one. */
export function strayByteOf(character: string): number | undefined {
  return STRAY_BYTES.test(character) ? character.charCodeAt(0) - STRAY_BYTE_BASE : undefined;
}

export function decodeUtf8(bytes: Buffer): string {
  const whole = bytes.toString('utf8');
  if (!whole.includes('\ufffd') || isUtf8(bytes)) return whole;
  let text = '';
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at]!;
    if (lead < 0x80) continue;
    const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (isUtf8(bytes.subarray(at, at + length))) {
      at += length - 1;
    } else {
      text += bytes.toString('utf8', start, at) + String.fromCharCode(STRAY_BYTE_BASE + lead);
      start = at + 1;
    }
  }
  return text + bytes.toString('utf8', start);
}

const isPlain = (byte: number | undefined): boolean => byte !== 0 && byte !== 0xff;

export function decode(bytes: Buffer, file: string): Decoded {
  const startsPlainly = isPlain(bytes[0]) && isPlain(bytes[1]) && isPlain(bytes[2]) && isPlain(bytes[3]);
  return startsPlainly ? { text: decodeUtf8(bytes), encoding: 'utf8' } : decodeByMark(bytes, file);
}

function decodeByMark(bytes: Buffer, file: string): Decoded {
  const refuse = (what: string): KyeditError =>
    new KyeditError('SYNTAX', `${what}; save it as UTF-8, or as UTF-16 with a byte-order mark`, { file });
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') throw refuse('this is UTF-32, which Kubernetes cannot read');
  if (mark.startsWith('fffe') || mark.startsWith('feff')) {
    if (bytes.length % 2 !== 0) throw refuse('this UTF-16 text is cut short');
    const isBigEndian = mark.startsWith('feff');
    const text = (isBigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
    return { text, encoding: isBigEndian ? 'utf16be' : 'utf16le' };
  }
  if (bytes.subarray(0, 4).includes(0)) throw refuse('this is binary, or UTF-16 with no byte-order mark');
  return { text: decodeUtf8(bytes), encoding: 'utf8' };
}

export function encode(text: string, encoding: Encoding = 'utf8'): Buffer {
  if (encoding !== 'utf8') {
    const bytes = Buffer.from(text, 'utf16le');
    return encoding === 'utf16be' ? bytes.swap16() : bytes;
  }
  if (text.isWellFormed()) return Buffer.from(text);
  const parts = text.split(STRAY_BYTES);
  return Buffer.concat(
    parts.map((part, at) => (at % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BYTE_BASE) : Buffer.from(part))),
  );
}
