import { KyeditError, type ErrorCode, type Location } from '../support/errors.js';
import { DEFAULT_FAST_PATHS, type FastPaths } from './fast-paths.js';
import { breakNear, lastAtOrBefore, nextLine } from './lines.js';
import type { Window } from './list-windows.js';
import { isFresh, sourceValueOf, type Anchor, type Entry, type Node, type Span } from './nodes.js';
import { checkAliasExpansion } from './read/alias-limits.js';
import { readFully } from './read/full-reader.js';
import { readAsKubernetes } from './read/kubernetes-reader.js';
import { readQuickly } from './read/quick-reader.js';
import { splitDocuments } from './read/split.js';
import { ReadFault, TooLongForPackage, type Tree } from './read/tree.js';
import { disguiseActions } from './template/actions.js';
import { isTemplate } from './template/detect.js';
import { readTemplate } from './template/read.js';
import type { Template } from './template/template.js';

/** @internal What a built resource was called before. */
export interface FormerNames {
  names: readonly string[];
  namespaces: readonly string[];
}

export interface SourceOptions {
  /** The name that errors give. */
  file?: string;
  /** Whether additions to `{}` or to an empty file are written as JSON or as YAML, which the text does not show. */
  format?: 'json' | 'yaml';
  /** Whether `{{ ... }}` are a Helm template's actions. By default they are if the text is not YAML otherwise. */
  template?: boolean;
  /** For a text that is held within another: where its offsets are in the file. */
  locationOf?(offset: number): Location;
  /** @internal Whether a kustomization aims the text at Secrets. It is asked only when something may need hiding. */
  isSecretPatch?(): boolean;
  /** @internal For the text of a build, by the index of a document. */
  formerNamesOf?(index: number): FormerNames | undefined;
  /** @internal For the text of a build: the values in a document that were copied out of a Secret. */
  copiedSecretsOf?(index: number): ReadonlySet<string>;
  /** @internal For the tests that compare each fast path with the slow one. */
  fastPaths?: FastPaths;
}

/** The `yaml` package takes over a hundred times a text's size in memory. */
const LONGEST_FOR_PACKAGE = 2 ** 23;

function asInvalidYaml(fault: ReadFault): ReadFault {
  return fault.code === 'SYNTAX' ? new ReadFault('SYNTAX', `not valid YAML: ${fault.message}`, fault.offset) : fault;
}

/** What Kubernetes refuses may still be YAML, such as a document with a directive. `validate` reports it. */
function readWithFallback(text: string): Tree {
  const read = readAsKubernetes(text);
  if (!(read instanceof ReadFault)) return read;
  if (text.length > LONGEST_FOR_PACKAGE)
    throw read.code === 'SYNTAX' ? new TooLongForPackage(read, LONGEST_FOR_PACKAGE) : read;
  try {
    return { ...readFully(text), kubernetesFault: read };
  } catch (error) {
    if (!(error instanceof ReadFault) || error.code !== 'SYNTAX') throw error;
    // The package may have stopped at a line that Kubernetes reads, above the real fault.
    const past = nextLine(text, error.offset);
    if (read.offset < past || readAsKubernetes(text.slice(0, past)) instanceof ReadFault) throw error;
    if (!isRefusedAsYaml(text.slice(0, past))) throw error;
    throw asInvalidYaml(read);
  }
}

function isRefusedAsYaml(text: string): boolean {
  try {
    readFully(text);
    return false;
  } catch (error) {
    if (error instanceof ReadFault) return true;
    throw error;
  }
}

function readTree(text: string, fastPaths: FastPaths): Tree {
  const tree = (fastPaths.quickReader && readQuickly(text, fastPaths)) || readWithFallback(text);
  if (tree.anchors.length > 0) checkAliasExpansion(tree);
  return tree;
}

const documentsByHolder = new WeakMap<Entry, Document>();

/** Whether `node` is the root of a document in a patch for Secrets. */
export function isSecretPatchRoot({ owner }: Node): boolean {
  return (
    owner !== undefined && !owner.parent && documentsByHolder.get(owner)?.source.options.isSecretPatch?.() === true
  );
}

/** For the root of a built resource: the values in it that were copied out of a Secret. */
export function copiedSecretsIn({ owner }: Node): ReadonlySet<string> | undefined {
  const document = owner && !owner.parent ? documentsByHolder.get(owner) : undefined;
  return document?.source.options.copiedSecretsOf?.(document.index);
}

/** A text of one or more documents, each read when it is asked for. */
export class Source {
  readonly spans: Span[];
  /** Whether `{{ ... }}` in it are actions. */
  readonly template: boolean;
  readonly fastPaths: FastPaths;
  private readonly readTree = (text: string): Tree => readTree(text, this.fastPaths);
  private lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    readonly options: SourceOptions = {},
  ) {
    this.fastPaths = options.fastPaths ?? DEFAULT_FAST_PATHS;
    this.spans = splitDocuments(text);
    this.template = options.template ?? (text.includes('{{') && isTemplate(text, this.spans, this.readTree));
    // A `---` inside an action separates nothing.
    try {
      if (this.template) this.spans = splitDocuments(disguiseActions(text));
    } catch (error) {
      throw this.located(error, 0, text);
    }
  }

  textOf(index: number): string {
    const { start, end } = this.spans[index]!;
    return this.text.slice(start, end);
  }

  /** Reads document `index`, or another `text` as if it stood there. */
  read(index: number, text: string = this.textOf(index), window?: Window): Document {
    const { start, end } = this.spans[index]!;
    const padding = text === '' || text.endsWith('\n') ? '' : breakNear(this.text, end);
    const padded = text + padding;
    try {
      if (!this.template) return new Document(this, index, padded, padding, this.readTree(padded), undefined, window);
      const read = readTemplate(padded, this.readTree);
      return new Document(this, index, read.text, padding, read.tree, read.template, window);
    } catch (error) {
      throw this.located(error, window?.offset ?? start, text);
    }
  }

  /** Turns a reader's fault in `text`, which is at `start`, into an error with a file, line and column. */
  private located(error: unknown, start: number, text: string): unknown {
    if (!(error instanceof ReadFault)) return error;
    const location = this.locationOf(start + Math.min(error.offset, text.length));
    if (!this.template || error.code !== 'SYNTAX') return new KyeditError(error.code, error.message, location);
    return new KyeditError('TEMPLATE', `apart from its {{ }} actions, this template is ${error.message}`, location);
  }

  *documents(): Generator<Document> {
    for (let index = 0; index < this.spans.length; index++) yield this.read(index);
  }

  /** The one document that has content, for a text that has to be a single value. */
  only(): Document {
    const documents = [...this.documents()];
    const [first = documents[0]!, second] = documents.filter(({ root }) => root.start < root.end);
    if (second) throw second.error('BAD_VALUE', 'expected one document, but here is a second', second.root);
    return first;
  }

  locationOf(offset: number): Location {
    if (this.options.locationOf) return this.options.locationOf(offset);
    if (!this.lineStarts) {
      this.lineStarts = [this.spans[0]!.start];
      for (let at = 0; (at = this.text.indexOf('\n', at) + 1) > 0;) this.lineStarts.push(at);
    }
    const line = lastAtOrBefore(this.lineStarts, offset);
    return { file: this.options.file, line: line + 1, column: offset - this.lineStarts[line]! + 1 };
  }
}

/** The offset of a node or entry; for one that an edit made, that of its nearest ancestor in the text. */
function offsetOf(part: Node | Entry): number {
  if (!isFresh(part)) return part.start;
  const outer = 'kind' in part ? part.owner : part.parent;
  if (outer && 'value' in outer && !isFresh(outer)) return sourceValueOf(outer).start;
  return outer ? offsetOf(outer) : 0;
}

export class Document implements Tree {
  readonly holder: Entry;
  readonly comments: number[];
  readonly anchors: Anchor[];
  readonly kubernetesFault: ReadFault | undefined;

  /** `text` always ends in a line break, which spares every splice a special case. `padding` is the break, if added. */
  constructor(
    readonly source: Source,
    readonly index: number,
    readonly text: string,
    readonly padding: string,
    tree: Tree,
    /** In a template, `text` is masked. */
    readonly template: Template | undefined,
    /** Set if this is only some items of the List at `index`. */
    readonly window?: Window,
  ) {
    this.holder = tree.holder;
    if (source.options.isSecretPatch || source.options.copiedSecretsOf) documentsByHolder.set(tree.holder, this);
    this.comments = tree.comments;
    this.anchors = tree.anchors;
    this.kubernetesFault = tree.kubernetesFault;
  }

  get root(): Node {
    return this.holder.value;
  }

  /** Where the document starts in its source. */
  get offset(): number {
    return this.window?.offset ?? this.source.spans[this.index]!.start;
  }

  /** The text as the source has it. */
  get written(): string {
    return this.window?.text ?? this.source.textOf(this.index);
  }

  /** A new tree of this document, or of another `text` as if it stood here. */
  reread(text: string = this.written): Document {
    return this.source.read(this.index, text, this.window);
  }

  locationOf(part: Node | Entry): Location {
    return this.source.locationOf(this.offset + offsetOf(part));
  }

  errorAt(code: ErrorCode, reason: string, offset: number): KyeditError {
    return new KyeditError(code, reason, this.source.locationOf(this.offset + offset));
  }

  error(code: ErrorCode, reason: string, part: Node | Entry): KyeditError {
    return new KyeditError(code, reason, this.locationOf(part));
  }
}
