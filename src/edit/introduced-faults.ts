/** Finds the errors that an edit introduces into a document, leaving out the errors that were there before. */
import type { Finding } from '../diagnostics/finding.js';
import { noteFor } from '../diagnostics/note.js';
import type { Catalog } from '../schema/catalog.js';
import { withImpliedType, type FindingFilter } from '../schema/file-context.js';
import { mayBeValues } from '../schema/helm/places.js';
import { holdsInlinePatch, nestedEntries } from '../schema/nested.js';
import { isKubeconfig, type Resource } from '../schema/resource.js';
import type { Note } from '../support/errors.js';
import { checkResource, type ValidationContext } from '../validate/index.js';
import { valueAt } from '../yaml/lookup.js';
import { isFresh, sourceValueOf, type Entry, type Node } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';
import { documentsInText, isChanged, oldVersionOf, resourcesIn } from './changed-resources.js';

interface Fault {
  finding: Finding;
  kind: string;
  /** Whether it is in a scalar that the edit itself put there. */
  isWritten: boolean;
}

function nameOf(resource: Resource, { file }: ValidationContext): string {
  if (file?.isChartFile(resource)) return 'chart';
  if (mayBeValues(withImpliedType(resource, file))) return 'values';
  return resource.kind ?? (isKubeconfig(resource.entry.value) ? 'kubeconfig' : 'kustomization');
}

/** Two ways to know a fault again: by its path, which an edit may shift, and by its place in the old text. */
function identitiesOf({ finding: { rule, path = '', line, column, message } }: Fault): string[] {
  return [`${rule} ${message}`, `${rule} ${line}:${column} ${path.replace(/\[\d+\]/g, '[]')}`];
}

function newAmong(after: Fault[], before: Fault[]): Fault[] {
  const known = new Set(before.flatMap(identitiesOf));
  return after.filter((fault) => fault.isWritten || !identitiesOf(fault).some((identity) => known.has(identity)));
}

export class FaultFinder {
  constructor(
    private readonly catalog: Catalog,
    private readonly context: ValidationContext & { filterFindings?: FindingFilter },
  ) {}

  /** `document` holds the edited tree, whose nodes still have their positions in the old text. */
  warningsFor(document: Document): Note[] {
    const faults = resourcesIn(document, isChanged).flatMap((resource) => this.inResource(resource));
    const inStrings = [...nestedEntries(document.root, isChanged)].flatMap((entry) => this.inString(document, entry));
    return [...faults, ...inStrings].map(({ kind, finding: { file, line, column, level, rule, message } }) =>
      noteFor(rule, level === 'error' ? `this edit makes the ${kind} invalid: ${message}` : message, {
        file,
        line,
        column,
      }),
    );
  }

  private inResource(resource: Resource): Fault[] {
    const after = this.faultsOf(resource, this.context, this.reachOfChange(resource));
    if (after.length === 0) return [];
    // The old text is read again only now, so an edit that breaks nothing never pays for it.
    const before = oldVersionOf(resource);
    const introduced = newAmong(after, before ? this.faultsOf(before, this.context) : []);
    const findings = introduced.map(({ finding }) => finding);
    const filterFindings = this.context.filterFindings?.(findings, resource, this.catalog) ?? findings;
    return introduced.filter(({ finding }) => filterFindings.includes(finding));
  }

  /** Which nodes have to be looked at; undefined for all of them. */
  private reachOfChange({ document, entry, kind }: Resource): ((node: Node) => boolean) | undefined {
    const isRetyped = ['apiVersion', 'kind'].some((key) => isFresh(valueAt(entry.value, key) ?? entry.value));
    // An anchor carries a change elsewhere, and a StatefulSet's mounts depend on its claims.
    return isRetyped || document.anchors.length > 0 || kind === 'StatefulSet' ? undefined : isChanged;
  }

  private inString(document: Document, entry: Entry): Fault[] {
    if (entry.value.kind !== 'scalar') return [];
    const context = { isInlinePatch: holdsInlinePatch(entry) };
    const location = document.locationOf(entry);
    const faultsIn = (node: Node): Fault[] =>
      documentsInText(node)
        .flatMap((inner) => resourcesIn(inner))
        .flatMap((resource) => this.faultsOf(resource, context));
    const after = faultsIn(entry.value);
    const introduced = after.length === 0 || isFresh(entry) ? after : newAmong(after, faultsIn(sourceValueOf(entry)));
    return introduced.map((fault) => ({ ...fault, finding: { ...fault.finding, ...location } }));
  }

  private faultsOf(resource: Resource, context: ValidationContext, reaches?: (node: Node) => boolean): Fault[] {
    const faults: Fault[] = [];
    checkResource(withImpliedType(resource, context.file), this.catalog, { ...context, reaches }, (finding, part) => {
      const isWritten = 'kind' in part && part.kind === 'scalar' && part.owner?.change?.sourceValue !== undefined;
      // A chart's misspelt field or missing version is no error, but an edit that brings one is worth a word.
      const isTypo = ['unknown-field', 'missing-field'].includes(finding.rule) && context.file?.isChartFile(resource);
      if (finding.level === 'error' || isTypo) faults.push({ finding, kind: nameOf(resource, context), isWritten });
    });
    return faults;
  }
}
