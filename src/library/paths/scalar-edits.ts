/** Makes the changes of paths and names in memory, with one edit for each file. */
import type { AliasMode } from '../../cursor/scope.js';
import { Editor } from '../../edit/editor.js';
import { displayPath } from '../../files/paths.js';
import { readTextFile } from '../../files/read.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import type { KnownFile, NameOccurrence } from '../../references/occurrences.js';
import type { Repository } from '../../repository/repository.js';
import type { Reporter } from '../../run/options.js';
import type { FileEdit } from '../../run/save.js';
import { groupedBy } from '../../support/grouped.js';
import { keyText, textAt } from '../../yaml/lookup.js';
import type { Entry } from '../../yaml/nodes.js';
import { reportMode } from '../edit/edit.js';
import { renamingOperation } from '../rename/renaming-operation.js';
import type { Renaming } from '../rename/request.js';
import type { PathFix } from './path-fixes.js';

export interface ScalarEditOptions extends Pick<Reporter, 'wording'> {
  aliases?: AliasMode;
  showSecrets?: boolean;
  force?: boolean;
}

function routeTo(entry: Entry | undefined): (string | number)[] {
  if (!entry?.parent) return [];
  const { kind, entries, owner } = entry.parent;
  return [...routeTo(owner), kind === 'seq' ? entries.indexOf(entry) : (keyText(entry) ?? '')];
}

function occurrenceAt({ document, node, holder }: Origin, file: KnownFile): NameOccurrence {
  const text = textAt(node) ?? '';
  const tree = { file, index: document!.index, document: document!, holder: holder && occurrenceAt(holder, file) };
  return { tree, route: routeTo(node?.owner), text, offset: 0, name: text };
}

export function renamingFor({ path: { origin }, text }: PathFix, repository: Repository): Renaming {
  const name = displayPath(origin.file);
  const file = {
    name,
    text: repository.textOf(origin.file),
    about: repository.file(name, origin.file),
    isTarget: true,
  };
  return { occurrence: occurrenceAt(origin, file), to: text };
}

/** By each file's path. An alias of a changed value follows, unless the options say otherwise. */
export function editScalars(renamings: readonly Renaming[], options: ScalarEditOptions): Map<string, FileEdit> {
  const { wording, force, aliases = 'follow' } = options;
  const edits = new Map<string, FileEdit>();
  for (const [path = '', own] of groupedBy(renamings, ({ occurrence }) => occurrence.tree.file.about.path)) {
    const { about } = own[0]!.occurrence.tree.file;
    const file = readTextFile(displayPath(path));
    const operation = renamingOperation(own, { aliases, wording });
    const editor = new Editor([operation], { force, report: reportMode(options), wording, schema: false });
    const edit = editor.edit(file.text, { ...about.sourceOptions, template: false }, { file: about });
    editor.finish();
    edits.set(path, Object.assign(edit, { file }));
  }
  return edits;
}
