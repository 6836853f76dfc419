/** Standard output and error. They are written directly, as opening Node's streams costs start-up time. */
import { fstatSync, writeSync } from 'node:fs';
import { decode, encode } from '../../files/encoding.js';
import { fileError } from '../../files/file-error.js';
import { pause } from '../../files/read.js';
import { IS_WINDOWS } from '../../files/windows.js';
import { systemCode, withLocation, type Location } from '../../support/errors.js';
import { nextLine } from '../../yaml/lines.js';
import { escapeControls, escapeDocument, escapeLine } from './escape.js';

const STDOUT = 1;
export const STDERR = 2;
const BATCH_CHARACTERS = 2 ** 16;
/** A reader that has seen enough, as in `| head`, is no failure. */
const READER_LEFT = new Set<string | undefined>(['EPIPE', 'ECONNRESET', 'EOF']);
const closed = new Set<number>();

function write(descriptor: number, content: string | Uint8Array): void {
  if (typeof content !== 'string') return writeBytes(descriptor, content);
  // A long text is encoded some lines at a time, so that it is not in memory twice.
  for (let at = 0, end; at < content.length; at = end) {
    end = nextLine(content, at + BATCH_CHARACTERS);
    writeBytes(descriptor, encode(content.slice(at, end)));
  }
}

function writeBytes(descriptor: number, bytes: Uint8Array): void {
  if (IS_WINDOWS && isTerminal(descriptor)) {
    // A console reads bytes in its own code page. Node's stream hands it characters, and turns its colours on.
    (descriptor === STDOUT ? process.stdout : process.stderr).write(bytes);
    return;
  }
  for (let done = 0; done < bytes.length && !closed.has(descriptor);) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const code = systemCode(error);
      if (code === 'EAGAIN') pause(1);
      else if (READER_LEFT.has(code) || descriptor === STDERR) closed.add(descriptor);
      else throw fileError(error, 'write', '<stdout>');
    }
  }
}

/** For what may steer the terminal, such as our own colours. */
export function printVerbatim(content: string | Uint8Array): void {
  write(STDOUT, content);
}

/** For data and diffs: exact in a file or pipe, and with its controls escaped on a terminal. */
export function print(content: string | Buffer): void {
  if (!fstatSync(STDOUT).isCharacterDevice()) return write(STDOUT, content);
  const text = typeof content === 'string' ? content : decode(content, '<stdout>').text;
  const escaped = escapeDocument(text);
  write(STDOUT, escaped !== text && isTerminal(STDOUT) ? escaped : content);
}

/** As `print`, for a text that is too long to be worth joining. Small pieces share a system call. */
export function printPieces(pieces: Iterable<string>): void {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    print(batch);
    batch = '';
  }
  print(batch);
}

/** For our own text alone, as nothing is escaped. */
export function printError(text: string): void {
  write(STDERR, text);
}

/** Each stays one line, whatever it holds. */
export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) write(STDOUT, `${lines.map(escapeLine).join('\n')}\n`);
}

/** One line on standard error, whatever it holds. */
export function say(message: string): void {
  printError(`${escapeLine(message)}\n`);
}

export function formatNote(note: Location & { level: string; message: string; rule: string }): string {
  return withLocation(note, `${note.level}: ${note.message} [${note.rule}]`);
}

/** Loading `node:tty` costs start-up time, so a file or pipe is told without it. */
export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor);
}

export function wantsColour(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(STDOUT);
}

/** Columns three spaces apart, as kubectl prints them. */
export function printTable(cells: readonly (readonly string[])[]): void {
  const rows = cells.map((row) => row.map(escapeControls));
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  printLines(
    rows.map((row) =>
      row
        .map((cell, at) => cell.padEnd(widths[at]! + 3))
        .join('')
        .trimEnd(),
    ),
  );
}

/** JSON.stringify takes no bigint, and a number would lose digits. */
const withoutBigInts = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);

const ROWS_AT_ONCE = 1000;

export function printData(data: unknown): void {
  const jsonOf = (part: unknown): string => escapeDocument(JSON.stringify(part, withoutBigInts, 2) ?? 'null');
  if (!Array.isArray(data) || data.length <= ROWS_AT_ONCE) return write(STDOUT, `${jsonOf(data)}\n`);
  // The text of a long list is never whole in memory.
  for (let at = 0; at < data.length; at += ROWS_AT_ONCE)
    write(STDOUT, (at === 0 ? '[' : ',') + jsonOf(data.slice(at, at + ROWS_AT_ONCE)).slice(1, -'\n]'.length));
  write(STDOUT, '\n]\n');
}

/** Exit status 1 says that the answer is no; 2 is for errors. */
export function setExitCodeOne(): void {
  process.exitCode = 1;
}
