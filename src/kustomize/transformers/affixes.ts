/** `namePrefix` and `nameSuffix`. */
import { isOfType, type FieldSpec } from '../field-specs.js';
import { changeField, requireScalar } from '../field-walk.js';
import { firstIdentityOf, withIdentityRecorded, withRoot, type BuiltResource } from '../resource.js';
import { writtenBy } from '../tree/origin.js';
import { untaggedOver } from '../tree/scalars.js';
import type { BuiltScalar, BuiltValue } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';

/** Their names mean something to the cluster. */
export function takesAffixes(group: string, kind: string): boolean {
  if (kind === 'APIService') return group !== 'apiregistration.k8s.io';
  return kind !== 'CustomResourceDefinition' && kind !== 'Namespace';
}

export function addAffix(
  step: 'namePrefix' | 'nameSuffix',
  affix: BuiltScalar,
  fieldSpecs: readonly FieldSpec[],
  workspace: Workspace,
): void {
  const origin = writtenBy(step, affix.origin);
  const change = (old: BuiltValue | undefined): BuiltValue => {
    const text = requireScalar(old, step)?.text ?? '';
    return untaggedOver(old, step === 'namePrefix' ? affix.text + text : text + affix.text, origin);
  };
  const recorded = (resource: BuiltResource): BuiltResource => {
    const key = step === 'namePrefix' ? 'prefixes' : 'suffixes';
    return { ...withIdentityRecorded(resource), [key]: [...resource[key], affix.text] };
  };
  workspace.resources.update((resource) => {
    const { group, version } = resource;
    const { kind } = firstIdentityOf(resource);
    if (!takesAffixes(group, kind)) return resource;
    for (const spec of fieldSpecs) {
      if (!isOfType(spec, { group, version, kind })) continue;
      if (spec.path === 'metadata/name') resource = recorded(resource);
      if (isOfType(spec, resource))
        resource = withRoot(resource, changeField(resource.root, spec, { change, createdBy: origin }));
    }
    return resource;
  });
}
