/** One `Kind/name` of a selection. */
import { KyeditError } from '../../errors.js';
import type { Catalog } from '../../schema/catalog.js';
import { groupOf, type Resource } from '../../schema/resource.js';
import { requiredSubstring } from './required-words.js';
function globPattern(glob: string): RegExp {
  const escaped = glob.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'is');
}

const containing = (words: string[]): RegExp =>
  new RegExp(words.map((word) => word.replaceAll('.', '\\.')).join('|'), 'i');

const KIND_BY_ACTION = /^kind: .*\{\{/m;

export class Pattern {
  /** Whether it spells a kind out, with no wildcard. */
  readonly namesKind: boolean;
  private readonly kinds: RegExp[];
  private readonly group: string | undefined;
  /** For a short name such as `ks`: the groups that have it. */
  private readonly shortNameGroups: string[];
  private readonly name: RegExp | undefined;
  private readonly requiredOfName: RegExp;
  private readonly requiredOfKind: RegExp;

  constructor(text: string, catalog: Catalog) {
    const [, kind, group, name] = /^([^/.]+)(?:\.([^/]+))?(?:\/(.+))?$/s.exec(text) ?? [];
    if (!kind) throw new KyeditError('USAGE', `bad selection ${JSON.stringify(text)}; write Kind, Kind/name or */name`);
    const word = kind.toLowerCase();
    const singulars = [word.replace(/s$/, ''), word.replace(/es$/, ''), word.replace(/ies$/, 'y')];
    const kinds = [...new Set([word, ...singulars, ...catalog.kindsNamed(word)])].filter(Boolean);
    this.namesKind = !/[*?]/.test(kind);
    this.kinds = kinds.map(globPattern);
    this.shortNameGroups = catalog.groupsOfShortName(word);
    this.group = group?.toLowerCase();
    this.name = name === undefined ? undefined : globPattern(name);
    this.requiredOfName = containing([requiredSubstring(name ?? '')]);
    this.requiredOfKind = containing(kinds.map(requiredSubstring));
  }

  matches({ kind, name, apiVersion }: Resource, isOfAnyKind: boolean = false): boolean {
    if (isOfAnyKind) return !this.name || name === undefined || name.includes('{{') || this.name.test(name);
    if (kind === undefined || !this.kinds.some((pattern) => pattern.test(kind))) return false;
    if (this.group !== undefined && !`${groupOf(apiVersion)}.`.startsWith(`${this.group}.`)) return false;
    if (!this.isInShortNameGroup(apiVersion)) return false;
    return !this.name || (name !== undefined && this.name.test(name));
  }

  /** The built-in kinds have moved between groups, so among those any will do. */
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
