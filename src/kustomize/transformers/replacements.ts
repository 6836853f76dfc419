import { printYaml } from '../../yaml/print/block.js';
import { printInline } from '../../yaml/print/flow.js';
import { reformat } from '../../yaml/read/full-reader.js';
import { applySplices } from '../../yaml/splice/splice.js';
import { BuildFailure, requireBoundedSize } from '../failure.js';
import { nodeOfBuilt } from '../output/nodes.js';
import { describeBuilt, withRoot, type BuiltResource } from '../resource.js';
import { candidatesFor, describeSelector, isReplacementSource, isReplacementTarget } from '../selector.js';
import { Fields } from '../settings/fields.js';
import type { FieldOptions, Replacement, ReplacementTarget } from '../settings/kustomization.js';
import { readReplacement } from '../settings/read.js';
import { writtenBy, type Origin } from '../tree/origin.js';
import { readSettings, readTrees, textInString, type BuildText } from '../tree/read.js';
import { builtData, printAsGoJson, tagOfPlain, untaggedOver } from '../tree/scalars.js';
import { isEmpty, overriding, rewritten, type BuiltMap, type BuiltScalar, type BuiltValue } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';
import { changeAtFieldPath, splitFieldPath, valueAtFieldPath, type FieldPathChange } from './field-path.js';

/** Undefined if the source is not in the build. */
function sourceValueOf({ source, sourceValue, origin }: Replacement, workspace: Workspace): BuiltValue | undefined {
  if (source && sourceValue) throw new BuildFailure('a replacement takes source or sourceValue, not both', origin);
  if (!source) return sourceValue;
  const { resources } = workspace;
  const candidates = source.name ? resources.named(source.name) : resources.all();
  const [slot, second] = candidates.filter(({ resource }) => isReplacementSource(source, resource));
  const described = `the source of this replacement (${describeSelector(source)})`;
  if (second) throw new BuildFailure(`${described} matches more than one resource`, source.origin);
  if (!slot) {
    workspace.failIfComplete(`${described} is not in the build`, source.origin);
    return undefined;
  }
  const value = valueAtFieldPath(slot.resource.root, splitFieldPath(source.fieldPath), source.origin);
  if (!value || isEmpty(value)) {
    if (workspace.mayHaveUnknownChanges) return undefined;
    throw new BuildFailure(`${describeBuilt(slot.resource)} has no ${source.fieldPath} to copy`, source.origin);
  }
  if (!source.options?.delimiter) return value;
  const text = value.kind === 'scalar' ? value.text.split(source.options.delimiter)[source.options.index] : undefined;
  if (text === undefined) throw new BuildFailure(`${source.fieldPath} has no part at this index`, source.origin);
  return { ...(value as BuiltScalar), text };
}

function joinedText(old: string, text: string, { delimiter, index }: FieldOptions): string {
  const parts = old.split(delimiter);
  return (index < 0 ? [text, ...parts] : parts.toSpliced(index, 1, text)).join(delimiter);
}

/** A scalar keeps its type. A map or a list is replaced whole. */
function replaced(
  old: BuiltValue | undefined,
  value: BuiltValue,
  options: FieldOptions | undefined,
  at: Origin,
): BuiltValue {
  if ((old ?? value).kind !== 'scalar') {
    if (options?.delimiter) throw new BuildFailure('a delimiter works only on a scalar', at);
    return overriding(
      old,
      rewritten(value, (from) => writtenBy('replacement', at, from)),
    );
  }
  const scalar = old as BuiltScalar | undefined;
  const origin = writtenBy('replacement', at, value);
  const given = value.kind === 'scalar' ? value.text : '';
  const text = options?.delimiter ? joinedText(scalar?.text ?? '', given, options) : given;
  if (!scalar || scalar.isUntagged) return untaggedOver(scalar, text, origin);
  const tag = tagOfPlain(text);
  const keepsType = scalar.tag === 'string' || scalar.tag === tag || (scalar.tag === 'number' && tag === 'integer');
  if (!keepsType)
    throw new BuildFailure(`this replacement writes a ${tag} into a field that holds a ${scalar.tag}`, at);
  return { ...scalar, text, origin, overrides: scalar };
}

/** kustomize prints the string anew: JSON from its data, and YAML with its comments. */
function changeInString(holder: BuiltScalar, parts: readonly string[], field: FieldPathChange): BuiltValue {
  const [root] = readTrees(textInString(holder), 'resource', 'resource');
  if (!root || root.kind === 'scalar') return holder;
  const writes: [old: BuiltValue | undefined, value: BuiltValue][] = [];
  const change = (old: BuiltValue | undefined): BuiltValue => writes[writes.push([old, field.change(old)]) - 1]![1];
  const changed = changeAtFieldPath(root, parts, { ...field, change });
  if (writes.length === 0) return holder;
  let text: string;
  if (/^\s*[{[]/.test(holder.text)) {
    text = printAsGoJson(builtData(changed), holder.text.includes('\n') && holder.text.includes('  ') ? '' : undefined);
  } else {
    const splices = writes.flatMap(([old, value]) => {
      const { node, document } = old?.origin ?? {};
      const fresh = nodeOfBuilt(value);
      if (node?.kind !== 'scalar' || fresh.kind !== 'scalar') return [];
      const quote = node.style === 'single' || node.style === 'double' ? node.style : 'auto';
      return {
        start: document!.offset + node.start,
        end: document!.offset + node.end,
        text: printInline(fresh, false, quote),
      };
    });
    const isSpliced = splices.length === writes.length;
    text = (isSpliced ? reformat(applySplices(holder.text, splices)) : printYaml(nodeOfBuilt(changed, false))).trim();
  }
  return { ...holder, text, origin: writes[0]![1].origin, overrides: holder };
}

function copyInto(
  resource: BuiltResource,
  value: BuiltValue,
  target: ReplacementTarget,
  workspace: Workspace,
): BuiltResource {
  const { fieldPaths, options } = target;
  let { root } = resource;
  for (const { text, origin } of fieldPaths.length > 0
    ? fieldPaths
    : [{ text: 'metadata.name', origin: target.origin }]) {
    let isFound = false;
    const field: FieldPathChange = {
      origin: writtenBy('replacement', origin, value),
      creates: options?.creates ?? false,
      change(old) {
        isFound = true;
        return replaced(old, value, options, origin);
      },
      changeInString: (holder, rest) => changeInString(holder, rest, field),
    };
    root = requireBoundedSize(changeAtFieldPath(root, splitFieldPath(text), field) as BuiltMap, origin);
    if (isFound || workspace.mayHaveUnknownChanges) continue;
    const hint = field.creates ? '' : '; set options.create to add the field';
    throw new BuildFailure(`this replacement does not find ${text} in ${describeBuilt(resource)}${hint}`, origin);
  }
  return withRoot(resource, root);
}

function applyReplacement(replacement: Replacement, workspace: Workspace): void {
  const { source, sourceValue, targets, origin } = replacement;
  if (!(source ?? sourceValue) || !targets) throw new BuildFailure('a replacement needs a source and targets', origin);
  const value = sourceValueOf(replacement, workspace);
  if (!value) return;
  for (const target of targets) {
    const { select, reject } = target;
    if (!select) throw new BuildFailure('a target of a replacement needs select', target.origin);
    const candidates = candidatesFor(select, workspace.resources);
    const slots = candidates.filter(({ resource }) => isReplacementTarget(select, reject, resource));
    workspace.recordMatch('replacement', select.origin, describeSelector(select), slots);
    for (const slot of slots) workspace.resources.put(slot, copyInto(slot.resource, value, target, workspace));
  }
}

/** A file holds one replacement or a list of them. */
export function readReplacementFile(text: BuildText): Replacement[] {
  const root = readSettings(text);
  const failures: BuildFailure[] = [];
  const replacements = (root.kind === 'list' ? root.items : [root]).map((item) =>
    Fields.read(item, 'a replacement', { isStrict: false, failures }, readReplacement),
  );
  if (failures[0]) throw failures[0];
  return replacements;
}

/** Paths start at `folder`. */
export function applyReplacements(entry: Replacement, folder: string, workspace: Workspace): void {
  if (!entry.path) return applyReplacement(entry, workspace);
  if (entry.source || entry.targets)
    throw new BuildFailure('a replacement with path takes no other field', entry.origin);
  const path = workspace.locateFile(folder, entry.path);
  if (path === undefined) return;
  for (const replacement of workspace.files.read(path, readReplacementFile)) applyReplacement(replacement, workspace);
}
