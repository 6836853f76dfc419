/** Values as a report or a message may show them. */
import { copyOf, listNode, mapNode, stringNode } from '../../yaml/data.js';
import { effectiveEntries, isAbsent, keyText } from '../../yaml/lookup.js';
import { deref, type Entry, type Node, type Scalar, type Value } from '../../yaml/nodes.js';
import { HIDDEN, hideSpans } from './hide.js';
import { isSecretKey, positionsOf, type Position } from './position.js';
import { SecretSearch } from './search.js';
import { secretSpansInString } from './spans.js';

/**
 * A copy of a node with its secrets hidden. `positions` locate the node, and `counterpart` is the node at the same path
 * on the other side of a change.
 */
export function redacted(node: Node, counterpart?: Node, positions: readonly Position[] = []): Value {
  const { secrets, holders } = new SecretSearch(node, counterpart, positions);
  if (secrets.size === 0 && holders.size === 0) return copyOf(node);
  const copyScalar = (scalar: Scalar): Value => {
    if (secrets.has(scalar)) return isAbsent(scalar) ? copyOf(scalar) : stringNode(HIDDEN);
    const spans = holders.has(scalar) ? secretSpansInString(scalar.text, holders.get(scalar)) : [];
    return spans.length > 0 ? stringNode(hideSpans(scalar.text, spans)) : copyOf(scalar);
  };
  const copy = (inner: Node): Value => {
    const value = deref(inner);
    if (value.kind === 'scalar') return copyScalar(value);
    if (value.kind === 'seq') return listNode(value.entries.map((entry) => copy(entry.value)));
    return mapNode(
      effectiveEntries(value).map(({ key, value: member }) => [
        !key || secrets.has(key) ? HIDDEN : copyOf(key),
        copy(member),
      ]),
    );
  };
  return copy(node);
}

/** A key as a message may quote it: hidden if it is more likely a password, as in a Secret's `{pin:1234}`. */
export function shownKey(entry: Entry): string {
  return isSecretKey(entry, positionsOf(entry.value)) ? HIDDEN : (keyText(entry) ?? '');
}
