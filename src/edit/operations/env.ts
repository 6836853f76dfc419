import { chosenContainers } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { mayEdit } from '../../cursor/guards/patch-guard.js';
import { byField } from '../../cursor/list-items.js';
import { placeMember } from '../../cursor/position.js';
import { dataKey, dnsSubdomain, envName } from '../../schema/names.js';
import { splitAroundPlaceholders } from '../../schema/placeholders.js';
import { A_RESOURCE } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { fromData, stringNode } from '../../yaml/data.js';
import { POSITION_FIELDS, positionFrom } from '../operation-helpers/position-fields.js';
import { itemsNamed, requireForm, setText } from '../operation-helpers/resource-parts.js';
import { defineOperation } from './definition.js';

interface Setter {
  name: string;
  value?: string;
  fill(variable: Cursor): void;
}

function fromValue([name, value]: [string, string]): Setter {
  return {
    name,
    value,
    fill(variable) {
      // A variable with no value is the empty string already.
      const isImplied =
        value === '' && variable.entry && !variable.key('value').entry && !variable.key('valueFrom').entry;
      if (!isImplied) setText(variable.key('value'), value);
      variable.key('valueFrom').remove();
    },
  };
}

function fromReference(field: string, [variableName, reference]: [string, string]): Setter {
  const [name = '', key, extra] = splitAroundPlaceholders(reference, '/');
  if (key === undefined || extra !== undefined)
    throw new KyeditError('BAD_VALUE', `the source of ${variableName} must be NAME/KEY`);
  requireForm(`the name in the source of ${variableName}`, name, dnsSubdomain);
  requireForm(`the key in the source of ${variableName}`, key, dataKey);
  return {
    name: variableName,
    fill(variable) {
      const source = variable.key('valueFrom', field);
      if (source.exists()) {
        setText(source.key('name'), name);
        setText(source.key('key'), key);
      } else variable.key('valueFrom').set(fromData({ [field]: { name, key } }));
      variable.key('value').remove();
    },
  };
}

export const env = defineOperation({
  summary: "Set, remove or list a container's environment variables",
  examples: ['kyedit env job.yaml PORT=8080 MODE-', 'kyedit env job.yaml --from-secret DB_PASSWORD=shop-db/password'],
  fields: {
    set: { type: 'text-map', flag: false, help: 'the variables to set, with their values' },
    unset: { type: 'text-list', flag: false, help: 'the variables to remove' },
    fromSecret: { type: 'text-map', placeholder: 'KEY=name/key', help: 'take the value from a Secret' },
    fromConfigmap: { type: 'text-map', placeholder: 'KEY=name/key', help: 'take the value from a ConfigMap' },
    ...POSITION_FIELDS,
  },
  uses: ['container'],
  prepare({ set = {}, unset = [], fromSecret = {}, fromConfigmap = {}, ...others }, wording) {
    const position = positionFrom(others, wording);
    const setters = [
      ...Object.entries(set).map(fromValue),
      ...Object.entries(fromSecret).map((pair) => fromReference('secretKeyRef', pair)),
      ...Object.entries(fromConfigmap).map((pair) => fromReference('configMapKeyRef', pair)),
    ];
    const names = new Set<string>();
    for (const name of [...setters.map(({ name }) => name), ...new Set(unset)]) {
      requireForm('the name of a variable', name, envName);
      if (names.has(name)) throw new KyeditError('USAGE', `the variable ${name} is given in two ways`);
      names.add(name);
    }
    if (names.size === 0) throw new KyeditError('USAGE', 'env needs a variable to set or unset');
    return {
      needsOneOf: A_RESOURCE,
      apply(root) {
        for (const container of chosenContainers(root)) {
          const list = container.key('env');
          for (const { name, value = '', fill } of setters) {
            const [variable] = byField(list, 'name', name);
            if (!mayEdit(variable)) continue;
            placeMember(variable, position, stringNode(value));
            fill(variable);
          }
          for (const name of unset) for (const item of itemsNamed(list, name)) item.remove({ pruneBelow: container });
        }
      },
    };
  },
});
