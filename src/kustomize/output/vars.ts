/** `vars`: each is bound to its resource where it is declared, and read when the whole build is done. */
import { BuildFailure } from '../failure.js';
import { changeFields } from '../field-walk.js';
import { identitiesOf, withRoot } from '../resource.js';
import type { Var } from '../settings/kustomization.js';
import { splitFieldPath, valueAtFieldPath } from '../transformers/field-path.js';
import { writtenBy } from '../tree/origin.js';
import { SharedWrites } from '../tree/shared-scalars.js';
import { builtScalar, mapChildren, overriding, type BuiltScalar, type BuiltValue } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';

export function declareVar(variable: Var, { vars }: Workspace): void {
  if (vars.has(variable.name)) throw new BuildFailure(`the build has the var ${variable.name} twice`, variable.origin);
  vars.set(variable.name, variable);
}

export function bindVar(variable: Var, workspace: Workspace): void {
  const { name, object, origin } = variable;
  declareVar(variable, workspace);
  if (!object) return;
  const [slot, second] = workspace.resources
    .named(object.name)
    .filter(
      ({ resource }) =>
        resource.group === object.group &&
        resource.version === object.version &&
        identitiesOf(resource).some(
          ({ kind, name, scope }) =>
            kind === object.kind && name === object.name && (!object.namespace || scope === object.namespace),
        ),
    );
  if (second) throw new BuildFailure(`the var ${name} matches more than one resource`, origin);
  if (slot) workspace.resources.put(slot, { ...slot.resource, varNames: [...slot.resource.varNames, name] });
}

/** By name, each with the var as its origin. */
function valuesOfVars(workspace: Workspace): Map<string, BuiltScalar> {
  const owners = new Map(
    workspace.resources.resources().flatMap(({ varNames, root }) => varNames.map((name) => [name, root])),
  );
  const values = new Map<string, BuiltScalar>();
  for (const { name, fieldPath, origin } of workspace.vars.values()) {
    const root = owners.get(name);
    const value = root && valueAtFieldPath(root, splitFieldPath(fieldPath.replace(/\[(\d+)\]/g, '.$1')), origin);
    if (!root) workspace.failIfComplete(`the resource of the var ${name} is not in the build`, origin);
    else if (!value) workspace.failIfComplete(`the resource of the var ${name} has no ${fieldPath}`, origin);
    else if (value.kind === 'scalar') {
      const tag = value.isUntagged || value.tag === 'null' || value.tag === 'timestamp' ? 'string' : value.tag;
      const isDecimal = /^[-+]?\d+$/.test(value.text);
      if (tag === 'integer' && !isDecimal)
        throw new BuildFailure(`the var ${name} needs a decimal number`, value.origin);
      const text =
        tag === 'string' ? value.text : tag === 'boolean' ? value.text.toLowerCase() : String(Number(value.text));
      values.set(name, builtScalar(text, tag, writtenBy('var', origin, value)));
    }
  }
  return values;
}

/** A field that is just `$(NAME)` takes the value's type. */
function expanded(value: BuiltValue, values: ReadonlyMap<string, BuiltScalar>): BuiltValue {
  if (value.kind === 'scalar' && value.isUntagged) value = { ...value, tag: 'string', isUntagged: false };
  if (value.kind !== 'scalar' || value.tag !== 'string' || !value.text.includes('$')) return value;
  const whole = values.get(/^\$\(([^)]*)\)$/.exec(value.text)?.[1] ?? '');
  if (whole) return overriding(value, whole);
  let { origin } = value;
  const text = value.text.replace(/\$\$|\$\(([^)]*)\)/g, (written, name: string | undefined) => {
    const found = name === undefined ? undefined : values.get(name);
    origin = found?.origin ?? origin;
    return name === undefined ? '$' : (found?.text ?? written);
  });
  if (text === value.text) return value;
  return origin === value.origin ? { ...value, text } : overriding(value, builtScalar(text, 'string', origin));
}

export function expandVars(workspace: Workspace): void {
  if (workspace.vars.size === 0) return;
  const values = valuesOfVars(workspace);
  const shared = new SharedWrites();
  const expand = (value: BuiltValue): BuiltValue => shared.over(value, expanded(value, values));
  const change = (value: BuiltValue | undefined): BuiltValue | undefined => {
    const notText =
      value?.kind === 'list' &&
      value.items.find((item) => item.kind !== 'scalar' || (item.tag !== 'string' && !item.isUntagged));
    if (notText)
      throw new BuildFailure('kustomize expands vars in this list, so each item has to be a string', notText.origin);
    return value && mapChildren(expand(value), expand);
  };
  workspace.resources.update((resource) => {
    const changed = changeFields(resource, workspace.tables.varReference, { change });
    return withRoot(changed, shared.spread(changed.root));
  });
}
