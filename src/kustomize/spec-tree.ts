/** Finds in one pass which of many field specs lead anywhere in a resource. Most specs of a table do not. */
import type { FieldSpec } from './field-specs.js';
import { splitPath } from './field-walk.js';
import { isNull, type BuiltValue } from './tree/tree.js';

/** The specs by the keys of their paths. */
export class SpecTree {
  private readonly children = new Map<string, SpecTree>();
  /** The specs that end here or below. */
  private readonly specs: FieldSpec[] = [];
  private readonly ending: FieldSpec[] = [];

  static of(specs: readonly FieldSpec[]): SpecTree {
    const root = new SpecTree();
    for (const spec of specs) {
      let node = root;
      for (const part of splitPath(spec.path, '/')) {
        const key = part.replace(/\[\]$/, '');
        if (!node.children.has(key)) node.children.set(key, new SpecTree());
        node = node.children.get(key)!;
        node.specs.push(spec);
      }
      node.ending.push(spec);
    }
    return root;
  }

  /** With any other spec, a `changeField` that creates nothing would neither change the value nor fail. */
  specsReaching(value: BuiltValue, found: Set<FieldSpec> = new Set()): Set<FieldSpec> {
    if (value.kind === 'list') for (const item of value.items) this.specsReaching(item, found);
    else if (value.kind === 'scalar') for (const spec of isNull(value) ? [] : this.specs) found.add(spec);
    else {
      this.children.forEach((child, key) => {
        const member = value.members.get(key);
        if (!member) return;
        for (const spec of member.kind === 'scalar' ? child.specs : child.ending) found.add(spec);
        if (member.kind !== 'scalar') child.specsReaching(member, found);
      });
    }
    return found;
  }
}
