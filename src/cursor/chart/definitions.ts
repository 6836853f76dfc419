/** A chart's named templates and default values, read once and only when an edit asks. */
import type { Chart, ChartFile } from '../../schema/file-context.js';
import { KyeditError } from '../../support/errors.js';
import { deref, type Value } from '../../yaml/nodes.js';
import { ReadFault } from '../../yaml/read/tree.js';
import { Source } from '../../yaml/source.js';
import { parseBlocks, type Piece } from '../../yaml/template/blocks.js';

export interface NamedTemplate {
  file: string;
  body: Piece[];
}

export interface NamedTemplates {
  /** Which of several with one name wins is up to Helm, so all are kept. */
  named: Map<string, NamedTemplate[]>;
  values: Value | undefined;
}

export function piecesOf(text: string): Piece[] {
  try {
    return parseBlocks(text);
  } catch (error) {
    if (error instanceof ReadFault) return [];
    throw error;
  }
}

function defaultValues(file: ChartFile | undefined): Value | undefined {
  try {
    return file && deref(new Source(file.text, { template: false }).only().root);
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
}

export function namedTemplatesIn(files: readonly ChartFile[], values?: ChartFile): NamedTemplates {
  const named = new Map<string, NamedTemplate[]>();
  // Each dependency may bring its own copy of one library chart.
  const byText = new Map(files.toReversed().map((file) => [file.text, file.name]));
  for (const [text, file] of byText) {
    for (const piece of /\{\{-?\s*define\b/.test(text) ? piecesOf(text) : []) {
      const [arm] = piece.kind === 'block' ? piece.arms : [];
      const name = arm && /^define\s+["`](.*)["`]/.exec(arm.opener.code)?.[1];
      if (arm && name) named.set(name, [...(named.get(name) ?? []), { file, body: arm.body }]);
    }
  }
  return { named, values: defaultValues(values) };
}

const ofChart = new WeakMap<Chart, NamedTemplates>();

export function namedTemplatesOf(chart: Chart): NamedTemplates {
  const definitions = ofChart.get(chart) ?? namedTemplatesIn(chart.helperFiles(), chart.read('values.yaml'));
  ofChart.set(chart, definitions);
  return definitions;
}
