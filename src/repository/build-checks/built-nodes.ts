/** A built value as the nodes that validation reads. A collection gets its entries only when a rule asks for them. */
import { builtData, sameBuilt } from '../../kustomize/tree/scalars.js';
import {
  childOf,
  mapChildren,
  type BuiltList,
  type BuiltMap,
  type BuiltPath,
  type BuiltValue,
} from '../../kustomize/tree/tree.js';
import { resourceAt, type Resource } from '../../schema/resource.js';
import { plainNode, stringNode } from '../../yaml/data.js';
import { keyText } from '../../yaml/lookup.js';
import { makeEntry, NOWHERE, type Collection, type Entry, type Node, type Value } from '../../yaml/nodes.js';
import { Source, type Document } from '../../yaml/source.js';

class BuiltCollection implements Collection {
  readonly kind: 'map' | 'seq';
  readonly start = NOWHERE;
  readonly end = NOWHERE;
  readonly props = undefined;
  owner: Entry | undefined = undefined;
  readonly flow = false;
  readonly sourceEntries = undefined;
  readonly dirty: boolean;
  private known: Entry[] | undefined = undefined;

  constructor(
    private readonly built: BuiltMap | BuiltList,
    private readonly written: BuiltValue | undefined,
  ) {
    this.kind = built.kind === 'map' ? 'map' : 'seq';
    this.dirty = built !== written;
  }

  get entries(): Entry[] {
    const { built, written } = this;
    return (this.known ??=
      built.kind === 'list'
        ? built.items.map((item, at) => makeEntry(this, undefined, nodeOf(item, childOf(written, at))))
        : Array.from(built.members, ([key, member]) =>
            makeEntry(this, stringNode(key), nodeOf(member, childOf(written, key))),
          ));
  }
}

function nodeOf(built: BuiltValue, written: BuiltValue | undefined): Value {
  if (built.kind !== 'scalar') return new BuiltCollection(built, written);
  const data = builtData(built);
  return typeof data === 'string' ? stringNode(data) : plainNode(String(data));
}

let noDocument: Document | undefined;

/** `written` is the resource as its file has it. A collection that is not shared with `written` is `dirty`. */
export function resourceOfBuilt(root: BuiltMap, written?: BuiltMap): Resource {
  noDocument ??= new Source('', { template: false }).read(0);
  return resourceAt(noDocument, makeEntry(undefined, undefined, nodeOf(root, written)));
}

export function builtPathOf(part: Node | Entry): BuiltPath {
  const entry = 'kind' in part ? part.owner : part;
  if (!entry?.parent) return [];
  return [...builtPathOf(entry.parent), entry.key ? (keyText(entry) ?? '') : entry.parent.entries.indexOf(entry)];
}

/** `value` with the parts of `old` wherever the data is equal, so that only the parts that differ are `dirty`. */
export function sharingWith<Tree extends BuiltValue>(old: BuiltValue | undefined, value: Tree): Tree {
  if (sameBuilt(old, value)) return old as Tree;
  return old ? mapChildren(value, (child, step) => sharingWith(childOf(old, step), child)) : value;
}
