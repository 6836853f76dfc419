/** Flux waits for ever on a `dependsOn` that names nothing, or that forms a cycle. */
import { dirname } from 'node:path';
import type { BuiltResource } from '../../kustomize/resource.js';
import { builtAt, builtItemsAt, builtTextAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { hasPlaceholder } from '../../schema/placeholders.js';
import { didYouMean } from '../../support/messages.js';
import { findingAt, type BuildFinding } from './build-finding.js';

export const mayHaveDependencies = ({ kind, group }: BuiltResource): boolean =>
  (kind === 'Kustomization' || kind === 'HelmRelease') && group.endsWith('.toolkit.fluxcd.io');

export interface FluxObject {
  readonly resource: BuiltResource;
  /** The same for the objects that go to one cluster. Undefined for a file that nothing builds. */
  readonly cluster: string | undefined;
  /** Whether its build has a remote base, a chart or a plugin, which may hold more objects. */
  readonly isBesideUnknown: boolean;
}

interface Dependency {
  readonly entry: BuiltValue;
  readonly object: FluxObject;
}

const isOpen = (text: string): boolean => hasPlaceholder(text) || text.includes('{{');
const folderOf = ({ resource }: FluxObject): string => dirname(resource.origin.file);

/** The strongly connected components, by Tarjan's method without recursion. Objects on the same cycle get the same number. */
function componentsOf(edges: ReadonlyMap<FluxObject, readonly Dependency[]>): Map<FluxObject, number> {
  const components = new Map<FluxObject, number>();
  const order = new Map<FluxObject, number>();
  const unassigned: FluxObject[] = [];
  const stack: { object: FluxObject; next: number; low: number }[] = [];
  const enter = (object: FluxObject): void => {
    stack.push({ object, next: 0, low: order.size });
    order.set(object, order.size);
    unassigned.push(object);
  };
  for (const start of edges.keys()) {
    if (!order.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const other = edges.get(top.object)?.[top.next++]?.object;
      if (other && !order.has(other)) enter(other);
      else if (other) top.low = components.has(other) ? top.low : Math.min(top.low, order.get(other)!);
      else {
        stack.pop();
        const isFirstOfComponent = top.low === order.get(top.object);
        if (!isFirstOfComponent) stack.at(-1)!.low = Math.min(stack.at(-1)!.low, top.low);
        else
          for (const member of unassigned.splice(unassigned.lastIndexOf(top.object))) components.set(member, top.low);
      }
    }
  }
  return components;
}

export function dependencyFindings(objects: readonly FluxObject[]): BuildFinding[] {
  const byName = new Map<string, FluxObject[]>();
  for (const object of objects) {
    const key = `${object.resource.kind}/${object.resource.name}`;
    if (!byName.get(key)?.push(object)) byName.set(key, [object]);
  }
  const findings: BuildFinding[] = [];
  const warn = (entry: BuiltValue, rule: 'missing-dependency' | 'dependency-cycle', message: string): void => {
    findings.push(findingAt((builtAt(entry, 'name') ?? entry).origin, 'warning', rule, message));
  };
  const edges = new Map<FluxObject, Dependency[]>();
  for (const object of objects) {
    const { root, kind } = object.resource;
    const dependencies = builtItemsAt(root, 'spec', 'dependsOn').flatMap((entry): Dependency[] => {
      const name = builtTextAt(entry, 'name');
      const namespace = builtTextAt(entry, 'namespace') || object.resource.namespace;
      if (!name || isOpen(name)) return [];
      const sameNamed = byName.get(`${kind}/${name}`) ?? [];
      const mayBeThere = ({ resource }: FluxObject): boolean =>
        [namespace, resource.namespace].some((it) => !it || isOpen(it)) || resource.namespace === namespace;
      const matches = sameNamed.filter(mayBeThere);
      if (matches.length === 0 && !object.isBesideUnknown) {
        const names = objects.filter(({ resource }) => resource.kind === kind).map(({ resource }) => resource.name);
        const elsewhere = sameNamed[0]?.resource.namespace;
        const problem = elsewhere
          ? ` in ${namespace}, but that is in ${elsewhere}; add or correct the namespace`
          : `, which is not in this repository${didYouMean(name, names)}`;
        warn(entry, 'missing-dependency', `dependsOn names the ${kind} ${name}${problem}`);
      }
      const inCluster = matches.filter(({ cluster }) => cluster === object.cluster);
      const meant = inCluster.length > 1 ? inCluster.filter((it) => folderOf(it) === folderOf(object)) : inCluster;
      return meant.length === 1 ? [{ entry, object: meant[0]! }] : [];
    });
    edges.set(object, dependencies);
  }
  const components = componentsOf(edges);
  for (const [object, dependencies] of edges) {
    for (const { entry, object: other } of dependencies) {
      if (components.get(other) !== components.get(object)) continue;
      const [name, otherName] = [object.resource.name, other.resource.name];
      const cycle = other === object ? `${name} itself` : `${otherName}, which in turn waits for ${name}`;
      warn(entry, 'dependency-cycle', `dependsOn names ${cycle}, so Flux never applies ${name}`);
    }
  }
  return findings;
}
