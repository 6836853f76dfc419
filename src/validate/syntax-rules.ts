/** Valid YAML that the parser in Kubernetes refuses or misreads. */
import type { Finding } from '../diagnostics/finding.js';
import { keyName } from '../yaml/lookup.js';
import { deref, isCollection, type Collection, type Node, type Scalar } from '../yaml/nodes.js';
import { readAsKubernetes } from '../yaml/read/kubernetes-reader.js';
import { isJson } from '../yaml/read/split.js';
import { ReadFault } from '../yaml/read/tree.js';
import { isWord, readScalar } from '../yaml/scalars.js';
import type { Document } from '../yaml/source.js';

const TYPES_OF_TAG: Record<string, string[]> = {
  '!!int': ['integer'],
  '!!float': ['integer', 'number'],
  '!!bool': ['boolean'],
  '!!null': ['null'],
};
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

function matchesTag(scalar: Scalar): boolean {
  const tag = scalar.props?.tag;
  if (tag === undefined) return true;
  if (tag !== '!!binary') return TYPES_OF_TAG[tag]?.includes(readScalar(scalar).type) ?? true;
  const digits = scalar.text.replaceAll('\n', '');
  return digits.length % 4 === 0 && BASE64.test(digits);
}

function isNonFinite(scalar: Scalar): boolean {
  if (scalar.text.length > '-.inf'.length || !scalar.text.includes('.')) return false;
  const { value } = readScalar(scalar);
  return typeof value === 'number' && !Number.isFinite(value);
}

function isBadMerge(node: Node): boolean {
  const key = node.owner?.value === node ? node.owner.key : undefined;
  if (key?.kind !== 'scalar' || key.text !== '<<' || key.style !== 'plain' || key.props?.tag) return false;
  const merged = node.kind === 'seq' ? node.entries.map(({ value }) => value) : [node];
  return merged.some((each) => deref(each).kind !== 'map');
}

export function problemOf(node: Node, text: string, isInJson: () => boolean): string | undefined {
  const { owner } = node;
  if (owner?.key === node && keyName(owner) === undefined) {
    return 'a null, list or map cannot be a key; quote a value that starts with "{{"';
  }
  const anchor = node.props?.anchor;
  if (anchor && /[^\w-]/.test(anchor.name)) {
    return 'Kubernetes takes only letters, digits, "_" and "-" in the name of an anchor';
  }
  if (isBadMerge(node)) return '"<<" takes a map, or a list of maps that is written in place';
  if (node.kind !== 'scalar') return undefined;
  if (!matchesTag(node)) return 'this value is not of the type that its tag names';
  if (owner?.key !== node && isNonFinite(node)) {
    return 'infinity and not-a-number have no JSON form; quote it';
  }
  if (node.style === 'plain' && owner?.parent?.flow && node.text.includes('?')) {
    return 'Kubernetes takes no "?" in a flow collection; quote it';
  }
  if (node.style !== 'double') return undefined;
  const escapes = text.slice(node.start, node.end).replaceAll('\\\\', '');
  return /\\(\/|u[dD][89a-fA-F])/.test(escapes) && !isInJson()
    ? 'Kubernetes takes this escape only in JSON; write the character itself'
    : undefined;
}

/** Fast path: a word with no quotes, outside brackets, has none of those problems, unless it stands under `<<`. */
const isBareWord = (node: Node): boolean => isWord(node) && node.style === 'plain';

export function unreadableNodes(document: Document, root: Node): [Node, string][] {
  const found: [Node, string][] = [];
  let json: boolean | undefined;
  const isInJson = (): boolean => (json ??= isJson(document.text));
  const check = (node: Node): void => {
    const problem = problemOf(node, document.text, isInJson);
    if (problem) found.push([node, problem]);
    if (isCollection(node)) checkMembers(node);
  };
  const checkMembers = ({ entries, flow }: Collection): void => {
    for (let at = 0; at < entries.length; at++) {
      const { key, value } = entries[at]!;
      if (flow || (key && !isBareWord(key))) {
        if (key) check(key);
        check(value);
      } else if (isCollection(value) && !value.props) checkMembers(value);
      else if (!isBareWord(value)) check(value);
    }
  };
  check(root);
  return found;
}

interface Problem {
  offset: number;
  level: Finding['level'];
  message: string;
}

const error = (offset: number, message: string): Problem => ({ offset, level: 'error', message });

/** Kubernetes cuts a stream at `---` lines before it parses, and knows nothing else of documents. */
function separatorProblem({ text, source, index }: Document): Problem | undefined {
  const opening = /^(?:[ \t]*(?:#.*)?\r?\n)*/.exec(text.slice(0, 100_000))?.[0].length ?? 0;
  if (text[opening] === '%') return error(opening, 'Kubernetes takes no directive such as %YAML');
  const crowded = text.search(/^---[ \t]*[^\s#]/m);
  if (crowded >= 0) return error(crowded, 'Kubernetes takes only a comment after "---"');
  const followsEnd = index > 0 && !text.startsWith('---', opening) && /^\.\.\./m.test(source.textOf(index - 1));
  const message = 'kubectl drops a document that follows "..." with no "---"';
  return followsEnd ? { offset: opening, level: 'warning', message } : undefined;
}

const CONTROL = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/;
/** Kubernetes drops a byte-order mark only on the line after a `---`. */
const STRAY_MARK = /\ufeff(?<!(?:^|\n)---[^\n]*\n\ufeff)/;
const OTHER_BREAK = /[\x85\u2028\u2029]/;

function characterName(text: string, at: number): string {
  return `U+${text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0')}`;
}

function controlProblem({ text }: Document): Problem | undefined {
  const at = text.search(CONTROL);
  if (at < 0) return undefined;
  const name = characterName(text, at);
  return error(
    at,
    `Kubernetes refuses the control character ${name}; remove it, or write it as an escape in double quotes`,
  );
}

function parseProblem(document: Document): Problem | undefined {
  const { kubernetesFault: fault, root } = document;
  // A fault that shows in a node has a better message there.
  if (!fault || unreadableNodes(document, root).length > 0) return undefined;
  return error(fault.offset, `Kubernetes cannot parse this: ${fault.message}`);
}

function markProblem({ text }: Document): Problem | undefined {
  const offset = text.search(STRAY_MARK);
  const message = 'here is an invisible byte-order mark, which Kubernetes reads as text; remove it';
  return offset < 0 ? undefined : { offset, level: 'warning', message };
}

/** YAML 1.1 has three more line breaks. They often come with pasted text. */
function breakProblem({ text }: Document): Problem | undefined {
  const offset = text.search(OTHER_BREAK);
  if (offset < 0) return undefined;
  const isFatal = readAsKubernetes(text.replace(new RegExp(OTHER_BREAK, 'g'), '\n')) instanceof ReadFault;
  const name = characterName(text, offset);
  const message = `Kubernetes reads ${name} as a line break; remove it, or write it as an escape in double quotes`;
  return { offset, level: isFatal ? 'error' : 'warning', message };
}

/** A file that starts as JSON is read as JSON, and a template is not what Kubernetes gets. */
function textProblem(document: Document): Problem | undefined {
  if (document.template) return undefined;
  const problem = controlProblem(document) ?? parseProblem(document) ?? breakProblem(document) ?? markProblem(document);
  return problem && !isJson(document.text) ? problem : undefined;
}

/** Fast path: each of those problems shows in one of these, but for a parse fault and a `...` in the document before. */
const SIGNS = /[^\t\n\r -~\xa0-\u2027]|^%|^---[ \t]*[^\s#]/m;

/** What is wrong with the text of a document, rather than with one of its nodes. */
export function separatorFindings(document: Document): Finding[] {
  const { text, index, kubernetesFault } = document;
  if (!kubernetesFault && (index === 0 || text.startsWith('---')) && !SIGNS.test(text)) return [];
  const problem = separatorProblem(document) ?? textProblem(document);
  if (!problem) return [];
  const { offset, level, message } = problem;
  return [{ ...document.source.locationOf(document.offset + offset), level, rule: 'syntax', message }];
}
