/** Works out what the actions of one document write, from the `define`s and default values of its chart. */
import type { Chart } from '../../schema/file-context.js';
import { lineStart, skipSpace } from '../../yaml/lines.js';
import type { Span } from '../../yaml/nodes.js';
import type { Document, Source } from '../../yaml/source.js';
import type { Action } from '../../yaml/template/actions.js';
import { textBetween } from '../../yaml/template/blocks.js';
import type { ActionLine } from '../../yaml/template/mask.js';
import type { Template } from '../../yaml/template/template.js';
import { namedTemplatesIn, namedTemplatesOf, piecesOf, type NamedTemplates } from './definitions.js';
import { Output } from './output.js';
import { joined, linesOf, sketchOfText, type Sketch } from './sketch.js';
import { UNKNOWN } from './terms.js';
import { frameAt, Tracer, type Frame } from './tracer.js';

/** By the offset of each action that writes. Variables outlast documents, so this is for a whole file. */
const framesOfFile = new WeakMap<Source, Map<number, Frame>>();

function framesIn(source: Source, definitions: NamedTemplates): Map<number, Frame> {
  const known = framesOfFile.get(source);
  if (known) return known;
  const frames = new Map<number, Frame>();
  const tracer = new Tracer(definitions, ({ start }, frame) => frames.set(start, frame));
  tracer.pieces(piecesOf(source.text), frameAt([{ kind: 'root' }]));
  framesOfFile.set(source, frames);
  return frames;
}

export class Outputs {
  private readonly known = new Map<Span, Output>();
  private ownDefinitions: NamedTemplates | undefined;

  constructor(
    private readonly document: Document,
    readonly template: Template,
    readonly chart: Chart | undefined,
  ) {
    // With no `nindent`, only the named template itself shows in which column it writes.
    for (const line of template.actionLines) {
      const isCall = line.actions.some(({ code }) => /^(include|template)\b/.test(code) && !/indent\b/.test(code));
      if (!isCall || !chart) continue;
      const { isOpaque, column } = this.ofLine(line);
      if (!isOpaque) line.column = column;
    }
  }

  ofLine(line: ActionLine): Output {
    const { raw } = this.template;
    const [first] = line.actions;
    const start = first?.start ?? line.start;
    const isTrimmed = first?.trimsLeft || line.actions.find(({ role }) => role === 'output')?.trimsLeft;
    const lineAt = lineStart(raw, start);
    const indent = isTrimmed ? 0 : skipSpace(raw, lineAt) - lineAt;
    return this.trace(line, { start, end: line.actions.at(-1)?.end ?? start }, ' '.repeat(indent), '');
  }

  /** For a key or value with actions in it, as part of a line that has this text around it. */
  ofScalar(scalar: Span, before: string, after: string): Output {
    return this.trace(scalar, scalar, before, after);
  }

  private get definitions(): NamedTemplates {
    if (this.chart) return namedTemplatesOf(this.chart);
    const { text, options } = this.document.source;
    this.ownDefinitions ??= namedTemplatesIn([{ name: options.file ?? 'this file', text }]);
    return this.ownDefinitions;
  }

  private trace(key: Span, { start, end }: Span, before: string, after: string): Output {
    const known = this.known.get(key);
    if (known) return known;
    const { definitions, document, template } = this;
    const actions = template.actions.filter((action) => action.start >= start && action.end <= end);
    const frames = framesIn(document.source, definitions);
    const tracer = new Tracer(definitions);
    const parts: Sketch[] = [sketchOfText(before)];
    let previous: Action | undefined;
    for (const action of [...actions, undefined]) {
      const text = template.raw.slice(previous?.end ?? start, action?.start ?? end);
      parts.push(sketchOfText(textBetween(text, previous, action)));
      previous = action;
      if (action?.role !== 'output') continue;
      const frame = frames.get(document.offset + action.start) ?? frameAt(UNKNOWN);
      for (const path of frame.tested) tracer.tested.add(path);
      parts.push(tracer.action(action, frame));
    }
    const name = actions.flatMap(({ code }) => /\b(?:include|template)\s+"([^"]*)"/.exec(code)?.[1] ?? [])[0];
    const output = new Output(start, linesOf(joined([...parts, sketchOfText(after)])), {
      helper: name === undefined ? undefined : { name, file: definitions.named.get(name)?.at(-1)?.file },
      missing: [...tracer.missing],
      tested: tracer.tested,
    });
    this.known.set(key, output);
    return output;
  }
}

const ofDocument = new WeakMap<Document, Outputs>();

/** Undefined for a document that is no template. */
export function outputsOf(document: Document, chart: () => Chart | undefined): Outputs | undefined {
  if (!document.template) return undefined;
  const outputs = ofDocument.get(document) ?? new Outputs(document, document.template, chart());
  ofDocument.set(document, outputs);
  return outputs;
}
