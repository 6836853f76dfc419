/** Where secrets are. To teach kyedit another place, add a row to `SECRET_PLACES`. */
import { unescapePointerToken } from '../../support/json-pointer.js';
import { keyText, ownEntries, textAt, valueAt } from '../../yaml/lookup.js';
import type { Collection } from '../../yaml/nodes.js';
import { isSecretPatchRoot } from '../../yaml/source.js';
import { isKubeconfig } from '../resource.js';
import { isPastedKey, mayBePassword } from './pasted-key.js';

export interface SecretPlace {
  /** A text with none of these words is not searched for this place. */
  words: string[];
  /** A map with none of these keys is no such place. */
  keys: string[];
  /** Whether a map, at any depth and in any string, is such a place. */
  matches(map: Collection): boolean;
  /**
   * `keys` lead from that map to a value, without list indexes. `text` is empty for a list or map, whose comments are
   * then what is secret.
   */
  isSecret(keys: readonly string[], text: string): boolean;
  /** Recognises the secret in a string that is not YAML, such as a script. All of that string is then hidden. */
  inRawText?: RegExp;
}

/** In a template, `kind` may be written in several branches, or be chosen by an action. */
function hasKind(map: Collection, kind: string): boolean {
  if (textAt(map, 'kind') === kind) return true;
  return ownEntries(map, 'kind').some(({ value }) => {
    const text = textAt(value) ?? '';
    return text === kind || (text.includes('{{') && text.split(/[^\w.]+/).includes(kind));
  });
}

/** A reference has a `kind` too, but no `metadata`, and is neither a document nor an item of a List. */
function isResource(map: Collection): boolean {
  const { owner } = map;
  if (owner && !owner.parent) return true;
  const list = owner?.parent?.kind === 'seq' ? owner.parent.owner : undefined;
  return (list !== undefined && keyText(list) === 'items') || valueAt(map, 'metadata')?.kind === 'map';
}

/** These lists name what is harmless, so that a misspelt or misplaced key is hidden too. */
const HARMLESS_IN_SECRET = /^(apiVersion|kind|type|immutable|sops)$/;
const HARMLESS_IN_METADATA =
  /^(name|generateName|namespace|labels|uid|resourceVersion|generation|selfLink|finalizers|ownerReferences|managedFields|(creation|deletion)Timestamp)$/;
const HARMLESS_ANNOTATIONS = [
  /^helm\.sh\/(hook|hook-weight|hook-delete-policy|resource-policy)$/,
  /^meta\.helm\.sh\/release-(name|namespace)$/,
  /^argocd\.argoproj\.io\/(hook|hook-delete-policy|sync-wave|sync-options|compare-options|tracking-id)$/,
  /^kubernetes\.io\/service-account\.(name|uid)$/,
  /^reflector\.v1\.k8s\.emberstack\.com\/(reflects|reflected-(at|version)|auto-reflects|reflection-[a-z-]+)$/,
  /^replicator\.v1\.mittwald\.de\/replicat[a-z-]+$/,
  /^kubed\.appscode\.com\/sync$/,
  /^reloader\.stakater\.com\/(match|ignore|auto)$/,
  /^cert-manager\.io\/((certificate|common)-name|issuer-(name|kind|group)|alt-names|(ip|uri)-sans|allow-direct-injection)$/,
  /^sealedsecrets\.bitnami\.com\/(managed|patch|cluster-wide|namespace-wide|skip-set-owner-references)$/,
  /^kustomize\.toolkit\.fluxcd\.io\/(prune|reconcile|ssa|force|substitute)$/,
  /^kustomize\.config\.k8s\.io\/(behavior|needs-hash)$/,
  /^(internal\.)?config\.kubernetes\.io\/(local-config|path|index)$/,
  /^kapp\.k14s\.io\/(versioned|num-versions|change-group|(update|delete)-strategy)$/,
  /^tekton\.dev\/(git|docker)-\d+$/,
];
const HARMLESS_IN_GENERATOR =
  /^(apiVersion|kind|name|namespace|type|behavior|options(\.(labels\b.*|disableNameSuffixHash|immutable))?)$/;
const HARMLESS_IN_USERS =
  /^(name|user\.(username|as|as-uid|as-groups|auth-provider\.name|exec\.(apiVersion|command|installHint|interactiveMode|provideClusterInfo|env\.name)))$/;

function inSecret([first = '', second, third]: readonly string[]): boolean {
  if (first !== 'metadata') return !HARMLESS_IN_SECRET.test(first);
  if (second !== 'annotations') return second !== undefined && !HARMLESS_IN_METADATA.test(second);
  return !HARMLESS_ANNOTATIONS.some((pattern) => pattern.test(third ?? ''));
}

function inGenerator(keys: readonly string[], text: string): boolean {
  if (keys[0] === 'metadata') return inSecret(keys);
  const path = keys.join('.');
  return /^(files|envs?)$/.test(path) ? isPastedKey(text) : !HARMLESS_IN_GENERATOR.test(path);
}

function inKubeconfig([first, ...rest]: readonly string[], text: string): boolean {
  const path = rest.join('.');
  if (/^(user\.(client-certificate|client-key)|cluster\.certificate-authority)$/.test(path)) {
    return isPastedKey(text);
  }
  if (path === 'user.tokenFile') return mayBePassword(text);
  if (first === 'users') return !HARMLESS_IN_USERS.test(path);
  // A password in the URL of a server or proxy.
  return first === 'clusters' && /:[^/]*@|\/\/.*:.*@/.test(text);
}

function patchesField(map: Collection, field: string): boolean {
  return valueAt(map, 'op') !== undefined && textAt(map, 'path')?.split('/')[1] === field;
}

/** An operation, in a JSON patch for Secrets, whose `value` lands in or holds a secret place. */
function writesIntoSecret(map: Collection): boolean {
  const operations = map.owner?.parent;
  if (!operations || valueAt(map, 'op') === undefined || !isSecretPatchRoot(operations)) return false;
  const keys = (textAt(map, 'path') ?? '').split('/').map(unescapePointerToken);
  return keys.join('/') === '/metadata' || inSecret(keys.slice(1));
}

/** Many a word is valid base64, but hardly any decodes to text. */
function isEncodedText(text: string): boolean {
  const compact = text.replace(/\s/g, '');
  if (compact.length % 4 !== 0 || !/^[A-Za-z0-9+/]{6,}={0,2}$/.test(compact)) return false;
  return compact.endsWith('=') || /^[\s -~]+$/.test(Buffer.from(compact, 'base64').toString('latin1'));
}

export const SECRET_PLACES: readonly SecretPlace[] = [
  {
    words: ['Secret'],
    keys: ['kind'],
    matches: (map) => hasKind(map, 'Secret') && isResource(map),
    isSecret: inSecret,
    inRawText: /kind\W{1,6}Secret\b[^]*\b(string)?data\W{0,3}:|\b(string)?data\W{0,3}:[^]*kind\W{1,6}Secret\b/i,
  },
  // A part of a Secret, such as a chart or a policy completes. In a reference this finds nothing.
  {
    words: ['Secret'],
    keys: ['kind'],
    matches: (map) => hasKind(map, 'Secret'),
    isSecret: ([first = '']) => /^(string|binary)?data$/i.test(first),
  },
  {
    words: ['SecretList'],
    keys: ['kind'],
    matches: (map) => hasKind(map, 'SecretList'),
    isSecret: ([first, ...rest]) => first === 'items' && inSecret(rest),
  },
  {
    words: ['users', 'clusters'],
    keys: ['kind', 'current-context', 'users', 'clusters', 'contexts'],
    // A schema has these keys too, but as maps.
    matches: (map) => isKubeconfig(map) && (isResource(map) || valueAt(map, 'current-context')?.kind !== 'map'),
    isSecret: inKubeconfig,
    inRawText: /\busers\W{0,3}:[^]*\buser\W{0,3}:[^]*\b(token|password|client-key-data)\W{0,3}:/,
  },
  {
    words: ['secretGenerator'],
    keys: ['secretGenerator'],
    matches: (map) => valueAt(map, 'secretGenerator') !== undefined && !valueAt(map, 'secretGenerator', 'items'),
    isSecret: ([first, ...rest], text) => first === 'secretGenerator' && inGenerator(rest, text),
    inRawText: /secretGenerator\W{0,3}:[^]*literals/,
  },
  {
    words: ['SecretGenerator'],
    keys: ['kind'],
    matches: (map) => hasKind(map, 'SecretGenerator'),
    isSecret: inGenerator,
  },
  // A patch for Secrets. To kustomize, the target's kind is a pattern.
  {
    words: ['Secret'],
    keys: ['target'],
    matches: (map) => /\bSecret\b/.test(textAt(map, 'target', 'kind') ?? ''),
    isSecret: ([first, second = '']) => first === 'patch' && !/^(op|path|from)$/.test(second),
  },
  // A target with no kind, or with a pattern for it, may be a Secret.
  {
    words: ['patches'],
    keys: ['target'],
    matches: (map) => valueAt(map, 'target')?.kind === 'map' && !/^\w+$/.test(textAt(map, 'target', 'kind') ?? ''),
    isSecret: ([first, second], text) =>
      first === 'patch' &&
      second === undefined &&
      /\bdata["']?:/.test(text) &&
      text.split(/[\s"',{}]+/).some(isEncodedText),
  },
  // A patch file that a kustomization aims at Secrets. `mayHoldSecretsIn` stands in for the words.
  {
    words: [],
    keys: ['data', 'stringData'],
    matches: (map) => (valueAt(map, 'data') ?? valueAt(map, 'stringData')) !== undefined && isSecretPatchRoot(map),
    isSecret: inSecret,
  },
  { words: [], keys: ['op'], matches: writesIntoSecret, isSecret: ([first]) => first === 'value' },
  // A patch whose target is out of sight, as in an Argo CD Application elsewhere. Only a Secret has this field.
  {
    words: ['stringData'],
    keys: ['stringData'],
    matches: (map) => valueAt(map, 'stringData') !== undefined && map.owner !== undefined && !map.owner.parent,
    isSecret: ([first]) => first === 'stringData',
  },
  // An operation of a JSON patch whose target is named elsewhere. Only a Secret has this field.
  {
    words: ['/stringData'],
    keys: ['op'],
    matches: (map) => patchesField(map, 'stringData'),
    isSecret: ([first]) => first === 'value',
  },
  // A ConfigMap has this field too, but its values are rarely encoded. The words leave out the many mounts at /data.
  {
    words: ['path: /data', '"/data', "'/data"],
    keys: ['op'],
    matches: (map) => patchesField(map, 'data'),
    isSecret: ([first], text) => first === 'value' && isEncodedText(text),
  },
];
