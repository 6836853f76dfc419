/** Brings the entries of other kubeconfigs in. */
import { FIELD_WORDING, type Wording } from '../options/wording.js';
import { KyeditError } from '../support/errors.js';
import { listed } from '../support/messages.js';
import { copyOf, mapNode, sameData, Verbatim } from '../yaml/data.js';
import { entriesAt, keyText, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { withAbsolutePaths, withPathsFor } from './file-references.js';
import { entriesOf, SECTIONS, type ConfigFile, type NamedEntry, type Section } from './load.js';
import { pathTo, type Plan } from './plan.js';

export const CLASH_POLICIES = ['fail', 'skip', 'replace', 'rename'] as const;
export type ClashPolicy = (typeof CLASH_POLICIES)[number];

/** An existing or newly imported entry. `body` has absolute paths, so that equal bodies refer to the same files. */
interface Known {
  file: ConfigFile;
  body: Value;
}

class Importer {
  readonly clashes: string[] = [];
  private readonly known = new Map<string, Known>();

  constructor(
    private readonly plan: Plan,
    private readonly policy: ClashPolicy,
  ) {
    for (const entry of plan.config.entries.toReversed()) {
      this.known.set(`${entry.section} ${entry.name}`, { file: entry.file, body: withAbsolutePaths(entry) });
    }
  }

  /** Returns the name that the file's current context has afterwards. */
  importFile(file: ConfigFile): string | undefined {
    /** What became of each entry: its name here, or null if it was skipped. */
    const outcomes = new Map<string, string | null>();
    const entries = SECTIONS.flatMap((section) => entriesOf(file, section));
    if (entries.length === 0) this.plan.report('nothing-to-do', `${file.name} has no clusters, users or contexts`);
    for (const entry of entries) {
      const outcome = this.importEntry({ ...entry, body: this.repointed(entry, outcomes) });
      outcomes.set(`${entry.section} ${entry.name}`, outcome);
      if (entry.section !== 'context' || outcome === null) continue;
      for (const section of ['cluster', 'user']) {
        const used = `${section} ${textAt(entry.body, section)}`;
        if (outcomes.get(used) !== null) continue;
        this.plan.report(
          'context-changed',
          `the context ${entry.name} now uses your ${used}, not the one in ${file.name}`,
        );
      }
    }
    return outcomes.get(`context ${textAt(file.document.root, 'current-context')}`) ?? undefined;
  }

  /** A context follows its cluster and user to their new names. */
  private repointed({ section, body }: NamedEntry, outcomes: Map<string, string | null>): Value {
    const copy = body ? copyOf(body) : mapNode();
    if (section !== 'context') return copy;
    for (const key of ['cluster', 'user']) {
      const reference = valueAt(copy, key);
      if (reference?.kind === 'scalar') reference.text = outcomes.get(`${key} ${reference.text}`) ?? reference.text;
    }
    return copy;
  }

  private importEntry(entry: NamedEntry): string | null {
    const body = withAbsolutePaths(entry);
    const { section } = entry;
    let { name } = entry;
    const clashing = (): Known | undefined => {
      const known = this.known.get(`${section} ${name}`);
      return known && !sameData(known.body, body) ? known : undefined;
    };
    const ours = clashing();
    if (ours && this.policy === 'replace') {
      this.replace(ours, entry, body);
    } else if (ours && this.policy === 'rename') {
      for (let number = 2; clashing(); number++) name = `${entry.name}-${number}`;
      this.plan.report('kubeconfig-entry', `the ${section} ${entry.name} of ${entry.file.name} is imported as ${name}`);
    } else if (ours) {
      this.clashes.push(`the ${section} ${name}`);
      this.plan.report('kubeconfig-entry', `the ${section} ${name} of ${entry.file.name} is skipped`);
      return null;
    }
    if (!this.known.has(`${section} ${name}`)) this.append(section, name, entry, body);
    return name;
  }

  private append(section: Section, name: string, entry: NamedEntry, body: Value): void {
    const file = this.plan.defaultFile;
    this.plan.append(section, name, withPathsFor(file.name, entry));
    this.known.set(`${section} ${name}`, { file, body });
  }

  /** Field by field, so that unchanged fields keep their comments. */
  private replace(ours: Known, entry: NamedEntry, body: Value): void {
    const fresh = withPathsFor(ours.file.name, entry);
    for (const key of new Set([...entriesAt(fresh), ...entriesAt(ours.body)].map((field) => keyText(field) ?? ''))) {
      const path = pathTo(entry, entry.section, key);
      const value = valueAt(fresh, key);
      this.plan.add(ours.file, value ? { op: 'set', path, value: new Verbatim(value) } : { op: 'unset', path });
    }
    ours.body = body;
  }
}

/** A current context is taken over only where there is none. */
export function importFiles(
  plan: Plan,
  files: readonly ConfigFile[],
  policy: ClashPolicy,
  wording: Wording = FIELD_WORDING,
): void {
  const importer = new Importer(plan, policy);
  const current = files.map((file) => importer.importFile(file)).find(Boolean);
  if (policy === 'fail' && importer.clashes.length > 0) {
    const advice = `pass ${wording.option('onClash', 'skip')}, replace or rename`;
    throw new KyeditError(
      'CONFLICT',
      `a different entry has that name already: ${listed(importer.clashes)}; ${advice}`,
    );
  }
  if (current !== undefined && plan.config.currentContext === undefined) plan.setCurrent(current);
}
