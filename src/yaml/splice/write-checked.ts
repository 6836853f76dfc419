/** Splices an edited document's text, reads the result back, and refuses a result that differs from the tree. */
import { KyeditError } from '../../support/errors.js';
import type { Node } from '../nodes.js';
import type { Document } from '../source.js';
import { findMismatch } from './read-back.js';
import { render } from './render.js';
import { applySplices, orderSplices, type Splice } from './splice.js';

export interface Written {
  /** On the document's own text. */
  splices: Splice[];
  text: string;
  result: Document;
}

export function isCheckFailure(error: unknown): error is KyeditError {
  return error instanceof KyeditError && error.code === 'CHECK_FAILED';
}

export function refusal(document: Document, what: string, part: Node | number): KyeditError {
  const code = document.template ? 'TEMPLATE' : 'CHECK_FAILED';
  const reason = `${what}, so the edit is refused; edit in smaller steps, or by hand`;
  return typeof part === 'number' ? document.errorAt(code, reason, part) : document.error(code, reason, part);
}

/** `text` is that of `document` after `splices`. */
export function readBack(document: Document, text: string, splices: readonly Splice[]): Document {
  try {
    return document.reread(text);
  } catch (error) {
    if (!(error instanceof KyeditError) || error.code === 'LIMIT') throw error;
    throw refusal(document, 'the result would not be valid YAML', splices[0]?.start ?? 0);
  }
}

/** `before` is the text that `document` was read from. */
export function writeChecked(document: Document, before: string): Written {
  const { template } = document;
  const rendered = render(document);
  const splices = rendered && template ? orderSplices([...rendered, ...template.hoistSplices()]) : rendered;
  if (!rendered || !splices) throw refusal(document, 'two changes overlap', document.root);
  const hazard = template?.hazardIn(rendered);
  if (hazard) throw refusal(document, hazard.what, hazard.at);
  const text = applySplices(before, splices);
  const result = readBack(document, text, splices);
  const mismatch = findMismatch(document, result);
  if (mismatch) throw refusal(document, mismatch.what, mismatch.part);
  return { splices, text, result };
}
