/** How an overlay, or else its siblings, write their patches. */
import { dirname, posix } from 'node:path';
import { resolveIn, within } from '../../files/paths.js';
import { BuildFailure } from '../../kustomize/failure.js';
import { bodyOfPatch } from '../../kustomize/patches/load.js';
import type { Identity } from '../../kustomize/resource.js';
import type { Kustomization, Patch } from '../../kustomize/settings/kustomization.js';
import { breakNear } from '../../yaml/lines.js';
import type { Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import type { Overlay } from './rewrite.js';

interface PatchFile {
  /** As its kustomization lists it. */
  path: string;
  text: string;
  /** Of the resource that it patches, as far as the patch says. */
  kind: string;
  name: string;
}

/** The patches of the overlay, or else of the folders beside it. A file elsewhere is shared, and shows no habit. */
function examplesFor({ build, builder: { files } }: Overlay): [Patch, Kustomization][] {
  const patchesOf = (kustomization: Kustomization | undefined): [Patch, Kustomization][] =>
    kustomization?.patches.filter(({ path }) => !path?.text.startsWith('..')).map((patch) => [patch, kustomization]) ??
    [];
  const own = patchesOf(build.kustomization);
  if (own.length > 0) return own;
  const above = dirname(build.kustomization.folder);
  const siblings = files.loader.namesIn(above).map((name) => within(above, name));
  return siblings
    .sort()
    .flatMap((path) => (files.loader.typeOf(path) === 'folder' ? patchesOf(files.kustomizationIn(path)) : []));
}

function patchFileOf(patch: Patch, { folder }: Kustomization, { builder: { files } }: Overlay): PatchFile[] {
  const file = patch.path && files.loader.realPath(resolveIn(folder, patch.path.text));
  if (file === undefined || files.loader.typeOf(file) !== 'file') return [];
  try {
    const body = bodyOfPatch(patch, files, file);
    const { kind = '', name = '' } = patch.target ?? (body.type === 'merge' ? body.documents[0] : undefined) ?? {};
    return [{ path: patch.path!.text, text: files.loader.text(file), kind, name }];
  } catch (error) {
    if (error instanceof BuildFailure) return [];
    throw error;
  }
}

export class PatchHabit {
  /** Undefined if patches are inline. */
  private readonly example: PatchFile | undefined;
  private readonly layoutText: string;

  constructor(private readonly overlay: Overlay) {
    const examples = examplesFor(overlay);
    const inFiles = examples.flatMap(([patch, kustomization]) => patchFileOf(patch, kustomization, overlay));
    const namedAfterResource = inFiles.findLast(({ path, name }) => name !== '' && path.includes(name));
    this.example = 2 * inFiles.length >= examples.length ? (namedAfterResource ?? inFiles.at(-1)) : undefined;
    this.layoutText = overlay.builder.files.loader.text(overlay.build.kustomization.origin.file);
  }

  /** An overlay that lists all its merge patches in the older field gets the next one there too. */
  get mergePatchField(): 'patches' | 'patchesStrategicMerge' {
    const fields = this.overlay.build.kustomization.patches.map(({ field }) => field);
    return fields.includes('patchesStrategicMerge') && !fields.includes('patches')
      ? 'patchesStrategicMerge'
      : 'patches';
  }

  print(patch: Value, isFile: boolean): string {
    const example = (isFile && this.example?.text) || '';
    const [, keyIndent = '', dashIndent = ''] = /^( *)[\w"'][^\n#]*:\r?\n( *)- /m.exec(example + this.layoutText) ?? [];
    const text = printYaml(patch, 2, dashIndent.length > keyIndent.length);
    if (!isFile) return text.trimEnd();
    return ((example.startsWith('---') ? '---\n' : '') + text).replaceAll('\n', breakNear(this.layoutText, 0));
  }

  /** A free path for a new patch, from the overlay's folder. Undefined if patches are inline. */
  pathFor(resource: Identity): string | undefined {
    const { example, overlay } = this;
    if (!example) return undefined;
    const { dir, name: stem, ext } = posix.parse(example.path);
    const [, before = '', core = '', after = ''] = /^(patch[-_.])?(.*?)([-_.]patch)?$/s.exec(stem)!;
    const [kind, name] = [resource.kind.toLowerCase(), resource.name.replace(/[^\w.-]+/g, '-')];
    const [kindAt, nameAt] = [example.kind.toLowerCase(), example.name].map((word) =>
      word ? core.indexOf(word) : -1,
    ) as [number, number];
    const both = (nameAt >= 0 && nameAt < kindAt ? [name, kind] : [kind, name]).join(/[_.]/.exec(core)?.[0] ?? '-');
    const usual = kindAt < 0 ? name : nameAt < 0 ? kind : both;
    for (let attempt = 0; ; attempt++) {
      const middle = attempt === 0 ? usual : attempt === 1 ? both : `${both}-${attempt}`;
      const path = posix.join(dir, before + middle + after + (/^\.ya?ml$/.test(ext) ? ext : '.yaml'));
      const isFree = !overlay.builder.files.loader.typeOf(resolveIn(overlay.build.kustomization.folder, path));
      if (isFree) return example.path.startsWith('./') ? `./${path}` : path;
    }
  }
}
