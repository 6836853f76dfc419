/** The secrets that an edit has put outside their secret places, where diffs and messages still have to hide them. */
import { isSecretIn } from '../schema/secrets/position.js';
import { effectiveEntries } from '../yaml/lookup.js';
import { deref, type Node } from '../yaml/nodes.js';
import type { Cursor, ExistingCursor } from './cursor.js';
import { positionsAt, redactedAt } from './is-secret.js';

/** A shorter secret is part of too many other texts to be looked for within them. */
const SHORTEST_PART = 4;

/** The texts of the scalars in `node` that `shown` hides. */
function hiddenTexts(node: Node, shown: Node | undefined): string[] {
  const value = deref(node);
  if (value.kind === 'scalar') return shown?.kind === 'scalar' && shown.text !== value.text ? [value.text] : [];
  const members = shown?.kind === value.kind ? shown.entries : [];
  return effectiveEntries(value).flatMap((entry, at) => hiddenTexts(entry.value, members[at]?.value));
}

export function secretsAt(cursor: ExistingCursor): string[] {
  return hiddenTexts(cursor.value, redactedAt(cursor)).filter((text) => text !== '');
}

export class CopiedSecretTexts extends Set<string> {
  /** Also true for a string that holds a document with the secret in it. */
  override has(text: string): boolean {
    return super.has(text) || [...this].some((secret) => secret.length >= SHORTEST_PART && text.includes(secret));
  }

  /** Call it before `secrets` are set at `to`. */
  record(secrets: readonly string[], to: Cursor): void {
    for (const secret of secrets) if (!isSecretIn(positionsAt(to), secret)) this.add(secret);
  }
}
