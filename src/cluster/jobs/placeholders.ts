/** Finds each `${NAME}` that a Job would be sent with, and that nothing fills in afterwards. */
import { printPath, type Path } from '../../path/path.js';
import { placeholdersIn } from '../../schema/placeholders.js';
import { effectiveEntries, itemsAt, keyText, textAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';

const COMMAND_FIELDS = ['command', 'args'];
const SHELL = /(^|\/)((ba|da|a|k|z|fi)?sh|pwsh|powershell)(\.exe)?$/;

export interface Placeholder {
  name: string;
  path: string;
}

/** `holder` is a container, or the `exec` of a probe or hook. */
function runsShell(holder: Value): boolean {
  return COMMAND_FIELDS.flatMap((field) => itemsAt(holder, field)).some((word) => SHELL.test(textAt(word) ?? ''));
}

/** A text of several lines, or an argument of several words, is a script or a file with variables of its own. */
export function unfilledPlaceholders(value: Value, path: Path = [], isInCommand: boolean = false): Placeholder[] {
  if (value.kind === 'scalar') {
    if ((isInCommand ? /\s/ : /\n/).test(value.text)) return [];
    const names = placeholdersIn(value.text).flatMap((text) => /^\$\{(\w+)/.exec(text)?.[1] ?? []);
    return [...new Set(names)].map((name) => ({ name, path: printPath(path) }));
  }
  return effectiveEntries(value).flatMap((entry, index) => {
    const member = deref(entry.value);
    if (value.kind === 'seq') return unfilledPlaceholders(member, [...path, { kind: 'index', index }], isInCommand);
    const key = keyText(entry) ?? '';
    const isCommand = COMMAND_FIELDS.includes(key);
    if (isCommand && runsShell(value)) return [];
    return unfilledPlaceholders(member, [...path, { kind: 'key', key }], isCommand);
  });
}
