/** Lists the changes of one document for a report, with secrets hidden. */
import { printPath, type Path } from '../path/path.js';
import { describeResource } from '../schema/resource.js';
import { HIDDEN, redacted, shownKey } from '../schema/secrets.js';
import type { SecretPlace } from '../schema/secrets/places.js';
import { isSecretIn, placesOf, positionsOf } from '../schema/secrets/position.js';
import { copyOf } from '../yaml/data.js';
import { keyText } from '../yaml/lookup.js';
import type { Collection, Node, Value } from '../yaml/nodes.js';
import { pack, type Packed } from '../yaml/packed.js';
import type { Cursor } from './cursor.js';
import { positionsAt, type PlacesAt } from './is-secret.js';

export interface PackedChange {
  /** Set for a change in a build, which no one file holds. */
  build?: string;
  resource: string;
  namespace: string | undefined;
  /** In the text before the edit. */
  line: number | undefined;
  path: string;
  old: Packed | undefined;
  new: Packed | undefined;
  /** The same with secrets shown, if the caller asked for them. */
  unhidden?: Pick<PackedChange, 'path' | 'old' | 'new'>;
}

/** The way from a document's root to a node. */
function addressOf({ owner }: Node): string {
  return owner?.parent ? `${addressOf(owner.parent)}/${keyText(owner) ?? owner.parent.entries.indexOf(owner)}` : '';
}

/** A path can spell a secret too, as `literals[pin=1234]` does. */
export function shownPath(cursor: Cursor): Path {
  if (!cursor.isChild()) {
    const { holder } = cursor.scope;
    return holder ? [...shownPath(holder), { kind: 'embedded' }] : cursor.path;
  }
  const { link, entry, parent } = cursor;
  const isSecretItem =
    link.kind === 'match' && (link.field !== 'name' || link.more !== undefined) && isSecretIn(positionsAt(cursor));
  if (isSecretItem) return [...shownPath(parent), { ...link, value: HIDDEN, more: undefined }];
  const isSecretKey = link.kind === 'key' && entry !== undefined && shownKey(entry) === HIDDEN;
  return [...shownPath(parent), isSecretKey ? { kind: 'key', key: HIDDEN } : link];
}

interface NodeChange extends Omit<PackedChange, 'old' | 'new'> {
  old: Value | undefined;
  new: Value | undefined;
}

export class ChangeLog {
  private readonly records: { cursor: Cursor; old: Node | undefined; change: NodeChange }[] = [];
  /** The places that each map has been at any time. A map in a string is read anew by each operation, so it goes by its address. */
  private readonly placesSeen = new Map<Collection | string, readonly SecretPlace[]>();

  constructor(private readonly showsSecrets: boolean) {}

  /** Call it before `old` is touched. */
  record(cursor: Cursor, old: Node | undefined, fresh: Node | undefined): void {
    const positions = positionsAt(cursor, this.placesAt);
    const resource = cursor.scope.outermost ?? cursor.scope.resource;
    const change: NodeChange = {
      resource: describeResource(resource),
      namespace: resource.namespace,
      line: cursor.location.line,
      path: positions.length > 0 ? printPath(shownPath(cursor)) : String(cursor),
      old: old && redacted(old, fresh, positions),
      new: fresh && redacted(fresh, old, positions),
    };
    if (this.showsSecrets)
      change.unhidden = { path: String(cursor), old: old && pack(copyOf(old)), new: fresh && pack(copyOf(fresh)) };
    this.records.push({ cursor, old, change });
  }

  /** Returns the function that forgets all that is recorded from now on. */
  checkpoint(): () => void {
    const { length } = this.records;
    return () => {
      this.records.length = length;
    };
  }

  /** Call it after the last change. */
  finish(): PackedChange[] {
    this.hideWhatBecameSecret();
    return this.records.map(({ change }) => ({
      ...change,
      old: change.old && pack(change.old),
      new: change.new && pack(change.new),
    }));
  }

  /** A later change, such as that of `kind`, may have turned an earlier change's value into a secret. */
  private hideWhatBecameSecret(): void {
    for (const { cursor } of this.records) if (cursor.scope.holder) positionsAt(cursor, this.placesAt);
    for (const { cursor, old, change } of this.records) {
      // After a rename, the old value is somewhere else.
      const moved = old && old !== cursor.value ? positionsOf(old, this.placesAt(cursor)) : [];
      const positions = [...positionsAt(cursor, this.placesAt), ...moved];
      if (positions.length === 0) continue;
      change.old &&= redacted(change.old, undefined, positions);
      change.new &&= redacted(change.new, undefined, positions);
    }
  }

  private readonly placesAt: PlacesAt = ({ scope: { holder } }) => {
    return (map) => {
      const identity = holder ? `${holder}::${addressOf(map)}` : map;
      const seen = this.placesSeen.get(identity);
      const places = seen ? [...new Set([...seen, ...placesOf(map)])] : placesOf(map);
      if (places.length > 0) this.placesSeen.set(identity, places);
      return places;
    };
  };
}
