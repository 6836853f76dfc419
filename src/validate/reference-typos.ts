/** Finds references that name nothing while a near name is there. It keeps names and offsets, and no trees. */
import type { Finding } from '../diagnostics/finding.js';
import { printPath } from '../path/path.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { referencesOf, typeMadeBy, type Route } from '../schema/references/index.js';
import { describeResource, groupOf, KUSTOMIZE_GROUP, type Resource } from '../schema/resource.js';
import { stepTo } from '../schema/trail.js';
import { typoCorrectionFor } from '../support/messages.js';
import type { Source } from '../yaml/source.js';

interface Mention<Origin> {
  kind: string;
  name: string;
  namespace: string | undefined;
  resource: string;
  route: Route;
  source: Source;
  offset: number;
  origin: Origin;
}

export interface Typo<Origin> {
  kind: string;
  name: string;
  finding: Finding;
  origin: Origin;
}

/** What every cluster has, and no file need hold. */
const BUILT_IN = /^(default|admin|edit|view|cluster-admin|kube-.*|system[:-].*)$/;

/** Names with other digits differ on purpose, so only names with the same digits are compared. */
const digitsOf = (name: string): string => name.replace(/\D+/g, '');

/** A cheap test that spares most comparisons: the two are alike but for one short stretch. */
function differsByOneEdit(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 2) return false;
  const shorter = Math.min(a.length, b.length);
  let same = 0;
  while (same < shorter && a[same] === b[same]) same++;
  for (let back = 1; same < shorter && a.at(-back) === b.at(-back); back++) same++;
  return Math.max(a.length, b.length) - same <= 2;
}

export class TypoFinder<Origin> {
  /** By kind and name, the namespaces that have it. */
  private readonly defined = new Map<string, Map<string, (string | undefined)[]>>();
  /** By kind and digits, the names. Made only for the kinds of which a name is missing. */
  private readonly shelves = new Map<string, Map<string, string[]>>();
  private readonly mentions: Mention<Origin>[] = [];

  add(resource: Resource, origin: Origin): void {
    const { kind, name, namespace, document, apiVersion } = resource;
    if (kind === undefined || groupOf(apiVersion) === KUSTOMIZE_GROUP || apiVersion === undefined) return;
    this.define(kind, name, namespace);
    const made = typeMadeBy(resource);
    if (made) this.define(made.kind, name, namespace);
    for (const reference of referencesOf(resource)) {
      if (reference.isMade) this.define(reference.kind, reference.name, namespace);
      else if (!reference.isOptional && !reference.isUnsure && !this.has(reference.kind, reference.name)) {
        this.mentions.push({
          kind: reference.kind,
          name: reference.name,
          namespace: reference.namespace,
          resource: describeResource(resource),
          route: reference.route,
          source: document.source,
          offset: document.offset + reference.node.start,
          origin,
        });
      }
    }
  }

  /** Call it after the last resource. */
  typos(): Typo<Origin>[] {
    const nearNames = new Map<string, string | undefined>();
    return this.mentions.flatMap(({ kind, name, namespace, resource, route, source, offset, origin }) => {
      if (this.has(kind, name) || !this.defined.has(kind)) return [];
      const id = `${kind} ${namespace} ${name}`;
      if (!nearNames.has(id)) nearNames.set(id, this.nearName(kind, name, namespace));
      const near = nearNames.get(id);
      if (near === undefined) return [];
      const path = printPath(route.map(stepTo));
      const message = `${path} names the ${kind} ${name}, which is not in these files; did you mean ${near}?`;
      const finding: Finding = {
        ...source.locationOf(offset),
        level: 'warning',
        rule: 'dangling-reference',
        message,
        resource,
        path,
      };
      return { kind, name, finding, origin };
    });
  }

  /** Also for what a kustomization generates, which is no resource of a file. */
  define(kind: string, name: string | undefined, namespace: string | undefined): void {
    if (name === undefined) return;
    let names = this.defined.get(kind);
    if (!names) this.defined.set(kind, (names = new Map()));
    const namespaces = names.get(name);
    if (namespaces) namespaces.push(namespace);
    else names.set(name, [namespace]);
  }

  /** In any namespace, as a build may move either side. */
  private has(kind: string, name: string): boolean {
    return this.defined.get(kind)?.has(name) ?? false;
  }

  private namesWithDigitsOf(kind: string, name: string): string[] {
    let shelves = this.shelves.get(kind);
    if (!shelves) {
      this.shelves.set(kind, (shelves = new Map()));
      for (const other of this.defined.get(kind)?.keys() ?? []) {
        const digits = digitsOf(other);
        const bucket = shelves.get(digits);
        if (bucket) bucket.push(other);
        else shelves.set(digits, [other]);
      }
    }
    return shelves.get(digitsOf(name)) ?? [];
  }

  private nearName(kind: string, name: string, namespace: string | undefined): string | undefined {
    if (BUILT_IN.test(name) || hasPlaceholder(name) || /\{\{|[*?]/.test(name)) return undefined;
    const isInReach = (other: string): boolean => {
      const namespaces = this.defined.get(kind)?.get(other) ?? [];
      return namespace === undefined || namespaces.includes(namespace) || namespaces.includes(undefined);
    };
    const near = this.namesWithDigitsOf(kind, name).filter((other) => differsByOneEdit(name, other));
    return typoCorrectionFor(name, near.filter(isInReach));
  }
}
