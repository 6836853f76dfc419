/**
 * Finds the secrets in a tree, including overridden and duplicate values, and values that an alias puts in a secret
 * place.
 */
import { isMerge, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, type Collection, type Entry, type Node, type Scalar, type Value } from '../../yaml/nodes.js';
import { mayHoldSecrets } from './hint.js';
import { aliasPositions, entering, isSecretIn, isSecretKey, placesOf, underEntry, type Position } from './position.js';

const nameOf = (item: Node): string | undefined => textAt(item, 'metadata', 'name') ?? textAt(item, 'name');

/** Finds, for each entry of `collection`, the matching entry in `counterpart`. */
function counterpartsIn(
  collection: Collection,
  counterpart: Value | undefined,
): (entry: Entry, index: number) => Node | undefined {
  if (counterpart?.kind !== collection.kind) return () => undefined;
  if (counterpart.kind === 'map')
    return (entry) => (isMerge(entry) ? undefined : valueAt(counterpart, keyText(entry) ?? ''));
  if (counterpart.entries.length === collection.entries.length) return (_, index) => counterpart.entries[index]?.value;
  const byName = new Map(counterpart.entries.map(({ value }) => [nameOf(value), value]));
  byName.delete(undefined);
  return (entry) => byName.get(nameOf(entry.value));
}

/** Judges a skimmed value by its text, to avoid parsing. */
function holdsNoSecretField(value: Value | undefined): boolean {
  if (!value) return true;
  const source = value.kind === 'scalar' ? undefined : value.source;
  return source !== undefined && !mayHoldSecrets(source);
}

export class SecretSearch {
  /** Secret scalars and keys, and the aliases that stand for such scalars. */
  readonly secrets = new Set<Node>();
  /** The lists and maps whose comments are secret. */
  readonly regions = new Set<Value>();
  /** The strings that may hold a document with secrets, each with the text of its counterpart. */
  readonly holders = new Map<Scalar, string | undefined>();

  /**
   * `counterpart` is the node at the same path on the other side of a change. A place that is secret there is secret
   * here too, as a value is no less secret just before its document becomes a Secret, or just after.
   */
  constructor(node: Node, counterpart: Node | undefined, positions: readonly Position[] = []) {
    this.search(node, counterpart, positions, false);
  }

  private search(node: Node, counterpartNode: Node | undefined, given: readonly Position[], isBorrowed: boolean): void {
    const value = deref(node);
    const counterpart = counterpartNode && deref(counterpartNode);
    const isAlias = isBorrowed || node.kind === 'alias';
    let positions = value.props?.anchor && !isAlias ? [...given, ...aliasPositions(value)] : given;
    if (value.kind === 'scalar') {
      const counterpartText = counterpart?.kind === 'scalar' ? counterpart.text : undefined;
      if (isSecretIn(positions, value.text)) this.secrets.add(value).add(node);
      else if (mayHoldSecrets(value.text) || (counterpartText && mayHoldSecrets(counterpartText)))
        this.holders.set(value, counterpartText);
      return;
    }
    if (positions.length === 0 && holdsNoSecretField(value) && holdsNoSecretField(counterpart)) return;
    if (value.kind === 'map') {
      const places = placesOf(value);
      positions = entering(
        positions,
        counterpart?.kind === 'map' ? [...new Set([...places, ...placesOf(counterpart)])] : places,
      );
    }
    if (isSecretIn(positions)) this.regions.add(value);
    const counterpartOf = counterpartsIn(value, counterpart);
    value.entries.forEach((entry, index) => {
      const inner = underEntry(positions, entry);
      if (entry.key && inner.length > 0 && isSecretKey(entry, inner)) this.secrets.add(entry.key);
      this.search(entry.value, counterpartOf(entry, index), inner, isAlias);
    });
  }
}
