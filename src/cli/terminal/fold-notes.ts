import type { Note } from '../../support/errors.js';
import { listed } from '../../support/messages.js';

const FOLDED_FROM = 4;
const LOCATIONS_SHOWN = 5;

const shortLocation = ({ file, line }: Note): string => [file, line].filter((part) => part !== undefined).join(':');

/** A note that is repeated in many places becomes one, with a count and the first few of them. */
export function foldNotes(notes: readonly Note[]): Note[] {
  const groups = new Map<string, Map<string, Note>>();
  for (const note of notes) {
    const key = `${note.level} ${note.message}`;
    groups.set(key, (groups.get(key) ?? new Map<string, Note>()).set(`${shortLocation(note)}:${note.column}`, note));
  }
  return [...groups.values()].flatMap((group) => {
    const [first, ...others] = group.values();
    if (!first || first.needsOwnLine || group.size < FOLDED_FROM) return [...group.values()];
    const where = listed(others.map(shortLocation), LOCATIONS_SHOWN);
    return { ...first, message: `${first.message} (${group.size} times; also at ${where})` };
  });
}
