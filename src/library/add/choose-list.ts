/** Which of a kustomization's lists a file or folder belongs in. */
import { relative } from 'node:path';
import { resolveIn } from '../../files/paths.js';
import type { Build } from '../../kustomize/builder.js';
import { BuildFailure } from '../../kustomize/failure.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { readPatchBody, type PatchBody } from '../../kustomize/patches/load.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';
import { builtAt } from '../../kustomize/tree/tree.js';
import type { Wording } from '../../options/wording.js';
import { KyeditError } from '../../support/errors.js';

export const LISTS = ['resources', 'components', 'patches', 'generators', 'transformers'] as const;
export type ListName = (typeof LISTS)[number];

export interface ListingContext {
  kustomization: Kustomization;
  files: BuildFiles;
  /** The builds in which a patch would look for its resource. */
  builds(): Build[];
  wording: Wording;
}

export const isNamedAsPatch = (folder: string, path: string): boolean =>
  /(?<![a-z])patch(es)?(?![a-z])/i.test(relative(folder, path));

/** Undefined for a broken file, of which the build then tells. */
export function bodyOf(path: string, files: BuildFiles): PatchBody | undefined {
  try {
    return files.loader.typeOf(path) === 'file' ? files.read(path, readPatchBody) : undefined;
  } catch (error) {
    if (error instanceof BuildFailure) return undefined;
    throw error;
  }
}

function isSameObject(document: BuiltResource, resource: BuiltResource): boolean {
  if (document.group !== resource.group) return false;
  return [resource, ...resource.history].some(
    ({ kind, name, scope }) => kind === document.kind && name === document.name && scope === document.scope,
  );
}

/** Whether the document leaves out a part of the resource's `spec`, as a second definition would hardly do. */
function isPartOf(document: BuiltResource, resource: BuiltResource): boolean {
  const spec = builtAt(resource.root, 'spec');
  return spec?.kind === 'map' && [...spec.members.keys()].some((key) => !builtAt(document.root, 'spec', key));
}

function listForDocuments(path: string, documents: readonly BuiltResource[], context: ListingContext): ListName {
  const { kustomization, files, wording } = context;
  const built = context.builds().flatMap(({ resources }) => resources);
  const pairs = documents.flatMap((document) => {
    const resource = built.find((other) => isSameObject(document, other));
    return resource ? { document, resource } : [];
  });
  const isNamed = isNamedAsPatch(kustomization.folder, path);
  const isUnsure = (): boolean => kustomization.isComponent || context.builds().some(hasUnknownParts);
  if (pairs.length === 0 || pairs.length < documents.length) return isNamed && isUnsure() ? 'patches' : 'resources';
  const ownFiles = new Set(kustomization.resources.map(({ text }) => realPathIn(kustomization, text, files)));
  const twin = pairs.find(({ document, resource }) => {
    const { file } = resource.origin;
    return (ownFiles.has(file) || files.loader.text(file) === files.loader.text(path)) && !isPartOf(document, resource);
  });
  if (!twin || isNamed) return 'patches';
  const { kind, name, origin } = twin.resource;
  const problem = `${kind}/${name} is in the build already, from ${files.loader.displayName(origin.file)}`;
  const hint = `rename the resource, or pass ${wording.option('under', 'patches')} if this is a patch`;
  throw new KyeditError('CONFLICT', `${problem}; ${hint}`, { file: files.loader.displayName(path) });
}

const hasUnknownParts = ({ trace }: Build): boolean => trace.all('unknowns').length > 0;

const realPathIn = ({ folder }: Kustomization, text: string, { loader }: BuildFiles): string =>
  loader.realPath(resolveIn(folder, text));

/** `path` is real, and exists. */
export function listFor(path: string, context: ListingContext): ListName {
  const { files } = context;
  if (files.loader.typeOf(path) === 'folder')
    return files.kustomizationIn(path)?.isComponent ? 'components' : 'resources';
  const body = bodyOf(path, files);
  if (!body) return 'resources';
  if (body.type === 'json' || /^[\s-]*\$patch:/m.test(files.loader.text(path))) return 'patches';
  const [first] = body.documents;
  if (first?.apiVersion === 'builtin') return first.kind.endsWith('Generator') ? 'generators' : 'transformers';
  return listForDocuments(path, body.documents, context);
}
