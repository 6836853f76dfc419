/** With an overlay, `copy` takes its values from what another overlay builds. */
import type { Editor } from '../../edit/editor.js';
import { isFolder } from '../../files/targets.js';
import type { Build } from '../../kustomize/builder.js';
import { isNamedAsKustomization } from '../../kustomize/settings/kustomization.js';
import { openBuild } from '../../run/built-input.js';
import type { InputOptions } from '../../run/inputs.js';
import { Source } from '../../yaml/source.js';

/** Any other name is that of a plain file. */
const namesBuild = (name: string): boolean => isFolder(name) || isNamedAsKustomization(name) || name.includes('#');

export async function openCopiedBuilds({ copySources }: Editor, options: InputOptions): Promise<Build[]> {
  const builds: Build[] = [];
  for (const { name, texts } of copySources) {
    if (name === undefined || texts.has(name) || !namesBuild(name)) continue;
    const { build, builtText, sourceOptions } = await openBuild(name, options, 'edit');
    texts.set(name, new Source(builtText.text, sourceOptions));
    builds.push(build);
  }
  return builds;
}
