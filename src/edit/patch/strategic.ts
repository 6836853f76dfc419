/** Strategic merge patches, as kubectl applies them. With no schema, no list merges, and that is a JSON merge patch. */
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { isActionOutput } from '../../cursor/guards/action-output.js';
import { mayEdit } from '../../cursor/guards/patch-guard.js';
import { takeAway } from '../../cursor/take-away.js';
import type { Schema } from '../../schema/schema.js';
import { copyOf, listNode, mapNode } from '../../yaml/data.js';
import { effectiveEntries, isAbsent, itemsAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, type Collection, type Node, type Value } from '../../yaml/nodes.js';
import { assign } from './assign.js';
import { SameNumberPorts } from './same-number-ports.js';

const DELETE_FROM = '$deleteFromPrimitiveList/';
const SET_ORDER = '$setElementOrder/';

export interface Dialect {
  /** Whether keys such as `$patch` are directives, not data. */
  isStrategic: boolean;
  /** A CRD marks its lists with keys alone, where a built-in kind says whether to merge. */
  mergesKeyedLists: boolean;
}

export const isDirective = (key: string): boolean =>
  key === '$patch' || key === '$retainKeys' || key.startsWith(DELETE_FROM) || key.startsWith(SET_ORDER);

function fieldsOf(map: Collection, { isStrategic }: Dialect): [string, Value][] {
  const fields = effectiveEntries(map).map((entry): [string, Value] => [keyText(entry) ?? '', deref(entry.value)]);
  return fields.filter(([key]) => !isStrategic || !isDirective(key));
}

/** The patch as plain data, for where there is nothing to merge it with. kubectl drops nulls only from a new key's value. */
function asData(patch: Value, dialect: Dialect, keepsNulls: boolean = true): Value {
  const isData = (node: Node): boolean => !dialect.isStrategic || !valueAt(node, '$patch');
  if (patch.kind === 'scalar' || (patch.kind === 'seq' && !dialect.isStrategic)) return copyOf(patch);
  if (patch.kind === 'seq')
    return listNode(
      itemsAt(patch)
        .filter(isData)
        .map((item) => asData(item, dialect, keepsNulls)),
    );
  const kept = fieldsOf(patch, dialect).filter(([, value]) => (keepsNulls || !isAbsent(value)) && isData(value));
  return mapNode(kept.map(([key, value]) => [key, asData(value, dialect, keepsNulls)]));
}

type Identify = (item: Value | undefined) => string | undefined;

/** Kubernetes' order: the patch's items as it lists them, each after the other items that stood before it. */
function finalOrder(present: string[], patched: string[], before: string[]): string[] {
  const named = new Set(patched);
  const position = new Map(before.map((id, at) => [id, at]));
  const others = present.filter((id) => !named.has(id));
  const order: string[] = [];
  let next = 0;
  for (const id of patched) {
    while (next < others.length && position.get(others[next]!)! < (position.get(id) ?? -1)) order.push(others[next++]!);
    order.push(id);
  }
  return order.concat(others.slice(next));
}

class ListMerge {
  private readonly identify: Identify;
  private readonly items = new Map<string | undefined, Cursor[]>();

  /** `keys` identify the items; scalars have none. */
  constructor(
    private readonly cursor: Cursor,
    private readonly keys: readonly string[],
    private readonly schema: Schema | undefined,
    private readonly dialect: Dialect,
    private readonly ports?: SameNumberPorts,
  ) {
    this.identify = (item) => {
      if (ports) return ports.identify(item);
      return keys.length === 0
        ? textAt(item)
        : textAt(item, keys[0]!) && keys.map((key) => textAt(item, key)).join('\n');
    };
  }

  apply(patchItems: Value[], wantedOrder: Value[] | undefined): void {
    const { cursor, dialect } = this;
    for (const item of cursor.children()) {
      const id = this.identify(item.value);
      this.items.set(id, [...(this.items.get(id) ?? []), item]);
    }
    const plain = patchItems.filter((item) => !valueAt(item, '$patch'));
    if (patchItems.some((item) => textAt(item, '$patch') === 'replace'))
      return assign(cursor, asData(listNode(plain.map(copyOf)), dialect));
    for (const item of patchItems.filter((candidate) => valueAt(candidate, '$patch'))) {
      if (textAt(item, '$patch') !== 'delete')
        throw cursor.error('BAD_VALUE', `$patch in ${cursor} has to be delete or replace`);
      const matches = this.find(item);
      for (const found of this.ports?.deletedBy(item) ?? matches) {
        this.items.delete(this.identify(found.value));
        found.remove();
      }
    }
    this.ports?.match(plain, wantedOrder ?? []);
    const before = this.ids();
    const added = new Map<string, Value>();
    for (const item of plain) {
      const [found] = this.find(item);
      if (!found) added.set(this.identify(item)!, asData(item, dialect));
      else if (this.keys.length > 0) mergeInto(found, item, this.schema, dialect);
    }
    const listed = [...(wantedOrder ?? []), ...plain].flatMap((item) => this.identify(item) ?? []);
    const patched = [...new Set(listed)].filter((id) => added.has(id) || this.items.has(id));
    this.arrange(finalOrder(before, patched, before), added);
  }

  /** An item that repeats an earlier item's key is identified by its position. */
  private ids(): string[] {
    const seen = new Set<string>();
    return this.cursor.children().map(({ value }, at) => {
      const id = this.identify(value);
      if (id === undefined || seen.has(id)) return `\0${at}`;
      seen.add(id);
      return id;
    });
  }

  private find(item: Value): Cursor[] {
    const id = this.identify(item);
    if (id === undefined)
      throw this.cursor.error('BAD_VALUE', `each item for ${this.cursor} needs ${this.keys[0] ?? 'to be a scalar'}`);
    return this.items.get(id) ?? [];
  }

  private arrange(order: string[], added: Map<string, Value>): void {
    const { cursor } = this;
    const ids = this.ids();
    order.forEach((id, at) => {
      if (ids[at] === id) return;
      let value = added.get(id);
      if (!value) {
        const from = ids.indexOf(id);
        value = takeAway(cursor.index(from) as ExistingCursor);
        ids.splice(from, 1);
      }
      cursor.append().set(value, { at });
      ids.splice(at, 0, id);
    });
  }
}

function listMergeAt(cursor: Cursor, schema: Schema | undefined, dialect: Dialect): ListMerge | undefined {
  const { merge, keys } = schema?.shape ?? {};
  const by = merge === true ? [] : merge ? [merge] : dialect.mergesKeyedLists ? keys : undefined;
  const ports =
    typeof merge === 'string' && keys?.includes('protocol') ? new SameNumberPorts(cursor, merge) : undefined;
  return by && (cursor.value?.kind === 'seq' || isActionOutput(cursor))
    ? new ListMerge(cursor, by, schema?.items, dialect, ports)
    : undefined;
}

function mergeMap(cursor: Cursor, patch: Collection, schema: Schema | undefined, dialect: Dialect): void {
  const directive = (name: string): Value[] | undefined =>
    dialect.isStrategic && valueAt(patch, name) ? itemsAt(patch, name) : undefined;
  for (const [key, value] of fieldsOf(patch, dialect)) {
    const child = cursor.key(key);
    const field = schema?.field(key);
    const lists = value.kind === 'seq' && listMergeAt(child, field, dialect);
    if (isAbsent(value)) child.remove();
    else if (!child.exists() && !mayEdit(child)) continue;
    else if (lists) lists.apply(itemsAt(value), directive(SET_ORDER + key));
    // The one map that Kubernetes replaces whole.
    else if (key === 'selector' && schema?.name === 'policy.v1.PodDisruptionBudgetSpec')
      assign(child, asData(value, dialect));
    else mergeInto(child, value, field, dialect);
  }
  if (!dialect.isStrategic) return;
  const retained = directive('$retainKeys')?.map((item) => textAt(item));
  for (const child of cursor.children()) {
    const key = child.name ?? '';
    if (retained && !retained.includes(key)) child.remove();
    const unwanted = directive(DELETE_FROM + key)?.map((item) => textAt(item));
    if (unwanted) for (const item of child.children()) if (unwanted.includes(item.text)) item.remove();
    const order = directive(SET_ORDER + key);
    if (order && !valueAt(patch, key)) listMergeAt(child, schema?.field(key), dialect)?.apply([], order);
  }
}

export function mergeInto(cursor: Cursor, patch: Value, schema: Schema | undefined, dialect: Dialect): void {
  const directive = dialect.isStrategic ? textAt(patch, '$patch') : undefined;
  const isMap = cursor.value?.kind === 'map';
  if (directive === undefined) {
    // What an action writes is merged with, or refused, but never replaced.
    return patch.kind === 'map' && (isMap || isActionOutput(cursor))
      ? mergeMap(cursor, patch, schema, dialect)
      : assign(cursor, asData(patch, dialect, cursor.value?.kind === patch.kind));
  }
  if (directive !== 'replace' && directive !== 'delete')
    throw cursor.error('BAD_VALUE', `$patch at ${cursor} has to be delete or replace`);
  if (!cursor.parent && directive === 'delete')
    throw cursor.error('BAD_VALUE', 'a patch cannot delete a whole document');
  if (isMap) return assign(cursor, directive === 'delete' ? mapNode() : asData(patch, dialect));
  if (directive === 'replace')
    cursor.report('surprising-patch', `${cursor} is not a map, so $patch: replace sets nothing, as with kubectl`);
  cursor.remove();
}
