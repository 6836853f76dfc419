/** Learns from a document how its author lays things out, so that additions look the same. */
import { breakNear, columnOf, indentAt, startsLine } from '../lines.js';
import type { Window } from '../list-windows.js';
import { isCollection, isFresh, isLazy, sourceEntriesOf, sourceValueOf } from '../nodes.js';
import type { Collection, Entry, Node } from '../nodes.js';
import { isJson } from '../read/split.js';
import { typeOf } from '../scalars.js';
import type { Document, Source } from '../source.js';
import { applySplices } from '../splice/splice.js';
import type { Layout } from './block.js';
import { YAML_FLOW, type FlowStyle, type Quote } from './flow.js';

type Spacing = keyof Layout;

const IN_OTHER_DOCUMENTS = {
  step: /^( *)[\w"'][^\n#]*:\r?\n\1( +)[\w"'][^\n]*:/m,
  listStep: /^( *)[\w"'][^\n#]*:\r?\n\1( *)- /m,
};
const fileSpacings = new WeakMap<Source, Partial<Record<Spacing, number | null>>>();

/** For a document that shows no such spacing itself: the first in its file, found without reading the others. */
function spacingInFile(source: Source, spacing: 'step' | 'listStep'): number | undefined {
  if (source.spans.length === 1) return undefined;
  const known = fileSpacings.get(source) ?? {};
  fileSpacings.set(source, known);
  if (known[spacing] === undefined) known[spacing] = IN_OTHER_DOCUMENTS[spacing].exec(source.text)?.[2]!.length ?? null;
  return known[spacing] ?? undefined;
}

/** The quotes that all strings among `nodes` share. */
function sharedQuote(nodes: (Node | undefined)[]): Quote {
  const styles = new Set(
    nodes.flatMap((node) => (node?.kind === 'scalar' && typeOf(node) === 'string' ? node.style : [])),
  );
  const [only] = styles;
  return styles.size === 1 && (only === 'single' || only === 'double') ? only : 'auto';
}

/** The items of a large List are tried one by one, as parsing all at once takes many times their size. */
function isWrittenAsJson(text: string, root: Collection): boolean {
  const lists = sourceEntriesOf(root).map(sourceValueOf).filter(isCollection);
  const items = lists.flatMap((list) => sourceEntriesOf(list).map(sourceValueOf).filter(isLazy));
  if (!items.every(({ start, end }) => isJson(text.slice(start, end)))) return false;
  const emptied = items.map(({ start, end }) => ({ start, end, text: '{}' }));
  return isJson(applySplices(text, emptied, root.start, root.end));
}

export class DetectedStyle {
  private readonly found: Partial<Record<Spacing, Map<Collection, number | undefined>>> = {};
  private flowStyles: Map<Collection | undefined, FlowStyle> | undefined;
  private knownDialect: FlowStyle['dialect'] | undefined;

  constructor(private readonly document: Document) {}

  /** The block layout in use nearest to `collection`. */
  near(collection: Collection | undefined): Layout {
    const nearest = (spacing: Spacing): number | undefined => this.nearest(collection, spacing);
    const step = (): number => nearest('step') ?? (nearest('listStep') || 2);
    return { step, listStep: () => nearest('listStep') ?? step(), dashStep: () => nearest('dashStep') ?? 2 };
  }

  private nearest(collection: Collection | undefined, spacing: Spacing): number | undefined {
    for (let at = collection; at; at = at.owner?.parent) {
      const window = this.windowAt(at);
      if (window) return window.style.nearest(window.items, spacing);
      const distance = this.within(at, spacing);
      if (distance !== undefined) return distance;
    }
    return spacing === 'dashStep' ? undefined : spacingInFile(this.document.source, spacing);
  }

  /** For the `items` of a window, whose style is that of the whole List. */
  private windowAt(collection: Collection | undefined): Window | undefined {
    const { window, root } = this.document;
    return window && collection?.owner?.parent === root ? window : undefined;
  }

  private within(collection: Collection, spacing: Spacing): number | undefined {
    if (collection.flow || isFresh(collection)) return undefined;
    const known = (this.found[spacing] ??= new Map());
    if (known.has(collection)) return known.get(collection);
    const entries = sourceEntriesOf(collection);
    let distance: number | undefined;
    for (let at = entries.length - 1; at >= 0 && distance === undefined; at--)
      distance = this.shownBy(entries[at]!, spacing);
    for (let at = entries.length - 1; at >= 0 && distance === undefined; at--) {
      const value = sourceValueOf(entries[at]!);
      if (!isCollection(value)) continue;
      // The items of a large List are searched one at a time, and nothing of them is kept.
      const item = collection.kind === 'seq' ? value.transient?.() : undefined;
      distance = item ? new DetectedStyle(this.document).within(item, spacing) : this.within(value, spacing);
    }
    known.set(collection, distance);
    return distance;
  }

  private shownBy(entry: Entry, spacing: Spacing): number | undefined {
    const { text } = this.document;
    const value = sourceValueOf(entry);
    if (spacing === 'dashStep') {
      const start = value.props?.start ?? value.start;
      if (entry.key || value.start === value.end) return undefined;
      const distance = columnOf(text, start) - columnOf(text, entry.start);
      return distance >= 2 ? distance : undefined;
    }
    if (!entry.key || !isCollection(value) || value.flow || !startsLine(text, value.start)) return undefined;
    if (value.kind !== (spacing === 'step' ? 'map' : 'seq')) return undefined;
    return columnOf(text, value.start) - columnOf(text, entry.start);
  }

  get dialect(): FlowStyle['dialect'] {
    return (this.knownDialect ??= this.document.window?.style.dialect ?? this.findDialect());
  }

  private findDialect(): FlowStyle['dialect'] {
    const { text, source, holder } = this.document;
    const root = sourceValueOf(holder);
    if (!isCollection(root)) return source.options.format === 'json' ? 'json' : 'yaml';
    if (!root.flow) return 'yaml';
    const entries = sourceEntriesOf(root);
    if (entries.length === 0) return source.options.format !== 'yaml' && isJson(text) ? 'json' : 'yaml';
    if (isWrittenAsJson(text, root)) return 'json';
    const bareStrings = entries
      .map(sourceValueOf)
      .some((value) => sharedQuote([value]) === 'auto' && typeOf(value) === 'string');
    return startsLine(text, entries[0]!.start) && !bareStrings ? 'kyaml' : 'yaml';
  }

  /** How the members of a flow collection are written; with none, how the root is. */
  flowStyle(collection: Collection | undefined): FlowStyle {
    const window = this.windowAt(collection);
    if (window) return window.style.flowStyle(window.items);
    this.flowStyles ??= new Map();
    const style = this.flowStyles.get(collection) ?? this.findFlowStyle(collection);
    this.flowStyles.set(collection, style);
    return style;
  }

  private findFlowStyle(collection: Collection | undefined): FlowStyle {
    const { text } = this.document;
    const { dialect } = this;
    if (!collection?.flow) {
      const step = dialect === 'yaml' ? undefined : '  ';
      const valueQuote = dialect === 'kyaml' ? 'double' : 'auto';
      return { ...YAML_FLOW, dialect, valueQuote, step, lineBreak: breakNear(text, collection?.start ?? 0) };
    }
    const style = { ...this.flowStyle(collection.owner?.parent) };
    const entries = sourceEntriesOf(collection);
    const [first, second] = entries;
    if (!first) return style;

    if (dialect === 'yaml') {
      const values = entries.map(sourceValueOf);
      if (values.some((value) => typeOf(value) === 'string')) style.valueQuote = sharedQuote(values);
      if (first.key) style.keyQuote = sharedQuote(entries.map((entry) => entry.change?.sourceKey ?? entry.key));
    }
    if (dialect === 'json' && first.key) {
      const colon = text.slice((first.change?.sourceKey ?? first.key).end, sourceValueOf(first).start);
      if (/^ ?: ?$/.test(colon)) {
        style.colon = colon;
        style.comma = colon === ':' ? ',' : ', ';
      }
    }
    if (second && !startsLine(text, second.start)) style.comma = second.start === first.comma + 1 ? ',' : ', ';
    if (dialect === 'yaml') return style;
    if (startsLine(text, first.start)) {
      style.step = indentAt(text, first.start).slice(indentAt(text, collection.start).length) || style.step;
    } else if (!text.slice(collection.start, collection.end).includes('\n')) {
      style.step = undefined;
    }
    return style;
  }
}
