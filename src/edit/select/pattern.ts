/** One `Kind/name` of a selection. */
import type { Catalog } from '../../schema/catalog.js';
import { groupOf, type Resource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { matchesGlob } from '../../support/glob-match.js';
import type { FormerNames } from '../../yaml/source.js';
import { requiredSubstring } from './required-words.js';

const containing = (words: string[]): RegExp =>
  new RegExp(words.map((word) => word.replaceAll('.', '\\.')).join('|'), 'i');

const KIND_BY_ACTION = /^kind: .*\{\{/m;

/** Spellings of other tools, which would match nothing. */
const FOREIGN_PATTERNS: [RegExp, string][] = [
  [/^[^/]*=/, 'write Kind or Kind/name; labels and conditions have their own options'],
  [/^[^/]*[^\w*?./-]/, 'write Kind, Kind/name or */name, with commas between several'],
  [/^([^/]+\/)?v\d+((alpha|beta)\d+)?\/[^/]/, 'leave out the version, and write Kind or Kind.group'],
  [/^all$/i, 'write * for every kind'],
];

function refuse(text: string, hint: string): never {
  throw new KyeditError('USAGE', `bad selection ${JSON.stringify(text)}; ${hint}`);
}

/** The patterns of `cm,svc` or `cm/a,svc/b`, as kubectl takes them. */
export function splitPatterns(text: string): string[] {
  const parts = text.split(',').map((part) => part.trim());
  if (parts.length === 1) return parts;
  const included = parts.filter((part) => !part.startsWith('!'));
  if (parts[0]!.startsWith('!') && included.length > 0) {
    refuse(text, `to leave all of them out, write ${parts.map((part) => part.replace(/^!?/, '!')).join(',')}`);
  }
  const named = included.filter((part) => part.includes('/'));
  if (named.length > 0 && named.length < included.length) refuse(text, 'write Kind,Kind or Kind/name,Kind/name');
  return parts;
}

/** Only a resource of a build has any. */
export function formerNamesOf({ document, entry }: Resource): FormerNames | undefined {
  return entry === document.holder ? document.source.options.formerNamesOf?.(document.index) : undefined;
}

export class Pattern {
  /** Whether it spells a kind out, with no wildcard. */
  readonly namesKind: boolean;
  /** The kind as it was typed. */
  readonly kindText: string;
  readonly name: string | undefined;
  private readonly kinds: string[];
  private readonly group: string | undefined;
  /** For a short name such as `ks`: the groups that have it. */
  private readonly shortNameGroups: string[];
  private readonly requiredOfName: RegExp;
  private readonly requiredOfKind: RegExp;

  constructor(
    readonly text: string,
    catalog: Catalog,
  ) {
    const hint = FOREIGN_PATTERNS.find(([pattern]) => pattern.test(text))?.[1];
    if (hint) refuse(text, hint);
    const [, kind, group, name] = /^([^/.]+)(?:\.([^/]+))?(?:\/(.+))?$/s.exec(text) ?? [];
    if (!kind) refuse(text, 'write Kind, Kind/name or */name');
    const word = kind.toLowerCase();
    const singulars = [word.replace(/s$/, ''), word.replace(/es$/, ''), word.replace(/ies$/, 'y')];
    const kinds = [...new Set([word, ...singulars, ...catalog.kindsNamed(word)])].filter(Boolean);
    this.namesKind = !/[*?]/.test(kind);
    this.kindText = kind;
    this.kinds = kinds;
    this.shortNameGroups = catalog.groupsOfShortName(word);
    // kubectl also takes `deployments.v1.apps`.
    this.group = group?.toLowerCase().replace(/^v\d+((alpha|beta)\d+)?\./, '');
    this.name = name;
    this.requiredOfName = containing([requiredSubstring(name ?? '')]);
    this.requiredOfKind = containing(kinds.map(requiredSubstring));
  }

  matches(resource: Resource, isOfAnyKind: boolean = false): boolean {
    const { kind, name, apiVersion } = resource;
    if (isOfAnyKind) return !this.name || name === undefined || name.includes('{{') || matchesGlob(this.name, name);
    if (kind === undefined || !this.matchesKind(kind)) return false;
    if (this.group !== undefined && !`${groupOf(apiVersion)}.`.startsWith(`${this.group}.`)) return false;
    if (!this.isInShortNameGroup(apiVersion)) return false;
    const glob = this.name;
    if (!glob || (name !== undefined && matchesGlob(glob, name))) return true;
    return formerNamesOf(resource)?.names.some((former) => matchesGlob(glob, former)) ?? false;
  }

  matchesKind(kind: string): boolean {
    return this.kinds.some((glob) => matchesGlob(glob, kind));
  }

  /** The built-in kinds have moved between groups, so any built-in group matches. */
  private isInShortNameGroup(apiVersion: string | undefined): boolean {
    const groups = this.shortNameGroups;
    if (groups.length === 0 || apiVersion === undefined || apiVersion.includes('{{')) return true;
    const group = groupOf(apiVersion);
    return (
      groups.includes(group) ||
      (!group.includes('.') && groups.some((own) => !own.includes('.') || own.endsWith('.k8s.io')))
    );
  }

  mayMatchIn(text: string): boolean {
    if (this.requiredOfName.test(text) && this.requiredOfKind.test(text)) return true;
    return text.includes('{{') && KIND_BY_ACTION.test(text);
  }
}
