/** Finds the old name where it may mean the object, but no table can say so: in host names, arguments and values. */
import { noteFor } from '../../diagnostics/note.js';
import { candidatesAmong, hasOneAt } from '../../references/candidates.js';
import type { Body, DefinedObject, Names } from '../../references/names.js';
import {
  keyOf,
  locationOf,
  scalarsIn,
  nodeAtLocation,
  type KnownFile,
  type NodeWithPath,
} from '../../references/occurrences.js';
import { affixed } from '../../repository/placements.js';
import { isClusterWide, isSameType, type ObjectType } from '../../schema/references/index.js';
import type { Note } from '../../support/errors.js';
import { escapeInRegExp } from '../../support/messages.js';
import { textAt } from '../../yaml/lookup.js';

/** What is renamed. For a namespace, there may be no `objects`. */
export interface Renamed {
  type: ObjectType;
  name: string;
  objects: readonly DefinedObject[];
}

const STARTS = String.raw`(?<![\w.-])`;
const ENDS = String.raw`(?![\w-]|\.\w)`;
/** A label of a host name, or what a build or a pod turns into one. */
const LABEL = String.raw`(?:[a-z0-9-]+|\$[({][^)}]*[)}]|\{\{.*?\}\})`;
/** A pattern that lists more is slow. An object that is in so many counts as being in any. */
const MOST_NAMESPACES = 500;

/** A value under these is a name of its own, however much it looks like the object's. */
const OWN_NAMES = /labels$|^(selector|image|images|repository|description|status|sops|openAPIV3Schema)$/i;
const FILE_KEYS = /^(resources|components|bases|path)$/;
const KIND_HINTS: Record<string, RegExp> = {
  Secret: /secret/i,
  ConfigMap: /configmap/i,
  ServiceAccount: /serviceaccount/i,
  PersistentVolumeClaim: /claim|pvc/i,
  Namespace: /namespace/i,
};
/** The kinds that charts and operators take by name, with no word of the kind. */
const OFTEN_NAMED = /^(Secret|ConfigMap|Service|PersistentVolumeClaim|Namespace|Gateway)$|(Class|Issuer|Store)$/;

class Patterns {
  /** Forms that hold from any namespace. */
  readonly qualified: RegExp;
  readonly host: RegExp | undefined;
  readonly word: RegExp;

  constructor({ type: { kind }, name, objects }: Renamed) {
    const placements = objects.flatMap((one) => one.placements);
    const spellings = new Set([name, ...placements.flatMap(({ affixes }) => affixes.map((one) => affixed(name, one)))]);
    const any = `(?:${[...spellings].map(escapeInRegExp).join('|')})`;
    const namespaces = [...new Set(placements.flatMap((one) => one.namespaces))];
    const known = namespaces.length > MOST_NAMESPACES ? [LABEL] : namespaces.map(escapeInRegExp);
    const isOpen = placements.some(({ namespace }) => namespace === undefined);
    const inKnown = `(?:${[...known, String.raw`\$[({][^)}]*[)}]`, String.raw`\{\{.*?\}\}`].join('|')})`;
    const namespace = isOpen ? LABEL : inKnown;
    // Between more slashes, it is a part of a path.
    const forms = [`${STARTS}(?<!/)${inKnown}/${any}${ENDS}(?!/)`];
    if (kind === 'Service') {
      forms.push(String.raw`(?<![\w-])${any}\.(?:${namespace}\.svc\b|${inKnown}${ENDS}|${namespace}:\d)`);
      if (isOpen) forms.push(String.raw`(?<=//)${any}\.${LABEL}${ENDS}`);
      const variable = escapeInRegExp(name.toUpperCase().replaceAll('-', '_'));
      this.host = new RegExp(
        String.raw`(?<=//|@|-\d\.)${any}${ENDS}|(?<![\w./-])${any}:(?:\d|\$[({])|\b${variable}_SERVICE_(?:HOST|PORT)`,
        'g',
      );
    } else if (kind === 'StatefulSet') forms.push(String.raw`${STARTS}${any}-\d+\.[a-z]`);
    else if (kind === 'ServiceAccount') forms.push(`system:serviceaccount:${namespace}:${any}${ENDS}`);
    else if (kind === 'Namespace') {
      forms[0] = String.raw`(?<=[\w)}]\.)${any}(?:\.svc\b|:\d)|(?<=//[\w-]+\.)${any}${ENDS}|(?<=serviceaccounts?:)${any}${ENDS}`;
    }
    this.qualified = new RegExp(forms.join('|'), 'g');
    const before = String.raw`(?<=^|[\s="',([]|\b(?:${kind.toLowerCase().slice(0, 3)}[a-z]*|cm|svc|sts|ds|sa|pvc)/)`;
    const after = kind === 'Namespace' ? String.raw`(?=$|[\s"',;)\]}/])` : String.raw`(?=$|[\s"',;)\]}])`;
    this.word = new RegExp(before + any + after, 'g');
  }
}

/** Describes the value, if a bare name in such a value may mean the object. */
function describeMention(
  { tree, route }: NodeWithPath,
  keys: string[],
  { type }: Body,
  kind: string,
): string | undefined {
  const has = (pattern: RegExp): boolean => keys.some((key) => pattern.test(key));
  const stated =
    keys.at(-1) === 'name' ? textAt(nodeAtLocation({ tree, route: route.slice(0, -1) }).value, 'kind') : undefined;
  if (has(/^(args|command|extraArgs)$/)) return 'an argument';
  if (has(/^(env|extraEnv)$/) && keys.at(-1) !== 'name' && !has(/^valueFrom$/)) return 'an env value';
  if (stated !== undefined && stated.toLowerCase() !== kind.toLowerCase()) return undefined;
  const near = keys.slice(keys.at(-1) === 'name' ? -2 : -1).join(' ');
  const hinted = Object.keys(KIND_HINTS).filter((other) => KIND_HINTS[other]?.test(near));
  if (hinted.length > 0 && !hinted.includes(kind)) return undefined;
  const isHinted = stated !== undefined || hinted.length > 0 || near.toLowerCase().includes(kind.toLowerCase());
  if (!isHinted && !OFTEN_NAMED.test(kind) && !/Refs? name$/.test(near)) return undefined;
  if (has(/^values(Inline|Object)?$/) && !has(/^matchExpressions$/)) return 'a Helm value';
  if (!type && /values/i.test(tree.file.name)) return 'a Helm value';
  if (has(/^annotations$/)) return 'an annotation';
  if (has(/^(data|stringData|literals|substitute)$/) && !type?.group) return 'a value';
  if (has(/^(patch|substitute)$/)) return 'a value';
  if (has(/^namespaceSelector$/)) return kind === 'Namespace' ? 'a selector' : undefined;
  const isCustom = type?.group !== '' && !/^(rbac|networking)\b.*\.k8s\.io$/.test(type?.group ?? '');
  const isNaming = isHinted || /Refs?( name)?$|[a-z]Names?$|^(host|address|server|backend)/.test(near);
  return isCustom && isNaming ? 'a field' : undefined;
}

/** Whether a name without a namespace can mean the object there. */
function reachTest({ type, objects }: Renamed, sameNamed: DefinedObject[]): (body: Body) => boolean {
  const [ours, theirs] = [candidatesAmong(objects), candidatesAmong(sameNamed)];
  const namespaces = new Set(ours.items.map(({ there }) => there.namespace));
  return ({ placements, place }) =>
    placements.length === 0 ||
    objects.length === 0 ||
    placements.some((here) => {
      if (hasOneAt(here, place.tree.file, theirs) && !hasOneAt(here, place.tree.file, ours)) return false;
      if (isClusterWide(type) || here.namespace === undefined) return true;
      return namespaces.has(here.namespace) || namespaces.has(undefined);
    });
}

const offsetsOf = (pattern: RegExp | undefined, text: string): number[] =>
  pattern ? [...text.matchAll(pattern)].map(({ index }) => index) : [];

/** The keys that lead to a value from `located`. In a JSON patch, the keys of the `path` come first. */
function keysTo({ route }: NodeWithPath, located: NodeWithPath): string[] {
  const [first, second] = route.slice(located.route.length);
  const operation =
    located.value.kind === 'seq' && typeof first === 'number' ? located.value.entries[first] : undefined;
  const pointer = second === 'value' ? textAt(operation?.value, 'path') : undefined;
  const steps = route.slice(located.route.length + (pointer === undefined ? 0 : 2));
  return [...(pointer?.split('/') ?? []), ...steps].map(String).filter((key) => !/^(\d*|-)$/.test(key));
}

function inText({ name, text, about }: KnownFile, patterns: Patterns, subject: string): Note[] {
  const sort = about.isData() ? "a generator's file" : 'a template';
  return text.split('\n').flatMap((line, index) => {
    // Labels, and a chart's own helpers, bear its name everywhere.
    if (/^\s*(#|(app|release|chart|component|[\w.]+\/[\w-]+):\s)/.test(line)) return [];
    const [offset] = [patterns.qualified, patterns.host, patterns.word].flatMap((pattern) => offsetsOf(pattern, line));
    if (offset === undefined) return [];
    return noteFor('name-mentioned', leftIn(sort, subject), { file: name, line: index + 1, column: offset + 1 });
  });
}

/** Never quotes the value, which may be a secret. */
const leftIn = (sort: string, subject: string): string =>
  `left as it is: ${sort} that may name ${subject}; change it if it does`;

export function mentionWarnings(renamed: Renamed, names: Names): Note[] {
  const { type, name } = renamed;
  const subject = `${type.kind}/${name}`;
  const patterns = new Patterns(renamed);
  const occurrences = [...names.definitions, ...names.uses]
    .map(({ occurrence }) => occurrence)
    .concat(names.namespaces);
  const holdsName = (text: string): boolean => text.toLowerCase().replaceAll('_', '-').includes(name.toLowerCase());
  const explained = new Set([...occurrences, ...names.openedStrings].filter(({ text }) => holdsName(text)).map(keyOf));
  const isRenamed = new Set(renamed.objects);
  const sameNamed = names.definitions.filter(
    (one) => one.occurrence.name === name && isSameType(one.type, type) && !isRenamed.has(one),
  );
  const isWithinReach = reachTest(renamed, sameNamed);
  const notes = names.texts.flatMap((file) => inText(file, patterns, subject));
  for (const body of names.bodies) {
    if (body.type?.kind === 'CustomResourceDefinition') continue;
    let isNear: boolean | undefined;
    const root = nodeAtLocation(body.place);
    for (const located of scalarsIn(root)) {
      const text = textAt(located.value) ?? '';
      if (!holdsName(text) || explained.has(keyOf(located))) continue;
      const keys = keysTo(located, root);
      if (keys.some((key) => OWN_NAMES.test(key)) || FILE_KEYS.test(keys.at(-1) ?? '')) continue;
      isNear ??= isWithinReach(body);
      const sort = describeMention(located, keys, body, type.kind);
      const asHost = /^(Service|StatefulSet|Namespace)$/.test(type.kind) ? 'a host name' : (sort ?? 'a value');
      const found = [
        ...offsetsOf(patterns.qualified, text).map((offset) => ({ offset, sort: asHost })),
        ...offsetsOf(isNear ? patterns.host : undefined, text).map((offset) => ({ offset, sort: asHost })),
        ...(sort && isNear ? offsetsOf(patterns.word, text).map((offset) => ({ offset, sort })) : []),
      ];
      for (const one of found)
        notes.push(noteFor('name-mentioned', leftIn(one.sort, subject), locationOf(located, one.offset)));
    }
  }
  return notes;
}
