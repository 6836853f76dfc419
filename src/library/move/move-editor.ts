/** An editor whose operations differ from file to file, as they come from a plan over all of them. */
import type { EditorOptions } from '../../edit/document-edit.js';
import type { EditContext } from '../../edit/edit-context.js';
import { Editor, type TextEdit } from '../../edit/editor.js';
import type { Note } from '../../errors.js';
import type { Wording } from '../../options/wording.js';
import { Source, type SourceOptions } from '../../yaml/source.js';
import type { Inventory } from './inventory.js';
import type { Plan } from './request.js';
import { operationsFor } from './rewrite.js';

type Options = Pick<EditorOptions, 'aliases' | 'force' | 'report'> & { wording: Wording };

export class MoveEditor extends Editor {
  constructor(
    private readonly name: string,
    private readonly plan: Plan,
    private readonly faults: Inventory['faults'],
    private readonly options: Options,
  ) {
    super([]);
  }

  override mayConcern(text: string): boolean {
    return text.includes(this.name);
  }

  override edit(text: string, sourceOptions?: SourceOptions, context: EditContext = {}): TextEdit {
    for (const [{ about }, fault] of this.faults) if (about === context.file) throw fault;
    const renamings = this.plan.renamings.filter(({ site }) => site.tree.file.about === context.file);
    const asRead = { ...sourceOptions, template: false };
    if (renamings.length === 0) {
      return { source: new Source(text, asRead), splices: [], text, notes: [], changes: [], documents: new Map() };
    }
    const { force, report, wording } = this.options;
    const editor = new Editor(operationsFor(renamings, this.options), { force, report, wording, schema: false });
    const edit = editor.edit(text, asRead, { ...context, isFound: false });
    editor.finish();
    return edit;
  }

  override finish(): Note[] {
    return this.plan.notes;
  }
}
