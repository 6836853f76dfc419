/** Valid YAML that the parser in Kubernetes refuses or misreads. */
import { keyName } from '../../yaml/lookup.js';
import { visit, type Node } from '../../yaml/nodes.js';
import { readScalar } from '../../yaml/scalars.js';
import type { Document } from '../../yaml/source.js';
import { isJson } from '../../yaml/read/split.js';
import type { Finding } from './field.js';

function problemOf(node: Node, text: string, isInJson: () => boolean): string | undefined {
  const { owner } = node;
  if (owner?.key === node && keyName(owner) === undefined) {
    return 'a null, list or map cannot be a key; quote a value that starts with "{{"';
  }
  if (/[^\w-]/.test(node.props?.anchor?.name ?? '')) {
    return 'Kubernetes takes only letters, digits, "_" and "-" in the name of an anchor';
  }
  if (node.kind !== 'scalar') return undefined;
  const { value } = readScalar(node);
  if (typeof value === 'number' && !Number.isFinite(value) && owner?.key !== node) {
    return 'infinity and not-a-number have no JSON form; quote it';
  }
  if (node.style === 'plain' && owner?.parent?.flow && node.text.includes('?')) {
    return 'Kubernetes takes no "?" in a flow collection; quote it';
  }
  const escapes = node.style === 'double' ? text.slice(node.start, node.end).replaceAll('\\\\', '') : '';
  return /\\(\/|u[dD][89a-fA-F])/.test(escapes) && !isInJson()
    ? 'Kubernetes takes this escape only in JSON; write the character itself'
    : undefined;
}

export function unreadableNodes(document: Document, root: Node): [Node, string][] {
  const found: [Node, string][] = [];
  let json: boolean | undefined;
  visit(root, (node) => {
    const problem = problemOf(node, document.text, () => (json ??= isJson(document.text)));
    if (problem) found.push([node, problem]);
  });
  return found;
}

/** Kubernetes cuts a stream at `---` lines before it parses, and knows nothing else of documents. */
export function separatorFindings({ text, source, index, offset }: Document): Finding[] {
  const at = (position: number, level: Finding['level'], message: string): Finding[] => [
    { ...source.locationOf(offset + position), level, rule: 'syntax', message },
  ];
  const opening = /^(?:[ \t]*(?:#.*)?\r?\n)*/.exec(text.slice(0, 100_000))?.[0].length ?? 0;
  if (text[opening] === '%') return at(opening, 'error', 'Kubernetes takes no directive such as %YAML');
  if (/^---[ \t]+[^\s#]/.test(text.slice(opening, opening + 200))) {
    return at(opening, 'error', 'Kubernetes takes only a comment after "---"');
  }
  const followsEnd = index > 0 && !text.startsWith('---', opening) && /^\.\.\./m.test(source.textOf(index - 1));
  return followsEnd ? at(opening, 'warning', 'kubectl drops a document that follows "..." with no "---"') : [];
}
