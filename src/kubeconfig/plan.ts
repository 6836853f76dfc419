import type { RuleName } from '../diagnostics/catalogue.js';
import { noteFor } from '../diagnostics/note.js';
import type { EditorOptions } from '../edit/document-edit.js';
import { Editor, type TextEdit } from '../edit/editor.js';
import type { Operation } from '../edit/operations/index.js';
import type { TextFile } from '../files/read.js';
import { printPath } from '../path/path.js';
import type { Note } from '../support/errors.js';
import { mapNode, stringNode, Verbatim } from '../yaml/data.js';
import { entriesAt, isAbsent, keyText } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { parseConfigFile, type ConfigFile, type Kubeconfig, type NamedEntry, type Section } from './load.js';
import { kubeconfigChecks } from './validate.js';

export function pathTo({ section, name }: Pick<NamedEntry, 'section' | 'name'>, ...keys: string[]): string {
  return printPath([
    { kind: 'key', key: `${section}s` },
    { kind: 'match', field: 'name', value: name },
    ...keys.map((key) => ({ kind: 'key', key }) as const),
  ]);
}

/** What an empty kubeconfig gets first. */
const HEADER: Operation[] = [
  { op: 'set', path: 'apiVersion', value: 'v1' },
  { op: 'set', path: 'kind', value: 'Config' },
];

/** The operations that a command makes on each file of a kubeconfig. */
export class Plan {
  readonly notes: Note[] = [];
  /** Where new entries and the current context go: the first file that exists, else the last that is listed. */
  readonly defaultFile: ConfigFile;
  private readonly operations = new Map<ConfigFile, Operation[]>();

  constructor(readonly config: Kubeconfig) {
    const name = config.paths.at(-1)!;
    this.defaultFile = config.files[0] ?? parseConfigFile({ name, bytes: undefined, text: '', encoding: 'utf8' });
  }

  add(file: ConfigFile, operation: Operation): void {
    const operations = this.operations.get(file) ?? (isAbsent(file.document.root) ? [...HEADER] : []);
    operations.push(operation);
    this.operations.set(file, operations);
  }

  setCurrent(name: string, file: ConfigFile = this.defaultFile): void {
    this.add(file, { op: 'set', path: 'current-context', value: name });
  }

  /** The name goes first or last, as in the file's other entries. */
  append(section: Section, name: string, body: Value): void {
    const model = this.config.entries.findLast(({ file }) => file === this.defaultFile);
    const pairs: [string, Value][] = [
      ['name', stringNode(name)],
      [section, body],
    ];
    if (model && keyText(entriesAt(model.item)[0]!) !== 'name') pairs.reverse();
    this.add(this.defaultFile, { op: 'set', path: `${section}s[+]`, value: new Verbatim(mapNode(pairs)) });
  }

  report(rule: RuleName, message: string): void {
    this.notes.push(noteFor(rule, message));
  }

  /** The files that change, with their new texts. */
  edits(options: Pick<EditorOptions, 'report' | 'wording'>): (TextEdit & { file: TextFile })[] {
    // With several files, the changes can be validated only together.
    const validates = this.config.files.length <= 1;
    return [...this.operations].flatMap(([file, operations]) => {
      // What an alias shares belongs to other entries too, which nobody asked to change.
      const editor = new Editor(operations, {
        ...options,
        validates,
        doc: file.document.index,
        schema: false,
        aliases: 'detach',
      });
      const edit = editor.edit(file.text, file.document.source.options, {
        checkKubeconfig: kubeconfigChecks(file.name),
      });
      editor.finish();
      this.notes.push(...edit.notes);
      return edit.splices.length > 0 ? { ...edit, file } : [];
    });
  }
}
