/** Makes text from files and servers safe to show. Everything that is not our own colouring passes through here. */
import { strayByteOf } from '../../files/encoding.js';

/** Controls, bidirectional marks and overrides, line separators, and bytes that are not UTF-8. */
const CONTROLS = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\udc80-\udcff]/gu;
const SHORT_FORMS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** GitHub Actions obeys a line that starts with `::`, however far it is indented. */
const WORKFLOW_COMMAND = /^(\s*):(?=:)/;

/** As in a JSON string, so that JSON keeps its meaning. */
function spelledOut(character: string): string {
  const byte = strayByteOf(character);
  if (byte !== undefined) return `\\x${byte.toString(16)}`;
  return SHORT_FORMS[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function escapeControls(text: string): string {
  return text.replace(CONTROLS, spelledOut);
}

/** For a message or a row, which has to stay one line. */
export function escapeLine(text: string): string {
  return escapeControls(text).replace(WORKFLOW_COMMAND, '$1\\u003a');
}

/** For a document or a diff, whose tabs and line ends are its layout. */
export function escapeDocument(text: string): string {
  return text.replace(CONTROLS, (character: string, at: number) => {
    const isLayout = character === '\n' || character === '\t' || text.startsWith('\r\n', at);
    return isLayout ? character : spelledOut(character);
  });
}
