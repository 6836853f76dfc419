/** Finds the old name where it may mean the object, but no table can say so: in host names, arguments and values. */
import { dirname } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { foldersUpFrom } from '../../files/search.js';
import { candidatesAmong, hasOneAt } from '../../references/candidates.js';
import { describeDefinition, filePathOf, type Body, type DefinedObject, type Names } from '../../references/names.js';
import {
  keyOf,
  locationOf,
  scalarsIn,
  nodeAtLocation,
  type KnownFile,
  type NodeWithPath,
} from '../../references/occurrences.js';
import { isClusterWide, isSameType, type ObjectType } from '../../schema/references/index.js';
import { isKindPattern } from '../../schema/references/kinds.js';
import type { Note } from '../../support/errors.js';
import { itemsAt, textAt } from '../../yaml/lookup.js';
import { hintsAt, mayBeName } from './bare-names.js';
import { computedNameWarnings } from './computed-names.js';
import { objectsDerivedFrom, usesOfDerived, type DerivedObject } from './derived-objects.js';
import { Patterns } from './mention-patterns.js';

/** What is renamed. For a namespace, there may be no `objects`. */
export interface Renamed {
  type: ObjectType;
  name: string;
  objects: readonly DefinedObject[];
  /** The sure references to what an operator names after the objects change too, and so need no warning. */
  followsDerived?: boolean;
}

interface Search {
  renamed: Renamed;
  patterns: Patterns;
  /** How a warning names the object. */
  subject: string;
  /** The bare name is just as much that of the object's maker. */
  isHostOnly: boolean;
}

/** A value under these is a name of its own, however much it looks like the object's. */
const OWN_NAMES = /labels$|^(selector|image|images|repository|description|status|sops|openAPIV3Schema)$/i;
const FILE_KEYS = /^(resources|components|bases|path)$/;

/** A controller's label for what belongs to an object, as in `cnpg.io/cluster` or `example.io/owning-gateway-name`. */
function isLabelFor(kind: string, key: string): boolean {
  const [, own] = key.split('/');
  return (
    own !== undefined &&
    own
      .toLowerCase()
      .replace(/[-_.]|name$/g, '')
      .endsWith(kind.toLowerCase())
  );
}

/** Describes the value, if a bare name in such a value may mean an object. */
function describeMention(
  { tree }: NodeWithPath,
  keys: string[],
  { type }: Body,
  isHinted: boolean,
): string | undefined {
  const has = (pattern: RegExp): boolean => keys.some((key) => pattern.test(key));
  if (has(/^(args|command|extraArgs)$/)) return 'an argument';
  if (has(/^(env|extraEnv)$/) && keys.at(-1) !== 'name' && !has(/^valueFrom$/)) return 'an env value';
  if (has(/^values(Inline|Object)?$/) && !has(/^matchExpressions$/)) return 'a Helm value';
  if (!type && /values/i.test(tree.file.name)) return 'a Helm value';
  if (has(/^annotations$/)) return 'an annotation';
  if (has(/^(data|stringData|literals)$/) && !type?.group) return 'a value';
  if (has(/^(patch|substitute)$/)) return 'a value';
  const isCustom = type?.group !== '' && !/^(rbac|networking)\b.*\.k8s\.io$/.test(type?.group ?? '');
  const isNaming =
    isHinted || /Refs?( name)?$|[a-z]Names?$/.test(keys.slice(keys.at(-1) === 'name' ? -2 : -1).join(' '));
  return isCustom && isNaming ? 'a field' : undefined;
}

/** What the YAML around a value calls it: its key, with the key, `kind`, env name or flag that gives that key its sense. */
function labelOf({ tree, route }: NodeWithPath, keys: string[]): string {
  const parent = nodeAtLocation({ tree, route: route.slice(0, -1) }).value;
  const [last, key = ''] = [route.at(-1), keys.at(-1)];
  if (last === 'value') return textAt(parent, 'name') ?? key;
  if (last === 'name') return textAt(parent, 'kind') ?? `${keys.at(-2) ?? ''} name`;
  const flag = typeof last === 'number' ? textAt(itemsAt(parent)[last - 1]) : undefined;
  if (flag && /^(args|command|extraArgs)$/.test(key)) return flag.includes('=') ? key : flag;
  // In `priorityClassNames: {mgr: high}`, the outer key says more.
  return /Names$/.test(keys.at(-2) ?? '') ? `${keys.at(-2)} ${key}` : key;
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

/** Whether the file belongs to the object's own app: one is in the other's folder, or its generator builds the object. */
function isInSameApp({ about }: KnownFile, objects: readonly DefinedObject[]): boolean {
  const { path, repository } = about;
  if (path === undefined) return true;
  const readers = repository.entriesNaming(path).map(({ kustomization }) => kustomization);
  return objects.some(
    (object) =>
      foldersUpFrom(dirname(path)).includes(dirname(filePathOf(object))) ||
      object.placements.some(({ chain }) => readers.some((reader) => chain.includes(reader))),
  );
}

/** For a line with the key `name`: the `kind` beside it, or else the key that it is under. */
function labelOfLine(lines: readonly string[], index: number): string {
  const depth = /^[\s-]*(?=name:)/.exec(lines[index] ?? '')?.[0].length;
  if (depth === undefined) return '';
  for (let at = index - 1; at >= 0; at--) {
    const [, indent = '', key, value = ''] = /^([\s-]*)(\w+):\s*(\w*)/.exec(lines[at] ?? '') ?? [];
    if (key === 'kind' && indent.length === depth) return `${value} `;
    if (key && indent.length < depth) return `${key} `;
  }
  return '';
}

function inText(file: KnownFile, { patterns, subject, renamed, isHostOnly }: Search): Note[] {
  const { name, text, about } = file;
  const sort = about.isData() ? "a generator's file" : 'a template';
  const isSameApp = isInSameApp(file, renamed.objects);
  const lines = text.split('\n');
  return lines.flatMap((line, index) => {
    // Labels, and a chart's own helpers, bear its name everywhere.
    if (/^\s*(#|(app|release|chart|component|image|[\w.]+\/[\w-]+):\s)/.test(line)) return [];
    const isName = (offset: number): boolean =>
      mayBeName(renamed.type.kind, renamed.name, { label: labelOfLine(lines, index), text: line, offset, isSameApp });
    const [offset] = [
      ...offsetsOf(patterns.qualified, line),
      ...offsetsOf(patterns.host, line),
      ...(isHostOnly ? [] : offsetsOf(patterns.word, line).filter(isName)),
    ];
    if (offset === undefined) return [];
    return noteFor('name-mentioned', leftIn(sort, subject), { file: name, line: index + 1, column: offset + 1 });
  });
}

/** Never quotes the value, which may be a secret. */
const leftIn = (sort: string, subject: string): string =>
  `left as it is: ${sort} that may name ${subject}; change it if it does`;

function mentionsOf(renamed: Renamed, names: Names, subject: string, isHostOnly: boolean): Note[] {
  const { type, name } = renamed;
  const patterns = new Patterns(type.kind, name, renamed.objects);
  // A kind that is only guessed from a key explains the value for no other kind.
  const uses = names.uses.filter(({ types }) =>
    types.every((one) => !isKindPattern(one.kind) || isSameType(one, type)),
  );
  const occurrences = [...names.definitions, ...uses]
    .map(({ occurrence }) => occurrence)
    .concat(names.namespaces)
    .filter((occurrence) => !occurrence.isInComment && !(type.kind === 'Namespace' && occurrence.name.includes('${')));
  const holdsName = (text: string): boolean => text.toLowerCase().replaceAll('_', '-').includes(name.toLowerCase());
  const explained = new Set([...occurrences, ...names.openedStrings].filter(({ text }) => holdsName(text)).map(keyOf));
  const isRenamed = new Set(renamed.objects);
  const sameNamed = names.definitions.filter(
    (one) => one.occurrence.name === name && isSameType(one.type, type) && !isRenamed.has(one),
  );
  const isWithinReach = reachTest(renamed, sameNamed);
  const notes = names.texts
    .filter(({ text }) => holdsName(text))
    .flatMap((file) => inText(file, { renamed, patterns, subject, isHostOnly }));
  const files = new Set(names.bodies.map(({ place }) => place.tree.file));
  const spelling = new Set([...files].filter(({ text }) => holdsName(text)));
  for (const body of names.bodies) {
    if (body.type?.kind === 'CustomResourceDefinition' || !spelling.has(body.place.tree.file)) continue;
    let isNear: boolean | undefined;
    const root = nodeAtLocation(body.place);
    for (const located of scalarsIn(root)) {
      const text = textAt(located.value) ?? '';
      if (patterns.key.test(String(located.route.at(-1))))
        notes.push(noteFor('name-mentioned', leftIn('a key', subject), locationOf(located)));
      if (!holdsName(text) || explained.has(keyOf(located))) continue;
      const keys = keysTo(located, root);
      const isLabel = isLabelFor(type.kind, keys.at(-1) ?? '');
      if (!isLabel && (keys.some((key) => OWN_NAMES.test(key)) || FILE_KEYS.test(keys.at(-1) ?? ''))) continue;
      isNear ??= isWithinReach(body);
      const label = labelOf(located, keys);
      const described = isLabel
        ? 'a label or annotation'
        : describeMention(located, keys, body, hintsAt(type.kind, label));
      const sort = isHostOnly ? undefined : described;
      const isSameApp = isInSameApp(located.tree.file, renamed.objects);
      const isProgram = keys.at(-1) === 'command' && located.route.at(-1) === 0 && text === name;
      const isName = (offset: number): boolean =>
        isLabel || (!isProgram && mayBeName(type.kind, name, { label, text, offset, isSameApp }));
      const asHost = /^(Service|StatefulSet|Namespace)$/.test(type.kind) ? 'a host name' : (sort ?? 'a value');
      const found = [
        ...offsetsOf(patterns.qualified, text).map((offset) => ({ offset, sort: asHost })),
        ...offsetsOf(isNear ? patterns.host : undefined, text).map((offset) => ({ offset, sort: asHost })),
        ...(sort && isNear
          ? offsetsOf(patterns.word, text)
              .filter(isName)
              .map((offset) => ({ offset, sort }))
          : []),
      ];
      for (const one of found)
        notes.push(noteFor('name-mentioned', leftIn(one.sort, subject), locationOf(located, one.offset)));
    }
  }
  return notes;
}

function derivedWarnings(derived: DerivedObject, names: Names, isFollowed: boolean): Note[] {
  const { definition, maker, isUnsure } = derived;
  const { type, occurrence } = definition;
  const subject = `${describeDefinition(definition)}, which ${describeDefinition(maker)} ${isUnsure ? 'may make' : 'makes'}`;
  const uses = isFollowed && !isUnsure ? [] : usesOfDerived(derived, names);
  const hosts =
    type.kind === 'Service'
      ? mentionsOf({ type, name: occurrence.name, objects: [definition] }, names, subject, true)
      : [];
  return [
    ...uses.map((use) => noteFor('name-mentioned', leftIn('a field', subject), locationOf(use.occurrence))),
    ...hosts,
  ];
}

export function mentionWarnings(renamed: Renamed, names: Names): Note[] {
  const { type, name, objects, followsDerived = false } = renamed;
  return [
    ...mentionsOf(renamed, names, `${type.kind}/${name}`, false),
    ...computedNameWarnings(objects, names),
    ...objectsDerivedFrom(objects, names).flatMap((derived) => derivedWarnings(derived, names, followsDerived)),
  ];
}
