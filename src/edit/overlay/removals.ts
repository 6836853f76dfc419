/** Takes lines out of an overlay, and with them the patches, files and entries that this leaves empty. */
import { resolveIn } from '../../files/paths.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { stringNode } from '../../yaml/data.js';
import { itemsAt, keyText, textAt } from '../../yaml/lookup.js';
import type { Collection, Entry, Node } from '../../yaml/nodes.js';
import { documentCuts, isVacant } from '../../yaml/splice/documents.js';
import { applySplices } from '../../yaml/splice/splice.js';
import { isOwn, type Rewrite } from './rewrite.js';

/** An item of a merge patch that has only these says nothing. */
const MERGE_KEYS = ['name', 'mountPath', 'devicePath', 'containerPort', 'port', 'protocol', 'ip', 'topologyKey'];

const at = (origin: Origin, node: Node): Origin => ({ ...origin, node });

/** Removes an item from a list of a kustomization, and the list if that was its last item. `resources` stays. */
export function removeEntry(origin: Origin, rewrite: Rewrite): void {
  rewrite.at(origin, (item) => {
    const list = item.parent!;
    item.remove({ withComments: true, pruneBelow: list.name === 'resources' ? undefined : list.parent });
  });
}

function entriesNaming(file: string, { overlay }: Rewrite): Origin[] {
  const { loader } = overlay.builder.files;
  return overlay.build.trace.all('kustomizations').flatMap(({ folder, resources, patches }) => {
    const entries = [...resources.map((path) => ({ path, origin: path.origin })), ...patches];
    const naming = entries.filter(({ path }) => path && loader.realPath(resolveIn(folder, path.text)) === file);
    return naming.map(({ origin }) => origin).filter((origin) => isOwn(origin, overlay));
  });
}

/** Removes the document that holds `origin`. If it was the only one, its file or its string goes, with the entry. */
export function removeDocument({ document, holder, file }: Origin, rewrite: Rewrite): void {
  const { source, index } = document!;
  if (source.spans.some((_, other) => other !== index && !isVacant(source, other))) {
    const text = applySplices(source.text, documentCuts(source, [index]));
    if (!holder) rewrite.texts.set(file, text);
    else rewrite.at(holder, (string) => string.set(stringNode(string.text!.replace(source.text, () => text))));
  } else if (holder) {
    const { key, parent } = holder.node!.owner!;
    removeEntry(key ? at(holder, parent!) : holder, rewrite);
  } else {
    for (const entry of entriesNaming(file, rewrite).reverse()) removeEntry(entry, rewrite);
    rewrite.texts.set(file, undefined);
  }
}

function isIdentity(entry: Entry): boolean {
  const key = keyText(entry) ?? '';
  const depth = entry.parent?.owner?.parent ? 2 : 1;
  if (depth === 2)
    return (
      keyText(entry.parent!.owner!) === 'metadata' &&
      !entry.parent!.owner!.parent!.owner!.parent &&
      /^name(space)?$/.test(key)
    );
  return (
    key === 'apiVersion' ||
    key === 'kind' ||
    (key === 'metadata' && (entry.value as Collection).entries.every(isIdentity))
  );
}

/** With `prunesItems`, an item that is left with only its merge key goes too, which may change the order of its list. */
export function removeFromMergePatch(origin: Origin, prunesItems: boolean, rewrite: Rewrite): void {
  let entry = origin.node!.owner!;
  const othersBeside = (own: Entry): Entry[] => own.parent!.entries.filter((other) => other !== own);
  for (let above = entry.parent?.owner; above?.parent; above = above.parent.owner) {
    const isItem = prunesItems && above.parent.kind === 'seq';
    if (!othersBeside(entry).every((other) => isItem && MERGE_KEYS.includes(keyText(other) ?? ''))) break;
    entry = above;
  }
  let isLast = true;
  for (let own = entry; own.parent; own = own.parent.owner!) isLast &&= othersBeside(own).every(isIdentity);
  if (isLast) removeDocument(origin, rewrite);
  else rewrite.at(at(origin, entry.value), (cursor) => cursor.remove({ withComments: true }));
}

/** The item of the JSON patch that holds `origin`. */
export function operationOf({ node }: Origin): Entry {
  let entry = node!.owner!;
  while (entry.parent?.owner?.parent) entry = entry.parent.owner;
  return entry;
}

/** Removes an operation, and the tests that guarded only its indexes. */
export function removeFromJsonPatch(origin: Origin, rewrite: Rewrite): void {
  const own = operationOf(origin);
  const operations = itemsAt(own.parent);
  const isTest = (operation: Node): boolean => textAt(operation, 'op') === 'test';
  const guards = (test: Node, operation: Node): boolean => {
    const item = /^.*\/\d+(?=\/|$)/.exec(textAt(test, 'path') ?? '')?.[0];
    return item !== undefined && `${textAt(operation, 'path')}/`.startsWith(`${item}/`);
  };
  const others = operations.filter((operation) => operation !== own.value && !isTest(operation));
  if (others.length === 0) return removeDocument(origin, rewrite);
  const isOrphan = (test: Node): boolean =>
    isTest(test) && guards(test, own.value) && !others.some((other) => guards(test, other));
  rewrite.at(at(origin, own.parent!), (list) => {
    for (const item of list.children()) {
      const operation = operations[(item.link as { index: number }).index]!;
      if (operation === own.value || isOrphan(operation)) item.remove({ withComments: true });
    }
  });
}
