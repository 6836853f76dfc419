/** Layers values as Helm does: maps merge, anything else replaces, and null takes a key away. */
import { Cursor } from '../cursor/cursor.js';
import { openCollection } from '../cursor/write.js';
import { FIELD_WORDING } from '../options/wording.js';
import { resourceAt } from '../schema/resource.js';
import { copyOf, mapNode, requireJsonForm } from '../yaml/data.js';
import { Draft } from '../yaml/draft.js';
import { effectiveEntries, entriesAt, isAbsent, keyText, valueAt } from '../yaml/lookup.js';
import { deref, visit, type Anchor, type Value } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';
import { applySplices } from '../yaml/splice/splice.js';
import { assign } from './patch/assign.js';
import { importsOf, type Opened, type OpenFile } from './recipe/imports.js';

/** A null whose key `base` lacks stays, so that it can still remove a chart's default. With `keepNulls`, all do. */
export function mergeValues(base: Value, over: Value, keepNulls: boolean): Value {
  if (base.kind !== 'map' || over.kind !== 'map') return copyOf(over);
  const fields = new Map(effectiveEntries(base).map((entry) => [keyText(entry) ?? '', copyOf(entry.value)]));
  for (const entry of effectiveEntries(over)) {
    const key = keyText(entry) ?? '';
    const value = deref(entry.value);
    const under = fields.get(key);
    if (isAbsent(value) && !isAbsent(under) && !keepNulls) fields.delete(key);
    else fields.set(key, under ? mergeValues(under, value, keepNulls) : copyOf(value));
  }
  return mapNode(fields);
}

export function valuesOf(document: Document): Value {
  const root = deref(document.root);
  if (isAbsent(root)) return mapNode();
  if (root.kind !== 'map') throw document.error('WRONG_SHAPE', 'values have to be a map', root);
  if (document.source.template)
    throw document.error('TEMPLATE', 'a Helm template has no values until it is rendered', root);
  requireJsonForm(document, root);
  return root;
}

export interface Importing {
  open: OpenFile;
  keepNulls: boolean;
  /** Called for each document, after the documents that it overrides. */
  onDocument(document: Document): void;
}

/** Later imports override earlier imports, and the importer overrides all. `known` holds the files that are done. */
export function withImports(opened: Opened, importing: Importing, known: Map<string, Value> = new Map()): Value {
  const { open, keepNulls, onDocument } = importing;
  const done = known.get(opened.identity);
  if (done) return done;
  const values = valuesOf(opened.document);
  const ownEntries = entriesAt(values).filter((entry) => keyText(entry) !== 'imports');
  const own = mapNode(ownEntries.map((entry) => [keyText(entry) ?? '', copyOf(entry.value)]));
  const imported = importsOf(opened, valueAt(values, 'imports'), open).map((next) =>
    withImports(next, importing, known),
  );
  const merged = [...imported, own].reduce((base, over) => mergeValues(base, over, keepNulls));
  onDocument(opened.document);
  known.set(opened.identity, merged);
  return merged;
}

/** The text of `document`'s source, changed only where it has to be to hold `values`. */
export function inLayoutOf(document: Document, values: Value): string {
  const draft = new Draft(document);
  // To Helm an alias is a copy, which a change to its anchor does not reach.
  const unshare = (anchor: Anchor | undefined): void => {
    for (const alias of anchor?.aliases ?? []) {
      if (alias.owner?.value === alias) draft.replace(alias.owner, copyOf(alias));
    }
  };
  const root = Cursor.root({
    draft,
    resource: resourceAt(document, document.holder),
    catalog: undefined,
    wording: FIELD_WORDING,
    aliases: 'detach',
  });
  if (isAbsent(document.root) && entriesAt(values).length === 0) return document.source.text;
  assign(root, values, (cursor, isWhole) => {
    const isOwn = cursor.entry.parent === cursor.parent?.value;
    if (isOwn && isWhole) visit(cursor.entry.value, (node) => unshare(node.props?.anchor));
    else if (isOwn) unshare(cursor.entry.value.props?.anchor);
    // A map that is an alias, or is merged in, is copied before its members change.
    if (!isWhole) openCollection(cursor, 'map');
  });
  return applySplices(document.source.text, draft.finish());
}
