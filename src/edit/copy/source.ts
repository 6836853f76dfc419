/** The file or build that `copy` reads, and which of its resources a target takes its values from. */
import type { Cursor } from '../../cursor/cursor.js';
import { displayName, readTextFile } from '../../files/read.js';
import { describeResource, groupOf, type Resource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { Query } from '../query.js';
import { requireUtf8 } from '../recipe/stray-bytes.js';

export interface SourceRequest {
  /** With no name, the target's own file is read. */
  name: string | undefined;
  select: string[] | undefined;
  firstKey: string | undefined;
  /** Whether the value has another path in the source, which may then be a resource of another kind. */
  hasOwnPath: boolean;
}

export const isBuilt = ({ scope }: Cursor): boolean => scope.draft.document.source.options.formerNamesOf !== undefined;

function namesOf({ name, document }: Resource): (string | undefined)[] {
  return [name, ...(document.source.options.formerNamesOf?.(document.index)?.names ?? [])];
}

/** The roots of the resources that are `target` in another place: by name, else by a name from before a build. */
function counterpartsOf(target: Resource, roots: Cursor[]): Cursor[] {
  const ofKind = roots.filter(
    ({ scope: { resource } }) =>
      resource.kind === target.kind && groupOf(resource.apiVersion) === groupOf(target.apiVersion),
  );
  const named = ofKind.filter(({ scope }) => scope.resource.name === target.name);
  const names = namesOf(target);
  const found =
    named.length > 0
      ? named
      : ofKind.filter(({ scope }) => namesOf(scope.resource).some((name) => names.includes(name)));
  const inNamespace = found.filter(({ scope }) => scope.resource.namespace === target.namespace);
  return inNamespace.length > 0 ? inNamespace : found;
}

export class CopySource {
  /** The texts that have been read, by name. The operations of a run share them, as a pipe can be read only once. */
  texts = new Map<string, Source>();
  private known: { source: Source; roots: Cursor[] } | undefined;

  constructor(private readonly request: SourceRequest) {}

  get name(): string | undefined {
    return this.request.name;
  }

  /** The root of the resource that `target` copies from. `hasValue` tells whether a resource has the path. */
  rootFor(target: Cursor, hasValue: (root: Cursor) => boolean): Cursor {
    const { select, hasOwnPath } = this.request;
    const { resource, wording } = target.scope;
    const roots = this.rootsFor(target);
    const [only, second] = roots;
    if (only && !second && (select || !isBuilt(only))) return only;
    const counterparts = resource.kind === undefined ? [] : counterpartsOf(resource, roots);
    const mayDiffer = select !== undefined || hasOwnPath || resource.kind === undefined;
    const others = roots.filter((root) => (mayDiffer || root.scope.resource.kind === undefined) && hasValue(root));
    const usesCounterpart = counterparts.some(hasValue) || (counterparts.length > 0 && !hasOwnPath);
    const [found, rival] = usesCounterpart || others.length === 0 ? counterparts : others;
    if (found && !rival) return found;
    const location = { file: this.known?.source.options.file };
    const hint = `choose the resource to copy from with ${wording.field('fromSelect', 'Kind/name')}`;
    if (found) {
      const names = (usesCounterpart ? counterparts : others).map(({ scope }) => describeResource(scope.resource));
      throw new KyeditError('AMBIGUOUS', `several documents have the value: ${listed(names, 5)}; ${hint}`, location);
    }
    if (mayDiffer && only) return only;
    throw new KyeditError('NOT_FOUND', `there is no ${describeResource(resource)} to copy from; ${hint}`, location);
  }

  private read(name: string): Source {
    const source = this.texts.get(name) ?? new Source(readTextFile(name).text, { file: displayName(name) });
    this.texts.set(name, source);
    return source;
  }

  private rootsFor({ scope }: Cursor): Cursor[] {
    const { name, select, firstKey } = this.request;
    const source = name === undefined ? scope.draft.document.source : this.read(name);
    if (this.known?.source === source) return this.known.roots;
    const { container, wording, catalog } = scope;
    const query = new Query({ select, container, wording, nested: select !== undefined }, catalog);
    const roots: Cursor[] = [];
    query.visit(source, [firstKey], (root) => {
      requireUtf8(root.scope.draft.document);
      if (!isAbsent(root.value)) roots.push(root);
    });
    if (roots.length === 0) {
      const problem = select ? `no document matches ${wording.field('fromSelect')} ${select.join(' ')}` : 'it is empty';
      throw new KyeditError('NO_DOCUMENT', `there is nothing to copy: ${problem}`, { file: source.options.file });
    }
    this.known = { source, roots };
    return roots;
  }
}
