/** Recognises a reference by its shape, in the fields that the table lacks: those of any custom kind, and Helm values. */
import { entriesAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { QUALIFIED, type ReferenceRule } from './table.js';

/** A scalar and what stands around it. */
export interface Site {
  text: string;
  /** The key of the scalar, or of its list. */
  key: string;
  /** The key above `key`. */
  outerKey: string;
  /** The map that has `key`. */
  parent: Value | undefined;
  /** The API group of the resource, unless the scalar is among Helm values. */
  group: string | undefined;
}

/** By the last words of a key. The first match counts. */
const TYPES_BY_NOUN: [RegExp, string][] = [
  [/\bsecret$/, 'Secret'],
  [/\bconfig ?map$/, 'ConfigMap'],
  [/\bservice ?account$/, 'ServiceAccount'],
  [/\bservice$/, 'Service'],
  [/\bresource claim$/, 'ResourceClaim.resource.k8s.io'],
  [/\b(claim|pvc)$/, 'PersistentVolumeClaim'],
  [/\bstorage class$/, 'StorageClass.storage.k8s.io'],
  [/\bsnapshot class$/, 'VolumeSnapshotClass.snapshot.storage.k8s.io'],
  [/\bingress class$/, 'IngressClass.networking.k8s.io'],
  [/\bpriority class$/, 'PriorityClass.scheduling.k8s.io'],
  [/\bruntime class$/, 'RuntimeClass.node.k8s.io'],
  [/\bgateway class$/, 'GatewayClass.gateway.networking.k8s.io'],
  [/\bcluster issuer$/, 'ClusterIssuer.cert-manager.io'],
  [/\bcluster role$/, 'ClusterRole.rbac.authorization.k8s.io'],
];

/** Keys that other APIs and charts have copied, with the kind that they mean if no `kind` is beside the name. */
const TYPES_BY_KEY = new Map([
  ['parentRefs', 'Gateway.gateway.networking.k8s.io'],
  ['backendRefs', 'Service'],
  ['backendRef', 'Service'],
  ['certificateRefs', 'Secret'],
  ['issuerRef', 'Issuer.cert-manager.io'],
  ['secretStoreRef', 'SecretStore.external-secrets.io'],
]);

/** A map with other keys than these defines something, and does not just point to it. */
const POINTER_KEYS =
  /^(name|namespace|kind|type|(api)?(Version|Group)|group|uid|key|optional|items|defaultMode|port|path|weight|sectionName|create)$/;
/** Such a key holds the secret itself, a name for traces, a token's claim or a chart's own identifier just as often. */
const AMBIGUOUS_NOUNS = /^secret$|\b(client|shared|api|jwt) secret$|\bservice$|^(?!existing|.*volume).*claim$/;
const SECRET_WORDS = /secret|passw|token|credential|access_?key|api_?key/i;

export const NAMESPACE_LABEL = /^(?:\w+:)?(?:io\.kubernetes\.pod\.namespace|(?:.*\.)?kubernetes\.io\/metadata\.name)$/;
const PRINCIPAL = /^(?:spiffe:\/\/)?[^/]+\/ns\/(?<namespace>[^/]+)\/sa\/(?<name>[^/]+)$/d;
const ACCOUNT_USER = /^system:serviceaccount:(?<namespace>[^:]+):(?<name>[^:]+)$/d;
const SERVICE_HOST = /^(?<name>[a-z0-9-]+)\.(?<namespace>[a-z0-9-]+)\.svc(?:\.cluster\.local\.?)?(?::\d+)?$/d;

/** Texts that say what they name, under any key. */
const SELF_DESCRIBING: ReferenceRule[] = [
  { to: 'ServiceAccount', form: PRINCIPAL },
  { to: 'ServiceAccount', form: ACCOUNT_USER },
  { to: 'Service', form: SERVICE_HOST },
];

interface KeyMeaning {
  /** In lower case, in the singular, and without `Ref` or `Name`. */
  noun: string;
  /** The type that the noun names, as `Kind` or `Kind.group`. */
  type: string | undefined;
  isRef: boolean;
  isName: boolean;
}

const meanings = new Map<string, KeyMeaning>();

/** `tlsSecretKeyRef` and `tls_secret_name` both have the noun `tls secret`. */
export function meaningOfKey(key: string): KeyMeaning {
  const known = meanings.get(key);
  if (known) return known;
  const words = (key.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z0-9]+/g) ?? []).join(' ').toLowerCase();
  const [ending = '', ref] = / (?:(?:key )?(ref|reference)|key selector|name)s?$/.exec(words) ?? [];
  const noun = words.slice(0, words.length - ending.length).replace(/(?<!s)s$/, '');
  const type = TYPES_BY_KEY.get(key) ?? TYPES_BY_NOUN.find(([pattern]) => pattern.test(noun))?.[1];
  const meaning = { noun, type, isRef: ref !== undefined, isName: ending.startsWith(' name') };
  meanings.set(key, meaning);
  return meaning;
}

const isPointer = (map: Value | undefined): boolean =>
  entriesAt(map).every((entry) => POINTER_KEYS.test(keyText(entry) ?? ''));

const has = (map: Value | undefined, key: string): boolean => valueAt(map, key) !== undefined;

/** `shelfRef` names a kind of the resource's own group that ends in `Shelf`. */
function ownGroupRule({ noun, isRef }: KeyMeaning, group: string | undefined): ReferenceRule[] {
  return isRef && group ? [{ to: `*${noun.replaceAll(' ', '')}.${group}` }] : [];
}

/** `secretRef: {name: x}`, `{kind: Service, name: x}`, `{name: x, key: y}` and `{name: x, namespace: y}`. */
function rulesForName({ outerKey, parent, group }: Site): ReferenceRule[] {
  const meaning = meaningOfKey(outerKey);
  const isPlain = meaning.isRef || isPointer(parent);
  if (/^[A-Z]\w+$/.test(textAt(parent, 'kind') ?? '')) return [{ to: meaning.type, isTyped: true, isUnsure: !isPlain }];
  if (meaning.type) {
    const isChartsService = meaning.type === 'Service' && !meaning.isRef && !group && !has(parent, 'namespace');
    return [{ to: meaning.type, isTyped: meaning.isRef, isUnsure: !isPlain || isChartsService }];
  }
  // A volume, as some charts write it: `{type: configMap, name: x}`.
  const volume = /^(secret|configMap)$/.exec(textAt(parent, 'type') ?? '');
  if (volume) return [{ to: meaningOfKey(volume[0]).type }];
  if (has(parent, 'key') && isPlain) {
    if (SECRET_WORDS.test(`${outerKey} ${textAt(parent, 'key')}`)) return [{ to: 'Secret' }];
    return ['Secret', 'ConfigMap'].map((to) => ({ to, isUnsure: true }));
  }
  const own = ownGroupRule(meaning, group);
  return own.length === 0 && has(parent, 'namespace') && isPlain ? [{ to: '*.*', isUnsure: true }] : own;
}

/** `existingSecret: x`, `claimName: x` and `shelfRef: x`, each also with `namespace/x`. */
function rulesForKey({ key, parent, group }: Site): ReferenceRule[] {
  const meaning = meaningOfKey(key);
  const { noun, type, isRef, isName } = meaning;
  const stem = key.replace(/(Name|Ref)$/, '');
  const rules = type ? [{ to: type }] : ownGroupRule(meaning, group);
  if (rules.length === 0) return [];
  const isService = type === 'Service';
  const isClear = isService ? isRef || has(parent, `${stem}Port`) : isRef || isName || !AMBIGUOUS_NOUNS.test(noun);
  const namespaceKey = [`${stem}Namespace`, 'namespace'].find((other) => has(parent, other));
  return rules.map((rule) => ({ ...rule, form: QUALIFIED, namespaceKey, isUnsure: !isClear }));
}

function isNamespaceName({ key, outerKey, parent }: Site): boolean {
  if (key === 'values') return NAMESPACE_LABEL.test(textAt(parent, 'key') ?? '');
  if (key === 'matchNames') return outerKey === 'namespaceSelector';
  return NAMESPACE_LABEL.test(key) || /^(target|watch|release|destination)Namespaces?$/.test(key);
}

/** The ways in which a scalar may be a reference. */
export function rulesByShape(site: Site): ReferenceRule[] {
  const { text, key, parent } = site;
  if (text === 'true' || text === 'false') return [];
  const described = SELF_DESCRIBING.find(({ form }) => form?.test(text));
  if (described) return [described];
  if (isNamespaceName(site)) return [{ to: 'Namespace' }];
  // The keys of annotations, of files and of environment variables follow no convention.
  if (!/^[a-z][\w-]*$/.test(key)) return [];
  const rules = key === 'name' ? rulesForName(site) : rulesForKey(site);
  const isMadeHere = rules.length > 0 && textAt(parent, 'create') === 'true';
  return isMadeHere ? rules.map((rule) => ({ ...rule, isUnsure: true })) : rules;
}
