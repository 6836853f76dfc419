/** An editor whose operations differ from file to file, as they come from a plan over all of them. */
import type { EditorOptions } from '../../edit/document-edit.js';
import type { EditContext } from '../../edit/edit-context.js';
import { Editor, type TextEdit } from '../../edit/editor.js';
import { mayHoldAny } from '../../edit/select/required-words.js';
import type { Wording } from '../../options/wording.js';
import type { Inventory } from '../../references/inventory.js';
import type { Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { Source, type SourceOptions } from '../../yaml/source.js';
import { renamingOperation } from './renaming-operation.js';
import type { Plan, Renaming } from './request.js';

type Options = Pick<EditorOptions, 'aliases' | 'force' | 'report'> & { wording: Wording };

/** Skips the documents and items that do not spell the name. */
class FileEditor extends Editor {
  constructor(
    private readonly name: string,
    renamings: readonly Renaming[],
    options: Options,
  ) {
    const { force, report, wording } = options;
    super([renamingOperation(renamings, options)], { force, report, wording, schema: false });
  }

  override rulesOut(text: string): boolean {
    return !mayHoldAny(text, [this.name]);
  }
}

export class MoveEditor extends Editor {
  private readonly byFile: Map<EditContext['file'], Renaming[]>;

  constructor(
    private readonly name: string,
    private readonly plan: Plan,
    private readonly faults: Inventory['faults'],
    private readonly options: Options,
  ) {
    super([]);
    this.byFile = groupedBy(plan.renamings, ({ occurrence }) => occurrence.tree.file.about);
  }

  override mayConcern(text: string): boolean {
    return text.includes(this.name);
  }

  override edit(text: string, sourceOptions?: SourceOptions, context: EditContext = {}): TextEdit {
    for (const [{ about }, fault] of this.faults) if (about === context.file) throw fault;
    const renamings = this.byFile.get(context.file);
    const asRead = { ...sourceOptions, template: false };
    if (!renamings) {
      return { source: new Source(text, asRead), splices: [], text, notes: [], changes: [], documents: new Map() };
    }
    const editor = new FileEditor(this.name, renamings, this.options);
    const edit = editor.edit(text, asRead, { ...context, isFound: false });
    editor.finish();
    return edit;
  }

  override finish(): Note[] {
    return this.plan.notes;
  }
}
