/** The rows of the table as a tree of keys, so that a resource is walked once however many rows there are. */
import { parseType, type ObjectType } from './kinds.js';
import { ANY_RESOURCE, POD_SPEC, REFERENCE_FIELDS, type ReferenceField } from './table.js';

export interface FieldTree {
  fields: ReferenceField[];
  below: Map<string, FieldTree>;
}

/** `a.{b,c}` is `a.b` and `a.c`. */
function expand(pattern: string): string[] {
  const found = /\{([^{}]*)\}/.exec(pattern);
  if (!found) return [pattern];
  const [before, after] = [pattern.slice(0, found.index), pattern.slice(found.index + found[0].length)];
  return [...new Set((found[1] ?? '').split(',').flatMap((choice) => expand(before + choice + after)))];
}

function treeOf(fields: readonly ReferenceField[]): FieldTree {
  const root: FieldTree = { fields: [], below: new Map() };
  for (const field of fields) {
    for (const path of expand(field.path)) {
      let tree = root;
      for (const [whole, key = whole] of path.matchAll(/\[([^\]]*)\]|[^.]+/g)) {
        const next = tree.below.get(key) ?? { fields: [], below: new Map() };
        tree.below.set(key, next);
        tree = next;
      }
      tree.fields.push(field);
    }
  }
  return root;
}

let holders: (ObjectType & { fields: readonly ReferenceField[] })[] | undefined;
const trees = new Map<string, FieldTree>();
let podSpec: FieldTree | undefined;

export function fieldTreeOf({ kind, group }: ObjectType): FieldTree {
  const id = `${kind}.${group}`;
  const known = trees.get(id);
  if (known) return known;
  holders ??= Object.entries(REFERENCE_FIELDS).flatMap(([types, fields]) =>
    expand(types).map((type) => ({ ...parseType(type), fields })),
  );
  const own = holders.filter((holder) => holder.kind === kind && (group ?? holder.group) === holder.group);
  const tree = treeOf([...ANY_RESOURCE, ...new Set(own.flatMap(({ fields }) => fields))]);
  trees.set(id, tree);
  return tree;
}

export function podSpecTree(): FieldTree {
  return (podSpec ??= treeOf(POD_SPEC));
}
