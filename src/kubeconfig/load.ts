/** Finds and merges kubeconfigs as kubectl does. */
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { readTextFile, type TextFile } from '../files/read.js';
import { caseless, IS_WINDOWS } from '../files/windows.js';
import { KyeditError } from '../support/errors.js';
import { choicesFor } from '../support/messages.js';
import { isAbsent, textAt, valueAt } from '../yaml/lookup.js';
import { deref, type Value } from '../yaml/nodes.js';
import { describeType, typeOf } from '../yaml/scalars.js';
import { Source, type Document } from '../yaml/source.js';
import { kubeFolder } from './home.js';

/** Each names a list and the body of its entries: `clusters: [{name: a, cluster: {...}}]`. */
export const SECTIONS = ['cluster', 'user', 'context'] as const;
export type Section = (typeof SECTIONS)[number];

export interface ConfigFile extends TextFile {
  document: Document;
}

export interface NamedEntry {
  section: Section;
  name: string;
  file: ConfigFile;
  /** The whole item of the list. */
  item: Value;
  /** What is under the item's `cluster`, `user` or `context`. */
  body: Value | undefined;
}

/** `--kubeconfig`, else the list in `KUBECONFIG`, else `~/.kube/config`. */
export function kubeconfigPaths(explicit?: string): string[] {
  if (explicit !== undefined) return [explicit];
  const list = process.env.KUBECONFIG ?? '';
  // cmd's `set` keeps quotes in a value, and kubectl drops them.
  const listed = IS_WINDOWS
    ? (list.match(/(?:"[^"]*"?|[^";])+/g) ?? []).map((path) => path.replaceAll('"', ''))
    : list.split(delimiter);
  const keys = listed.map((path) => caseless(resolve(path)));
  const unique = listed.filter((path, at) => path !== '' && keys.indexOf(caseless(resolve(path))) === at);
  return unique.length > 0 ? unique : [join(kubeFolder(), 'config')];
}

export function parseConfigFile(file: TextFile): ConfigFile {
  const source = new Source(file.text, { file: file.name, format: 'yaml' });
  const documents = [...source.documents()];
  const document = documents.find(({ root }) => !isAbsent(root)) ?? documents[0]!;
  const { root } = document;
  const kind = textAt(root, 'kind') ?? 'Config';
  if (!isAbsent(root) && (root.kind !== 'map' || kind !== 'Config')) {
    throw document.error(
      'WRONG_KIND',
      `this is not a kubeconfig but ${describeType(root.kind === 'map' ? kind : typeOf(root))}`,
      root,
    );
  }
  return { ...file, document };
}

/** A file's entries in one section. What kubectl refuses to load is refused here. */
export function entriesOf(file: ConfigFile, section: Section): NamedEntry[] {
  const { document } = file;
  const list = valueAt(document.root, `${section}s`);
  if (!list || isAbsent(list)) return [];
  if (list.kind !== 'seq') throw document.error('WRONG_TYPE', `${section}s has to be a list`, list);
  const seen = new Map<string, Value>();
  return list.entries.map((entry) => {
    const item = deref(entry.value);
    const name = valueAt(item, 'name');
    if (!name || typeOf(name) !== 'string') {
      throw document.error('WRONG_TYPE', `each ${section} needs a name that is a string; quote a number`, name ?? item);
    }
    const text = textAt(name) ?? '';
    const earlier = seen.get(text);
    if (earlier) {
      const reason = `the ${section} ${text} is also on line ${document.locationOf(earlier).line}; remove or rename either entry`;
      throw document.error('DUPLICATE_KEY', reason, name);
    }
    seen.set(text, name);
    return { section, name: text, file, item, body: valueAt(item, section) };
  });
}

/** The merged view of a list of files. The first file to define a name, or a current context, wins. */
export class Kubeconfig {
  readonly entries: NamedEntry[];
  /** By section and name. */
  private readonly winners: Map<string, NamedEntry>;

  /** `files` has a file for each of `paths` that exists. */
  constructor(
    readonly paths: readonly string[],
    readonly files: readonly ConfigFile[],
  ) {
    this.entries = files.flatMap((file) => SECTIONS.flatMap((section) => entriesOf(file, section)));
    this.winners = new Map(this.entries.toReversed().map((entry) => [`${entry.section} ${entry.name}`, entry]));
  }

  /** A missing file is skipped, unless it was named and `mustExist`. */
  static load(explicit?: string, mustExist: boolean = true): Kubeconfig {
    const paths = kubeconfigPaths(explicit);
    const present = paths.filter((path) => (explicit !== undefined && mustExist) || existsSync(path));
    return new Kubeconfig(paths, present.map(readTextFile).map(parseConfigFile));
  }

  get currentContext(): string | undefined {
    return this.files.map(({ document }) => textAt(document.root, 'current-context')).find(Boolean);
  }

  /** Includes the entries that an earlier file shadows. */
  everyEntry(section: Section): NamedEntry[] {
    return this.entries.filter((entry) => entry.section === section);
  }

  visible(section: Section): NamedEntry[] {
    return this.everyEntry(section).filter((entry) => this.find(section, entry.name) === entry);
  }

  require(section: Section, name: string): NamedEntry {
    const entry = this.find(section, name);
    if (entry) return entry;
    const names = this.visible(section).map((known) => known.name);
    throw new KyeditError(
      'NOT_FOUND',
      `there is no ${section} ${name}${choicesFor(name, names) || ` in ${this.paths.join(' or ')}`}`,
    );
  }

  /** With no name, or with `.`, the current context. */
  context(name: string = '.'): NamedEntry {
    const wanted = name === '.' && !this.find('context', name) ? this.currentContext : name;
    if (wanted === undefined) {
      throw new KyeditError('NOT_FOUND', 'there is no current context; name a context, or run contexts use');
    }
    return this.require('context', wanted);
  }

  find(section: Section, name: string | undefined): NamedEntry | undefined {
    return name === undefined ? undefined : this.winners.get(`${section} ${name}`);
  }
}
