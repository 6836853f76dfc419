/** A JSON patch as kustomize applies it, which is laxer than RFC 6902. */
import { unescapePointerToken } from '../../support/json-pointer.js';
import { BuildFailure, requireBoundedSize } from '../failure.js';
import { writtenBy, type Origin } from '../tree/origin.js';
import { requirePrintable } from '../tree/printable.js';
import { sameBuilt, throughJson } from '../tree/scalars.js';
import {
  builtAt,
  builtScalar,
  builtTextAt,
  isNull,
  mapScalars,
  overriding,
  rewritten,
  withMember,
  withoutMember,
  type BuiltList,
  type BuiltMap,
  type BuiltValue,
} from '../tree/tree.js';

/** That an operation went to an item of a list by its index. */
export interface IndexUse {
  readonly operation: Origin;
  /** The operation's path, up to the index. */
  readonly pointer: string;
  readonly item: BuiltValue;
}

type Container = BuiltMap | BuiltList;

class Operation {
  private readonly origin: Origin;
  private readonly name: string;

  constructor(
    private readonly written: BuiltValue,
    private readonly onIndex: (use: IndexUse) => void,
  ) {
    this.origin = written.origin;
    this.name = builtTextAt(written, 'op');
  }

  applyTo(root: BuiltMap): BuiltMap {
    const value = builtAt(this.written, 'value') ?? this.nullValue();
    switch (this.name) {
      case 'add':
        return this.add(root, value);
      case 'remove':
        return this.remove(root, 'path');
      case 'replace':
        if (builtAt(this.written, 'path') && !builtTextAt(this.written, 'path') && value.kind === 'map') {
          return overriding(root, value);
        }
        return this.change(root, 'path', (parent, token) => this.replaced(parent, token, value));
      case 'move': {
        const moved = this.get(root, 'from');
        return this.add(this.remove(root, 'from'), moved ?? this.nullValue());
      }
      case 'copy': {
        const copy = rewritten(this.get(root, 'from') ?? value, (from) => writtenBy('JSON patch', this.origin, from));
        return requireBoundedSize(this.add(root, copy), this.origin);
      }
      case 'test': {
        const found = this.get(root, 'path');
        if (isNull(found) ? isNull(value) : sameBuilt(found, value)) return root;
        throw new BuildFailure(`the test of ${builtTextAt(this.written, 'path')} fails`, this.origin);
      }
      default:
        throw new BuildFailure('op has to be add, remove, replace, move, copy or test', this.origin);
    }
  }

  private nullValue(): BuiltValue {
    return builtScalar('null', 'null', this.origin);
  }

  private missing(key: 'path' | 'from'): BuildFailure {
    const pointer = builtAt(this.written, key);
    if (!pointer) return new BuildFailure(`this ${this.name} has no ${key}`, this.origin);
    return new BuildFailure(`this ${this.name} does not find ${builtTextAt(pointer)}`, pointer.origin);
  }

  /** Rebuilds the tree around a change to the map or list that holds the pointer's last token. */
  private change(
    root: BuiltMap,
    key: 'path' | 'from',
    change: (parent: Container, token: string) => Container | undefined,
  ): BuiltMap {
    const tokens = builtTextAt(this.written, key).split('/');
    const descend = (parent: BuiltValue | undefined, depth: number): Container => {
      if (!parent || parent.kind === 'scalar' || depth === tokens.length) throw this.missing(key);
      const token = unescapePointerToken(tokens[depth]!);
      const isLast = depth === tokens.length - 1;
      const at = parent.kind === 'list' ? indexIn(parent.items.length, token) : undefined;
      const item = parent.kind === 'list' && at !== undefined ? parent.items[at] : undefined;
      if (item && !(isLast && key === 'path' && /^(add|move|copy)$/.test(this.name))) {
        this.onIndex({ operation: this.origin, pointer: tokens.slice(0, depth + 1).join('/'), item });
      }
      if (isLast) {
        const changed = change(parent, token);
        if (!changed) throw this.missing(key);
        return changed;
      }
      if (parent.kind === 'map') return withMember(parent, token, descend(parent.members.get(token), depth + 1));
      const changed = descend(item, depth + 1);
      return changed === item ? parent : { ...parent, items: parent.items.with(at!, changed) };
    };
    return descend(root, 1) as BuiltMap;
  }

  /** Undefined for a key that is missing from a map that is there. */
  private get(root: BuiltMap, key: 'path' | 'from'): BuiltValue | undefined {
    let found: BuiltValue | undefined;
    this.change(root, key, (parent, token) => {
      found =
        parent.kind === 'map' ? parent.members.get(token) : parent.items[indexIn(parent.items.length, token) ?? -1];
      return found || parent.kind === 'map' ? parent : undefined;
    });
    return found;
  }

  private add(root: BuiltMap, value: BuiltValue): BuiltMap {
    return this.change(root, 'path', (parent, token) => {
      if (parent.kind === 'map') return this.replaced(parent, token, value);
      const at = token === '-' ? parent.items.length : indexIn(parent.items.length + 1, token);
      return at === undefined ? undefined : { ...parent, items: parent.items.toSpliced(at, 0, value) };
    });
  }

  private replaced(parent: Container, token: string, value: BuiltValue): Container | undefined {
    if (parent.kind === 'map') return withMember(parent, token, overriding(parent.members.get(token), value));
    const at = indexIn(parent.items.length, token);
    return at === undefined
      ? undefined
      : { ...parent, items: parent.items.with(at, overriding(parent.items[at], value)) };
  }

  private remove(root: BuiltMap, key: 'path' | 'from'): BuiltMap {
    const { origin } = this;
    return this.change(root, key, (parent, token) => {
      if (parent.kind === 'map') return parent.members.has(token) ? withoutMember(parent, token, origin) : undefined;
      const at = indexIn(parent.items.length, token);
      if (at === undefined) return undefined;
      const removals = [...parent.removals, { key: undefined, value: parent.items[at]!, origin }];
      return { ...parent, items: parent.items.toSpliced(at, 1), removals };
    });
  }
}

/** A negative index counts from the end. */
function indexIn(length: number, token: string): number | undefined {
  const index = /^[-+]?\d+$/.test(token) ? Number(token) : length;
  return index >= length || index < -length ? undefined : index < 0 ? index + length : index;
}

export function applyJsonPatch(root: BuiltMap, operations: BuiltList, onIndex: (use: IndexUse) => void): BuiltMap {
  requirePrintable(root);
  const patched = operations.items.reduce<BuiltMap>(
    (tree, operation) => new Operation(operation, onIndex).applyTo(tree),
    root,
  );
  return mapScalars(patched, throughJson);
}
