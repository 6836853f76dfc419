/** The text of a document or List item as a file of its own. */
import { describeResource, type Resource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { sameData, stringNode } from '../../yaml/data.js';
import { Draft } from '../../yaml/draft.js';
import { commentsAbove, entryTail } from '../../yaml/extent.js';
import { breakNear, columnOf, indentAt, lineStart } from '../../yaml/lines.js';
import { valueAt } from '../../yaml/lookup.js';
import { isAttached, isCollection } from '../../yaml/nodes.js';
import { Source, type Document } from '../../yaml/source.js';
import { applySplices } from '../../yaml/splice/splice.js';

/** A `---` with only comments above it. One that follows a directive, or has content on its line, has to stay. */
const OPENER = /^((?:[ \t]*(?:#.*)?\r?\n)*)---(?:[ \t]*\r?\n|[ \t]*(?=#))/;
const CLOSER = /(?<=\n)\.\.\.[ \t]*\r?\n?$/;

function documentText({ source, index }: Document): string {
  return source.textOf(index).replace(OPENER, '$1').replace(CLOSER, '');
}

const dedented = (text: string, columns: number): string =>
  text.replace(new RegExp(`(?<=^|\\n) {1,${columns || 1}}`, 'g'), (indent) => (columns === 0 ? indent : ''));

/** The item's lines with the comments above it, moved to the left edge. */
function itemText({ document, entry }: Resource): string {
  const { text } = document;
  const { value } = entry;
  if (entry.parent?.flow) {
    return (
      dedented(text.slice(value.start, value.end), indentAt(text, value.start).length) + breakNear(text, value.end)
    );
  }
  const above = commentsAbove(document, entry);
  const comments = dedented(text.slice(above.start, above.end), columnOf(text, entry.start));
  const end = entryTail(document, entry);
  const first = lineStart(text, value.start);
  const isBlock = isCollection(value) && !value.flow;
  const body = dedented(text.slice(value.start, end), columnOf(text, isBlock ? value.start : entry.start));
  if (first <= entry.start) return comments + body;
  // What stands between the dash and the value: comments, an anchor or a tag.
  const between = text.slice(entry.start + 1, first).replace(/^[ \t]*\r?\n/, '');
  return comments + between.replace(/^[ \t]+/gm, '') + body;
}

/** An item of a RoleList or the like takes its type from the list, which it is about to leave. */
function withType(text: string, document: Document, { apiVersion, kind }: Resource): string {
  const { root } = document;
  if (root.kind !== 'map') return text;
  const draft = new Draft(document);
  for (const [key, value] of Object.entries({ kind, apiVersion })) {
    if (value !== undefined && !valueAt(root, key)) draft.insert(root, stringNode(key), stringNode(value), 0);
  }
  return applySplices(text, draft.finish());
}

function readBack(text: string): Document | undefined {
  try {
    return new Source(text, { template: false }).only();
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
}

function requireOwnAnchors(resource: Resource): void {
  const { document, entry } = resource;
  for (const { name, node, aliases } of document.anchors) {
    const alias = isAttached(node, entry) ? aliases.find((use) => !isAttached(use, entry)) : undefined;
    if (!alias) continue;
    const reason = `${describeResource(resource)} cannot stand alone, as &${name} is outside it; replace the alias with its value first`;
    throw document.error('ANCHOR_IN_USE', reason, alias);
  }
}

/** Refuses a text that would not read as the resource does in its place. */
export function ownText(resource: Resource): string {
  const { document, entry } = resource;
  if (entry.parent) requireOwnAnchors(resource);
  const text = entry.parent ? itemText(resource) : documentText(document);
  const result = readBack(text);
  if (!result || !sameData(result.root, entry.value)) {
    const reason = `${describeResource(resource)} would not read the same in a file of its own; move it by hand`;
    throw document.error('CHECK_FAILED', reason, entry);
  }
  return entry.parent ? withType(text, result, resource) : text;
}
