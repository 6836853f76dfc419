/** The two sides of `diff`, as YAML. */
import { redacted } from '../../schema/secrets.js';
import { sameData } from '../../yaml/data.js';
import { keyText, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { dropGeneratedJobFields, withoutNoise } from '../api/objects.js';
import type { Applied } from './apply.js';

/** A value on one side, and what is shown of it. */
interface Side {
  real: Value | undefined;
  shown: Value | undefined;
}

/** Marks each value that differs only in what is hidden, so that the change still shows. */
function markChanges(old: Side, fresh: Side): void {
  const { real, shown } = fresh;
  if (!real || !shown || !old.real || !old.shown) return;
  if (shown.kind === 'scalar') {
    if (sameData(shown, old.shown) && !sameData(real, old.real)) shown.text = `${shown.text.trimEnd()} changed`;
    return;
  }
  shown.entries.forEach((entry, index) => {
    const member = (value: Value | undefined): Value | undefined =>
      value?.kind === 'seq' ? valueAt(value.entries[index]?.value) : valueAt(value, keyText(entry) ?? '');
    markChanges({ real: member(old.real), shown: member(old.shown) }, { real: member(real), shown: member(shown) });
  });
}

export function comparedTexts({ manifest, before, after, outcome }: Applied, showSecrets: boolean): [string, string] {
  const old = before && withoutNoise(before);
  const fresh = withoutNoise(after);
  const isNewJob = manifest.kind === 'Job' && (outcome === 'created' || outcome === 'replaced');
  if (isNewJob) {
    if (old) dropGeneratedJobFields(old);
    dropGeneratedJobFields(fresh);
  }
  if (showSecrets) return [old ? printYaml(old) : '', printYaml(fresh)];
  const oldShown = old && redacted(old, fresh);
  const freshShown = redacted(fresh, old);
  markChanges({ real: old, shown: oldShown }, { real: fresh, shown: freshShown });
  return [oldShown ? printYaml(oldShown) : '', printYaml(freshShown)];
}
