import { KyeditError } from '../../errors.js';
import { dataKey, dnsSubdomain, envName } from '../../schema/names.js';
import { fromData } from '../../yaml/data.js';
import type { Cursor } from '../cursor/cursor.js';
import { byField } from '../cursor/resolve.js';
import type { CommonFields, Definition } from './definition.js';
import { chosenContainers, itemsNamed, requireForm, setText } from './support/resource-parts.js';

export interface EnvOperation extends CommonFields {
  op: 'env';
  set?: Record<string, string | number | boolean>;
  unset?: string | readonly string[];
  /** Each value is `SECRET/KEY`. */
  fromSecret?: Record<string, string>;
  /** Each value is `CONFIGMAP/KEY`. */
  fromConfigmap?: Record<string, string>;
}

type Setter = [name: string, fill: (variable: Cursor) => void];

function fromValue([name, value]: [string, unknown]): Setter {
  return [
    name,
    (variable) => {
      // A variable with no value is the empty string already.
      const isImplied =
        value === '' && variable.entry && !variable.key('value').entry && !variable.key('valueFrom').entry;
      if (!isImplied) setText(variable.key('value'), String(value));
      variable.key('valueFrom').remove();
    },
  ];
}

function fromReference(field: string, [variableName, reference]: [string, string]): Setter {
  const [name = '', key, extra] = reference.split('/');
  if (key === undefined || extra !== undefined)
    throw new KyeditError('BAD_VALUE', `the source of ${variableName} must be NAME/KEY`);
  requireForm(`the name in the source of ${variableName}`, name, dnsSubdomain);
  requireForm(`the key in the source of ${variableName}`, key, dataKey);
  return [
    variableName,
    (variable) => {
      const source = variable.key('valueFrom', field);
      if (source.entry) for (const [part, text] of Object.entries({ name, key })) setText(source.key(part), text);
      else source.parent!.set(fromData({ [field]: { name, key } }));
      variable.key('value').remove();
    },
  ];
}

export const env: Definition<EnvOperation> = {
  fields: { set: 'texts', unset: 'text-list', fromSecret: 'texts', fromConfigmap: 'texts' },
  prepare({ set = {}, unset = [], fromSecret = {}, fromConfigmap = {} }) {
    const setters = [
      ...Object.entries(set).map(fromValue),
      ...Object.entries(fromSecret).map((pair) => fromReference('secretKeyRef', pair)),
      ...Object.entries(fromConfigmap).map((pair) => fromReference('configMapKeyRef', pair)),
    ];
    const removed = [unset].flat();
    const names = new Set<string>();
    for (const name of [...setters.map(([name]) => name), ...new Set(removed)]) {
      requireForm('the name of a variable', name, envName);
      if (names.has(name)) throw new KyeditError('USAGE', `the variable ${name} is given in two ways`);
      names.add(name);
    }
    if (names.size === 0) throw new KyeditError('USAGE', 'env needs a variable to set or unset');
    return {
      apply(root) {
        for (const container of chosenContainers(root)) {
          const list = container.key('env');
          for (const [name, fill] of setters) fill(byField(list, 'name', name)[0]!);
          for (const name of removed) for (const item of itemsNamed(list, name)) item.remove({ pruneBelow: container });
        }
      },
    };
  },
};
