/** The rows of the table as a tree of keys, so that a resource is walked once however many rows there are. */
import { parseType, type ObjectType } from './kinds.js';
import { ANNOTATIONS, ANY_RESOURCE, POD_SPEC, REFERENCE_FIELDS, type ReferenceField } from './table.js';

export interface FieldTree {
  fields: ReferenceField[];
  below: Map<string, FieldTree>;
  /** What `below` holds, in a form that is quicker to go through. */
  branches: { key: string; tree: FieldTree }[];
}

const emptyTree = (): FieldTree => ({ fields: [], below: new Map(), branches: [] });

/** `a.{b,c}` is `a.b` and `a.c`. */
function expand(pattern: string): string[] {
  const found = /\{([^{}]*)\}/.exec(pattern);
  if (!found) return [pattern];
  const [before, after] = [pattern.slice(0, found.index), pattern.slice(found.index + found[0].length)];
  return [...new Set((found[1] ?? '').split(',').flatMap((choice) => expand(before + choice + after)))];
}

const KEY = /(?<=\[)[^\]]*(?=\])|[^.[\]]+/g;

function branchOf(tree: FieldTree, key: string): FieldTree {
  let next = tree.below.get(key);
  if (!next) {
    next = emptyTree();
    tree.below.set(key, next);
    tree.branches.push({ key, tree: next });
  }
  return next;
}

function treeOf(fields: readonly ReferenceField[]): FieldTree {
  const root = emptyTree();
  for (const field of fields) {
    for (const path of expand(field.path)) (path.match(KEY) ?? []).reduce(branchOf, root).fields.push(field);
  }
  return root;
}

let holders: (ObjectType & { fields: readonly ReferenceField[] })[] | undefined;
/** By kind, and then by group. */
const trees = new Map<string, Map<string | undefined, FieldTree>>();
let anyResource: FieldTree | undefined;
let annotations: FieldTree | undefined;
let podSpec: FieldTree | undefined;

export function fieldTreeOf({ kind, group }: ObjectType): FieldTree {
  const known = trees.get(kind)?.get(group);
  if (known) return known;
  holders ??= Object.entries(REFERENCE_FIELDS).flatMap(([types, fields]) =>
    expand(types).map((type) => ({ ...parseType(type), fields })),
  );
  const own = holders.filter((holder) => holder.kind === kind && (group ?? holder.group) === holder.group);
  const fields = new Set(own.flatMap((holder) => holder.fields));
  const tree = fields.size > 0 ? treeOf([...ANY_RESOURCE, ...fields]) : (anyResource ??= treeOf(ANY_RESOURCE));
  trees.set(kind, (trees.get(kind) ?? new Map()).set(group, tree));
  return tree;
}

export function annotationsTree(): FieldTree {
  return (annotations ??= treeOf(ANNOTATIONS));
}

export function podSpecTree(): FieldTree {
  return (podSpec ??= treeOf(POD_SPEC));
}
