/** Checks a custom resource against what its CRD requires beyond fields and types, which `conform` has checked. */
import {
  combinationProblems,
  hasType,
  isInEnum,
  isUndecided,
  limitProblems,
  type Checking,
} from '../../schema/json-schema/crd-keywords.js';
import { identityOf, schemaOfKey, withDefaults } from '../../schema/json-schema/defaults.js';
import type { OpenSchema } from '../../schema/openapi.js';
import { isDataMap, toData, type Data } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import type { Field } from '../field.js';
import { describeRepeat, repeats } from '../list-keys.js';
import { RuleRunner } from './cel-values.js';

export interface CrdChecking extends Checking {
  /** Says which values are worth looking at. By default all are. */
  reaches?(value: Value): boolean;
}

const oneLine = (text: string): string => text.trim().replace(/\s+/g, ' ');

function checkRepeats(list: Field, items: Data[], schema: OpenSchema): void {
  const type = schema['x-kubernetes-list-type'];
  if (items.length < 2 || (type !== 'set' && type !== 'map')) return;
  const keys = type === 'map' ? schema['x-kubernetes-list-map-keys'] : undefined;
  const identities = items.map((item) => {
    if (!keys) return identityOf(item);
    const values = isDataMap(item) ? keys.map((key) => item[key]) : [];
    return values.some((value) => value !== undefined) ? values.map(identityOf).join() : undefined;
  });
  for (const [item, earlier] of repeats(list.items(), (_, index) => identities[index])) {
    item.state('error', 'duplicate-item', describeRepeat(earlier, keys));
  }
}

class CrdCheck {
  private readonly runner = new RuleRunner();

  constructor(private readonly checking: CrdChecking) {}

  check(field: Field, data: Data, schema: OpenSchema): void {
    if (data === null || isUndecided(data) || !hasType(data, schema)) return;
    // `conform` knows the enums of strings, but lets the empty one pass, as built-in kinds do.
    if ((schema.type !== 'string' || data === '') && !isInEnum(data, schema)) {
      field.error('bad-value', `must be one of ${schema.enum?.map((choice) => identityOf(choice as Data)).join(', ')}`);
    }
    for (const problem of limitProblems(data, schema, this.checking)) field.error('bad-value', problem);
    for (const problem of combinationProblems(data, schema, this.checking)) field.error('crd-rule', problem);
    this.checkRules(field, data, schema);
    if (Array.isArray(data)) {
      checkRepeats(field, data, schema);
      field.items().forEach((item, index) => this.enter(item, data[index], schema.items));
    } else if (isDataMap(data)) {
      for (const key of field.keys()) this.enter(field.get(key), data[key], schemaOfKey(schema, key));
    }
  }

  private enter(field: Field, data: Data | undefined, schema: OpenSchema | undefined): void {
    if (!schema || !field.value || data === undefined) return;
    if (this.checking.reaches?.(field.value) ?? true) this.check(field, data, schema);
  }

  private checkRules(field: Field, data: Data, schema: OpenSchema): void {
    for (const { rule, message, optionalOldSelf } of schema['x-kubernetes-validations'] ?? []) {
      // A rule about a change has no meaning for a file, unless it is run on creation too.
      if ((/\boldSelf\b/.test(rule) && !optionalOldSelf) || this.checking.isPartial()) continue;
      const holds = optionalOldSelf ? undefined : this.runner.holds(rule, data, schema);
      if (holds === undefined) this.checking.countUnchecked();
      // Not its `messageExpression`, which may quote a value.
      else if (!holds) field.error('crd-rule', `breaks a rule: ${oneLine(String(message ?? rule))}`);
    }
  }
}

export function checkCrdRules(root: Field, schema: OpenSchema, checking: CrdChecking): void {
  const data = root.value && toData(root.value);
  if (!isDataMap(data)) return;
  // The server drops `status` on create.
  delete data.status;
  try {
    new CrdCheck(checking).check(root, withDefaults(data, schema), schema);
  } catch (error) {
    // A keyword of the CRD has the wrong shape.
    if (!(error instanceof TypeError)) throw error;
    checking.countUnchecked();
  }
}
