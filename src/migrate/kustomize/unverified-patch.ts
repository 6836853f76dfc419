/**
 * The cautious answer for a JSON patch whose resource cannot be built, as in a remote base. `patchesJson6902` runs after
 * the namespace, the name affixes and the labels, and `patches` before. So the patch must touch none of their fields.
 */
import { defaultFieldTables, type FieldSpec, type FieldTables } from '../../kustomize/field-specs.js';
import { splitPath } from '../../kustomize/field-walk.js';
import type { Selector } from '../../kustomize/selector.js';
import type { Kustomization, Pairs } from '../../kustomize/settings/kustomization.js';
import { fieldSpecsOfLabels } from '../../kustomize/transformers/labels.js';
import { builtAt, builtItemsAt, builtTextAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { matchesField } from '../../repository/patch-files.js';
import { keysOfPointer } from '../../support/json-pointer.js';
import { keyText } from '../../yaml/lookup.js';

/** A field that a setting writes in the resources of the target's kind. */
interface WrittenField {
  setting: string;
  /** Without the indexes of lists. */
  path: string[];
  /** Whether missing maps on the path are created. */
  creates: boolean;
}

const NAMESPACE: FieldSpec = { group: '', version: '', kind: '', path: 'metadata/namespace', creates: true };
const IDENTITY_PATHS = [['kind'], ['metadata', 'name'], ['metadata', 'namespace']];
/** The maps that a resource has even if no setting creates them. */
const USUAL_MAPS = /^(metadata|(.*\/)?(spec|template|jobTemplate))?$/;

const startsWith = (path: string[], start: string[]): boolean => start.every((key, at) => path[at] === key);

function writtenFields(settings: Kustomization, tables: FieldTables, target: Selector): WrittenField[] {
  const fieldsOf = (setting: string, specs: readonly FieldSpec[], pairs?: Pairs): WrittenField[] =>
    specs
      .filter(({ kind }) => !kind || matchesField(target.kind, kind))
      .flatMap(({ path, creates }) => {
        const keys = splitPath(path.replaceAll('[]', ''), '/');
        const paths = pairs ? [...pairs.keys()].map((key) => [...keys, key]) : [keys];
        return paths.map((full) => ({ setting, path: full, creates }));
      });
  // Flux calls the setting `targetNamespace`.
  const namespaceEntry = settings.namespace?.origin.node?.owner;
  return [
    ...(namespaceEntry ? fieldsOf(keyText(namespaceEntry) ?? 'namespace', [NAMESPACE, ...tables.namespace]) : []),
    ...(['namePrefix', 'nameSuffix'] as const).flatMap((affix) =>
      settings[affix] ? fieldsOf(affix, tables[affix]) : [],
    ),
    ...settings.labels.flatMap((labels) =>
      fieldsOf(labels.isCommonLabels ? 'commonLabels' : 'labels', fieldSpecsOfLabels(labels, tables), labels.pairs),
    ),
    ...fieldsOf('commonAnnotations', tables.commonAnnotations, settings.commonAnnotations),
  ];
}

/** Whether there is a value at the path, in any item of the lists on the way. */
function holds(value: BuiltValue | undefined, path: string[]): boolean {
  if (value?.kind === 'list') return value.items.some((item) => holds(item, path));
  return value !== undefined && (path.length === 0 || holds(builtAt(value, path[0]!), path.slice(1)));
}

function touches(operation: BuiltValue, path: string[], field: WrittenField): boolean {
  const op = builtTextAt(operation, 'op');
  if (startsWith(path, field.path)) return true;
  if (startsWith(field.path, path)) {
    if (field.creates || !['add', 'replace', 'remove'].includes(op)) return true;
    return holds(builtAt(operation, 'value'), field.path.slice(path.length, -1));
  }
  // An `add` fails if its parent is a map that only the setting creates.
  const parent = path.slice(0, -1);
  return op === 'add' && field.creates && startsWith(field.path, parent) && !USUAL_MAPS.test(parent.join('/'));
}

/** `namespace` also goes to the subjects of a binding that are named `default`. */
function touchesSubjects(operation: BuiltValue, [first, key]: string[]): boolean {
  if (first !== 'subjects') return false;
  if (key !== undefined || !['add', 'replace', 'remove'].includes(builtTextAt(operation, 'op'))) return true;
  const subjects = [builtAt(operation, 'value'), ...builtItemsAt(operation, 'value')];
  return subjects.some((subject) => builtTextAt(subject, 'name') === 'default');
}

function riskOfOperation(operation: BuiltValue, fields: WrittenField[]): string | undefined {
  const op = builtTextAt(operation, 'op');
  for (const member of ['path', 'from'].filter((key) => builtAt(operation, key))) {
    const pointer = builtTextAt(operation, member);
    const path = keysOfPointer(pointer).filter((key) => !/^(\d+|-)$/.test(key));
    const isRead = op === 'test' || (op === 'copy' && member === 'from');
    const field = fields.find(
      (written) =>
        touches(operation, path, written) ||
        (written.path.join('/') === NAMESPACE.path && touchesSubjects(operation, path)) ||
        // The version decides which field specs apply.
        (pointer === '/apiVersion' && !isRead && written.path[0] !== 'metadata'),
    );
    if (field) return `the patch works on ${pointer} after ${field.setting}, and under patches would run earlier`;
    if (!isRead && IDENTITY_PATHS.some((identity) => startsWith(identity, path))) {
      return `the patch changes ${pointer}, which references would follow only under patches`;
    }
    if ((isRead || member === 'from') && startsWith(['metadata', 'annotations'], path)) {
      return `the patch reads ${pointer}, where kustomize adds annotations under patches`;
    }
  }
  return undefined;
}

function riskOfTarget(target: Selector, settings: Kustomization, fields: WrittenField[]): string | undefined {
  if (target.name && (settings.namePrefix || settings.nameSuffix))
    return 'the target may need the name that is set here';
  if (settings.namespace && (target.namespace || target.kind === 'Namespace')) {
    return 'the target may need the namespace that is set here';
  }
  for (const { setting, path } of fields) {
    const [top, map, key] = path;
    const selector = map === 'labels' ? 'labelSelector' : 'annotationSelector';
    if (top !== 'metadata' || key === undefined || !target[selector].split(/[\s,=!()]+/).includes(key)) continue;
    return `the target's ${selector} tests ${key}, which ${setting} writes`;
  }
  return undefined;
}

/** Why the patch may act otherwise under `patches`. `operations` is undefined if the patch cannot be read. */
export function riskOfMoving(
  target: Selector,
  operations: readonly BuiltValue[] | undefined,
  settings: Kustomization,
  tables: FieldTables = defaultFieldTables(),
): string | undefined {
  const fields = writtenFields(settings, tables, target);
  if (!operations && fields[0]) return `the patch cannot be read, and runs after ${fields[0].setting}`;
  return (
    riskOfTarget(target, settings, fields) ??
    operations?.map((operation) => riskOfOperation(operation, fields)).find(Boolean)
  );
}
