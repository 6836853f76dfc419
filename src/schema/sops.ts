/** What may change in a SOPS document whose checksum covers its encrypted values alone. */
import { inTime, OutOfTime } from '../support/time-limit.js';
import { toData } from '../yaml/data.js';
import { effectiveEntries, isAbsent, keyText, textAt } from '../yaml/lookup.js';
import { deref, type Node, type Scalar } from '../yaml/nodes.js';

type KeyTest = (key: string) => boolean;

/** Undefined for a pattern of Go's that JavaScript reads otherwise, or not at all. */
function compile(pattern: string): KeyTest | undefined {
  if (/\[:\w+:\]|\\[AzQpP]/.test(pattern)) return undefined;
  try {
    const expression = new RegExp(pattern.replace(/^\(\?i\)/, ''), pattern.startsWith('(?i)') ? 'i' : '');
    return (key) => expression.test(key);
  } catch {
    return undefined;
  }
}

/** Whether SOPS encrypts the value below these keys. Undefined if the keys alone do not decide. */
function encryptionRule(root: Node): ((keys: string[]) => boolean) | undefined {
  const setting = (name: string): string | undefined => textAt(root, 'sops', name) || undefined;
  if (setting('encrypted_comment_regex') ?? setting('unencrypted_comment_regex')) return undefined;
  const pattern = setting('encrypted_regex') ?? setting('unencrypted_regex');
  const suffix = setting('encrypted_suffix') ?? setting('unencrypted_suffix') ?? '_unencrypted';
  const matches = pattern === undefined ? (key: string): boolean => key.endsWith(suffix) : compile(pattern);
  const encryptsMatches = setting(pattern === undefined ? 'encrypted_suffix' : 'encrypted_regex') !== undefined;
  return matches && ((keys) => keys.some(matches) === encryptsMatches);
}

export function takesPlainEdits(root: Node): boolean {
  return textAt(root, 'sops', 'mac_only_encrypted') === 'true' && encryptionRule(root) !== undefined;
}

interface Leaf {
  keys: string[];
  scalar: Scalar;
}

/** SOPS binds a value to its keys, and not to its indexes. SOPS skips nulls. */
function leavesOf(node: Node, keys: string[] = []): Leaf[] {
  const value = deref(node);
  if (value.kind === 'scalar') return isAbsent(value) ? [] : [{ keys, scalar: value }];
  return effectiveEntries(value).flatMap((entry) =>
    leavesOf(entry.value, entry.key ? [...keys, keyText(entry) ?? ''] : keys),
  );
}

/** Why SOPS or its user could not accept the edited document. `before` has to take plain edits. */
export function sopsProblem(before: Node, after: Node): string | undefined {
  const isCovered = encryptionRule(before) ?? ((): boolean => true);
  const sealed = (leaves: Leaf[]): string =>
    JSON.stringify(
      leaves
        .filter(({ keys, scalar }) => keys[0] === 'sops' || scalar.text.startsWith('ENC[') || isCovered(keys))
        .map(({ keys, scalar }) => [keys, String(toData(scalar))]),
    );
  const [oldLeaves, newLeaves] = [leavesOf(before), leavesOf(after)];
  try {
    if (inTime(() => sealed(oldLeaves) !== sealed(newLeaves))) return 'this edit changes what its checksum covers';
  } catch (error) {
    if (error instanceof OutOfTime) return 'its pattern for encrypted keys takes too long to check';
    throw error;
  }
  const known = new Set(oldLeaves.map(({ keys }) => keys.join('\n')));
  const isNewSecret = ({ keys }: Leaf): boolean =>
    /^(data|stringData)$/.test(keys[0] ?? '') && !known.has(keys.join('\n'));
  const addsSecret = textAt(after, 'kind') === 'Secret' && newLeaves.some(isNewSecret);
  return addsSecret ? 'this edit would leave a secret in plain text' : undefined;
}
