/** Reads a document of a template: masks it, reads that, and puts the actions back into the scalars. */
import { blockIndent, entryColumn } from '../extent.js';
import { lineEnd, nextLine } from '../lines.js';
import { isBlockScalar, visit, type Scalar } from '../nodes.js';
import type { Tree } from '../read/tree.js';
import { findActions, reveal } from './actions.js';
import { maskTemplate } from './mask.js';
import { Template } from './template.js';

/** Lines of actions were indented to suit the mask, so the text is taken from the source again. */
function blockText(text: string, raw: string, scalar: Scalar): string {
  const indent = blockIndent(text, scalar, entryColumn(text, scalar.owner!)) ?? 0;
  const body = raw.slice(nextLine(text, scalar.start), lineEnd(text, scalar.end)).replaceAll('\r\n', '\n');
  return body.replace(new RegExp(`^ {0,${indent}}`, 'gm'), '') + (scalar.text.endsWith('\n') ? '\n' : '');
}

export function readTemplate(
  raw: string,
  read: (text: string) => Tree,
): { text: string; tree: Tree; template: Template } {
  const actions = findActions(raw);
  const { text, actionLines } = maskTemplate(raw, actions);
  const tree = read(text);
  const template = new Template(text, raw, actions, actionLines);
  visit(tree.holder.value, (node) => {
    if (node.kind !== 'scalar') return;
    const isMasked = text.slice(node.start, node.end) !== raw.slice(node.start, node.end);
    if (isMasked) node.text = isBlockScalar(node) ? blockText(text, raw, node) : reveal(node.text);
    else if (node.start === node.end && node.owner?.value === node) {
      node.text = template
        .producersOf(node.owner)
        .map(({ start, end }) => raw.slice(start, end).trim())
        .join('\n');
    }
  });
  return { text, template, tree: { ...tree, comments: tree.comments.filter((at) => !template.isActionLine(at)) } };
}
