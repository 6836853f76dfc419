/**
 * Whether a resource reaches the cluster as written. Only then may the resource be sent, or compared with the live
 * object.
 */
import { dirname, relative, sep } from 'node:path';
import { noteFor } from '../diagnostics/note.js';
import { displayPath } from '../files/paths.js';
import type { Wording } from '../options/wording.js';
import { parentsOf, includersOf, withComponents } from '../repository/builds.js';
import type { RepositoryFile } from '../repository/file.js';
import type { Layer } from '../repository/layer.js';
import { transformersOf, type Transformer } from '../repository/transformers.js';
import { describeResource, isCrd, type Resource } from '../schema/resource.js';
import type { Note } from '../support/errors.js';
import { keyText } from '../yaml/lookup.js';
import { visit } from '../yaml/nodes.js';

export interface NotAsWritten {
  /**
   * A patch is a part of an object. What is `transformed` is whole, but a build changes it. What is `optional`
   * is changed only by components that an overlay adds.
   */
  type: 'patch' | 'transformed' | 'optional';
  /** Such as `prod/kustomization.yaml changes Deployment/web with namePrefix`. */
  reason: string;
  /** The outermost kustomize folder that builds it, if one is known. */
  folder: string | undefined;
}

const DIRECTIVE = /^\$(patch$|retainKeys$|setElementOrder\/|deleteFromPrimitiveList\/)/;

const shown = (path: string): string => displayPath(path) || '.';

function holdsDirective(resource: Resource): boolean {
  const { document, entry } = resource;
  // A key may be an alias of a text outside the item.
  const text = entry.parent ? document.text.slice(entry.start, entry.end) : document.text;
  // The keys of a CRD's schema are names, whatever they look like.
  if (isCrd(resource) || !/[$*]/.test(text)) return false;
  let isFound = false;
  visit(entry.value, (node) => {
    isFound ||= node.owner?.key === node && DIRECTIVE.test(keyText(node.owner) ?? '');
  });
  return isFound;
}

function outermostFolder({ repository }: RepositoryFile, inner: Layer | undefined): string | undefined {
  if (inner?.tool !== 'kustomize') return undefined;
  const distanceTo = ({ folder }: Layer): number => relative(inner.folder, folder).split(sep).length;
  const chain = new Set([inner]);
  let outermost = inner;
  for (outermost of chain) {
    const includers = includersOf(repository, outermost).filter(({ tool }) => tool === 'kustomize');
    const [nearest] = includers.sort((first, second) => distanceTo(first) - distanceTo(second));
    if (nearest) chain.add(nearest);
  }
  return shown(outermost.folder);
}

/** Undefined for a setting of Flux or Argo CD. */
function layerOf({ repository }: RepositoryFile, { file }: Transformer): Layer | undefined {
  const layer = repository.kustomizationIn(dirname(file));
  return layer?.file === file ? layer : undefined;
}

/** Whether the setting is of a component that the file's own kustomization does without. */
function isOptional(file: RepositoryFile, transformer: Transformer): boolean {
  const { repository, path } = file;
  const layer = layerOf(file, transformer);
  if (path === undefined || !layer?.kustomization.isComponent) return false;
  return !parentsOf(repository, path).some((parent) => withComponents(repository, parent).includes(layer));
}

/** Undefined if the cluster gets the resource as it is written. Searches the repository. */
export function whyNotAsWritten(file: RepositoryFile, resource: Resource): NotAsWritten | undefined {
  file.searchRepository();
  if (file.isPatch() || holdsDirective(resource)) {
    const kustomization =
      file.path === undefined ? undefined : file.repository.entriesNaming(file.path)[0]?.kustomization;
    const reason = `this is a patch${kustomization ? ` of ${shown(kustomization.file)}` : ''}, not the whole ${describeResource(resource)}`;
    return { type: 'patch', reason, folder: outermostFolder(file, kustomization) };
  }
  const transformers = file.path === undefined ? [] : transformersOf(file.repository, file.path, resource);
  const required = transformers.find((transformer) => !isOptional(file, transformer));
  const first = required ?? transformers[0];
  if (!first) return undefined;
  const settings = new Set(transformers.filter((other) => other.file === first.file).map(({ setting }) => setting));
  const reason = `${shown(first.file)} changes ${describeResource(resource)} with ${[...settings].join(', ')}`;
  return { type: required ? 'transformed' : 'optional', reason, folder: outermostFolder(file, layerOf(file, first)) };
}

/** Refuses to send a resource that is not what the cluster should get. Returns a warning where that is in doubt. */
export function requireAsWritten(file: RepositoryFile, resource: Resource, { option }: Wording): Note[] {
  const why = whyNotAsWritten(file, resource);
  if (!why) return [];
  if (why.type === 'optional') {
    const hint = why.folder === undefined ? '' : `; if the cluster has it, use ${option('kustomize', why.folder)}`;
    const message = `${why.reason}, but is an optional component, and is left out${hint}`;
    return [noteFor('not-sent', message, resource.document.locationOf(resource.entry))];
  }
  const harm =
    why.type === 'patch'
      ? 'applying the patch alone would remove every field that it omits'
      : 'the file is not sent without those changes';
  const hint =
    why.folder === undefined
      ? 'let the tool that builds this file apply it, or pass the file on standard input to send it unchanged'
      : `apply and diff use the built output with ${option('kustomize', why.folder)}`;
  throw resource.document.error('WRONG_KIND', `${why.reason}, so ${harm}; ${hint}`, resource.entry);
}
