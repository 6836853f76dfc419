/** The two sides of `diff`, as YAML. */
import { HIDDEN } from '../schema/secrets.js';
import { sameData, stringNode } from '../yaml/data.js';
import { entriesAt, keyText, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { printYaml } from '../yaml/print/block.js';
import type { Applied } from './apply.js';
import { dropGeneratedJobFields, put, withoutNoise } from './objects.js';

/** A value that changes is marked, so that the change still shows. */
function redactSecrets(before: Value | undefined, after: Value): void {
  for (const field of ['data', 'stringData']) {
    const keys = new Set(
      [before, after].flatMap((side) => entriesAt(side, field)).map((entry) => keyText(entry) ?? ''),
    );
    for (const key of keys) {
      const old = valueAt(before, field, key);
      const fresh = valueAt(after, field, key);
      const differs = old && fresh && !sameData(old, fresh);
      if (before && old) put(before, [field, key], stringNode(HIDDEN));
      if (fresh) put(after, [field, key], stringNode(differs ? `${HIDDEN} changed` : HIDDEN));
    }
  }
}

export function comparedTexts({ manifest, before, after, outcome }: Applied, showSecrets: boolean): [string, string] {
  const old = before && withoutNoise(before);
  const fresh = withoutNoise(after);
  const isNewJob = manifest.kind === 'Job' && (outcome === 'created' || outcome === 'replaced');
  if (isNewJob) {
    if (old) dropGeneratedJobFields(old);
    dropGeneratedJobFields(fresh);
  }
  if (manifest.kind === 'Secret' && !showSecrets) redactSecrets(old, fresh);
  return [old ? printYaml(old) : '', printYaml(fresh)];
}
