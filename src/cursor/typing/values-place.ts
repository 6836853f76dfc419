/** Where a cursor is within a chart's values, wherever the values are written. */
import type { Catalog } from '../../schema/catalog.js';
import { withImpliedType, type Chart } from '../../schema/file-context.js';
import { defaultsOf, schemaOfValues } from '../../schema/helm/chart-values.js';
import { isNamedAsValues, mayBeValues, valuesFieldsOf } from '../../schema/helm/places.js';
import type { JsonSchema } from '../../schema/json-schema/keywords.js';
import { schemaOfMember, type Member } from '../../schema/json-schema/navigate.js';
import { KyeditError } from '../../support/errors.js';
import { valueAt } from '../../yaml/lookup.js';
import { isCollection, type Value } from '../../yaml/nodes.js';
import type { Cursor } from '../cursor.js';

export class ValuesPlace {
  /** `members` start at the values. `schema` is `true` where there is none. */
  constructor(
    readonly members: Member[],
    readonly schema: JsonSchema,
    readonly chart: Chart | undefined,
    readonly parent?: ValuesPlace,
  ) {}

  /** What the chart's `values.yaml` has here. Its first item stands for every item of a list. */
  get default(): Value | undefined {
    if (!this.parent) return this.chart && defaultsOf(this.chart);
    const outer = this.parent.default;
    const member = this.members.at(-1);
    return typeof member === 'string'
      ? valueAt(outer, member)
      : valueAt(outer?.kind === 'seq' ? outer.entries[0]?.value : undefined);
  }

  child(member: Member): ValuesPlace {
    const schema = this.schema === true || schemaOfMember(this.schema, member);
    return new ValuesPlace([...this.members, member], schema, this.chart, this);
  }
}

function memberAt({ name, link, entry, parent }: Cursor): Member {
  if (name !== undefined) return name;
  if (link?.kind === 'index' && link.index >= 0) return link.index;
  const items = isCollection(parent?.value) ? parent.value.entries : [];
  return entry ? items.indexOf(entry) : items.length;
}

/** Whether the keys of `field` lead from the root of a resource that holds its values there. */
function isValuesField(cursor: Cursor): boolean {
  if (!cursor.name?.startsWith('values')) return false;
  const root = cursor.resourceRoot;
  const steps = cursor.path.slice(root.path.length);
  const kind = root.resource && withImpliedType(root.resource, cursor.scope.file).kind;
  return valuesFieldsOf(kind).some(
    (field) =>
      field.length === steps.length && steps.every((step, at) => field[at] === (step.kind === 'key' ? step.key : '*')),
  );
}

function placeOfFile({ scope: { catalog, file, resource, wording } }: Cursor): ValuesPlace | undefined {
  if (!catalog || file?.isChartFile(resource) || file?.impliedType(resource)) return undefined;
  const schema = schemaOfValues(catalog, file);
  if (schema instanceof KyeditError) {
    throw new KyeditError(schema.code, `${schema.reason} (${wording.field('schema', false)} edits without it)`, schema);
  }
  return new ValuesPlace([], schema ?? true, file?.chartOfValues());
}

const heldPlace = (catalog: Catalog): ValuesPlace => new ValuesPlace([], catalog.valuesSchema ?? true, undefined);

/** Undefined outside values, and where schemas are off. */
export function valuesPlaceOf(cursor: Cursor): ValuesPlace | undefined {
  const { parent, scope } = cursor;
  const { catalog, holder, resource } = scope;
  if (!catalog) return undefined;
  if (parent) {
    const outer = valuesPlaceOf(parent);
    // Argo CD's `values` is a string, and only what is in it is values.
    return (
      outer?.child(memberAt(cursor)) ??
      (isValuesField(cursor) && cursor.schema?.type !== 'string' ? heldPlace(catalog) : undefined)
    );
  }
  if (!mayBeValues(resource)) return undefined;
  if (!holder) return placeOfFile(cursor);
  return isValuesField(holder) || isNamedAsValues(holder.name ?? '') ? heldPlace(catalog) : undefined;
}

/** Whether values may start somewhere below the cursor. */
export function mayHoldValues({ scope: { catalog, resource, file } }: Cursor): boolean {
  return catalog !== undefined && valuesFieldsOf(withImpliedType(resource, file).kind).length > 0;
}
