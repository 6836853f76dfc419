/** Finds the secrets in a tree: overridden and duplicate ones too, and those that an alias brings into a place. */
import { isMerge, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, type Collection, type Entry, type Node, type Scalar, type Value } from '../../yaml/nodes.js';
import { mayHoldSecrets } from './hint.js';
import { aliasPositions, entering, isSecretIn, isSecretKey, placesOf, underEntry, type Position } from './position.js';

const nameOf = (item: Node): string | undefined => textAt(item, 'metadata', 'name') ?? textAt(item, 'name');

/** Gives the counterpart in `twin` of each entry of `collection`. */
function twinsIn(collection: Collection, twin: Value | undefined): (entry: Entry, index: number) => Node | undefined {
  if (twin?.kind !== collection.kind) return () => undefined;
  if (twin.kind === 'map') return (entry) => (isMerge(entry) ? undefined : valueAt(twin, keyText(entry) ?? ''));
  if (twin.entries.length === collection.entries.length) return (_, index) => twin.entries[index]?.value;
  const byName = new Map(twin.entries.map(({ value }) => [nameOf(value), value]));
  byName.delete(undefined);
  return (entry) => byName.get(nameOf(entry.value));
}

/** Tells by the text of what was only skimmed, and so spares reading it. */
function holdsNoPlace(value: Value | undefined): boolean {
  if (!value) return true;
  const source = value.kind === 'scalar' ? undefined : value.source;
  return source !== undefined && !mayHoldSecrets(source);
}

export class SecretSearch {
  /** Secret scalars and keys, and the aliases that stand for such scalars. */
  readonly secrets = new Set<Node>();
  /** The lists and maps whose comments are secret. */
  readonly regions = new Set<Value>();
  /** The strings that may hold a document with secrets, each with the text of its twin. */
  readonly holders = new Map<Scalar, string | undefined>();

  /**
   * `twin` is what stands in the node's stead on the other side of a change. What is a place there is one here, as a
   * value is no less secret just before its document becomes a Secret, or just after.
   */
  constructor(node: Node, twin: Node | undefined, positions: readonly Position[] = []) {
    this.search(node, twin, positions, false);
  }

  private search(node: Node, twinNode: Node | undefined, given: readonly Position[], isBorrowed: boolean): void {
    const value = deref(node);
    const twin = twinNode && deref(twinNode);
    const isAlias = isBorrowed || node.kind === 'alias';
    let positions = value.props?.anchor && !isAlias ? [...given, ...aliasPositions(value)] : given;
    if (value.kind === 'scalar') {
      const twinText = twin?.kind === 'scalar' ? twin.text : undefined;
      if (isSecretIn(positions, value.text)) this.secrets.add(value).add(node);
      else if (mayHoldSecrets(value.text) || (twinText && mayHoldSecrets(twinText))) this.holders.set(value, twinText);
      return;
    }
    if (positions.length === 0 && holdsNoPlace(value) && holdsNoPlace(twin)) return;
    if (value.kind === 'map') {
      const places = placesOf(value);
      positions = entering(positions, twin?.kind === 'map' ? [...new Set([...places, ...placesOf(twin)])] : places);
    }
    if (isSecretIn(positions)) this.regions.add(value);
    const twinOf = twinsIn(value, twin);
    value.entries.forEach((entry, index) => {
      const inner = underEntry(positions, entry);
      if (entry.key && inner.length > 0 && isSecretKey(entry, inner)) this.secrets.add(entry.key);
      this.search(entry.value, twinOf(entry, index), inner, isAlias);
    });
  }
}
