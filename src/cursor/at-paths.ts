/** Where `@pod`, `@container` and `@chart` lead. */
import type { AT_PATHS } from '../path/path.js';
import { describeResource, groupOf, type Resource } from '../schema/resource.js';
import { podSpecKeys } from '../schema/workloads.js';
import { choicesFor, listed, suggestionFor } from '../support/messages.js';
import { textAt } from '../yaml/lookup.js';
import type { Cursor } from './cursor.js';
import { requireMembersInReach, requireNotActionOutput, warnOfMembersLeft } from './guards/action-output.js';

/** `root` is that of the scope's resource, or of one that is nested in it. */
function resourceOf(root: Cursor): Resource {
  const { resource } = root;
  if (resource) return resource;
  throw root.error('WRONG_KIND', `${root} is not a resource, so it has no @pod, @container or @chart`);
}

export function podOf(root: Cursor): Cursor {
  const resource = resourceOf(root);
  const { catalog } = root.scope;
  const keys = podSpecKeys(resource);
  if (!keys) throw root.error('WRONG_KIND', `${describeResource(resource)} has no pod template`);
  return root.key(...keys).guessing(catalog?.definition('core.v1.PodSpec'));
}

export function containersOf(pod: Cursor): Cursor[] {
  return [...pod.key('containers').children(), ...pod.key('initContainers').children()];
}

/** The container called `name`; with no name, the only one that is not an init container. */
export function containerOf(root: Cursor, name: string | undefined = root.scope.container): Cursor {
  const pod = podOf(root);
  const all = containersOf(pod);
  const names = all.flatMap((container) => container.key('name').text ?? []);
  const candidates =
    name === undefined
      ? pod.key('containers').children()
      : all.filter((container) => container.key('name').text === name);
  const [first, second] = candidates;
  if (first && !second) return first;
  const owner = describeResource(resourceOf(root));
  if (second) {
    const problem =
      name === undefined
        ? `several containers: ${listed(names)}; name one with ${root.scope.wording.field('container')}`
        : `two containers ${name}`;
    throw pod.key('containers').error('AMBIGUOUS', `${owner} has ${problem}`);
  }
  const containers = pod.key('containers');
  requireNotActionOutput(name === undefined ? containers.index(0) : containers.matching('name', name)[0]);
  const wanted = name === undefined ? 'containers' : `container ${name}${choicesFor(name, names)}`;
  const suggestion = name === undefined ? undefined : suggestionFor(name, names);
  throw pod.key('containers').error('NOT_FOUND', `${owner} has no ${wanted}`, suggestion);
}

/** The container that was asked for, or with `*` all of them. */
export function chosenContainers(root: Cursor): Cursor[] {
  if (root.scope.container !== '*') return [containerOf(root)];
  const pod = podOf(root);
  requireMembersInReach(pod.key('containers'));
  warnOfMembersLeft(pod.key('initContainers'));
  return containersOf(pod);
}

/** Which of the two APIs that share the kind a HelmRelease belongs to. */
export function helmReleaseApi(root: Cursor): 'flux' | 'legacy' {
  const resource = resourceOf(root);
  const group = resource.kind === 'HelmRelease' ? groupOf(resource.apiVersion) : undefined;
  if (group === 'helm.toolkit.fluxcd.io') return 'flux';
  if (group === 'helm.fluxcd.io' || group === 'flux.weave.works') return 'legacy';
  throw root.error('WRONG_KIND', `${describeResource(resource)} is not a Flux HelmRelease`);
}

function chartOf(root: Cursor): Cursor {
  if (helmReleaseApi(root) === 'legacy') return root.key('spec', 'chart');
  const reference = root.key('spec', 'chartRef');
  if (!reference.entry) return root.key('spec', 'chart', 'spec');
  const [kind, name] = [textAt(reference.value, 'kind'), textAt(reference.value, 'name')];
  const field = kind === 'OCIRepository' ? ' (spec.ref.tag)' : kind === 'HelmChart' ? ' (spec.version)' : '';
  const owner = describeResource(resourceOf(root));
  throw reference.error('NOT_FOUND', `${owner} uses chartRef, so its chart and version are in ${kind}/${name}${field}`);
}

export function followAtPath(root: Cursor, name: (typeof AT_PATHS)[number]): Cursor[] {
  return name === 'container' ? chosenContainers(root) : [name === 'pod' ? podOf(root) : chartOf(root)];
}
