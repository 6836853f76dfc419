import { readBytes } from '../files/read.js';
import { copyOf, fromData, mapNode, stringNode, Verbatim } from '../yaml/data.js';
import { entriesAt, keyText, textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { printYaml } from '../yaml/print/block.js';
import { FILE_REFERENCES, refusePastedKeys, withAbsolutePaths } from './file-references.js';
import type { Kubeconfig, NamedEntry } from './load.js';

function flattened({ section }: NamedEntry, body: Value): Value {
  // A token file is not read, and so stays as it is.
  refusePastedKeys(section, (key) => key !== 'tokenFile' && textAt(body, key));
  return mapNode(
    entriesAt(body).map((field): [string, Value] => {
      const key = keyText(field) ?? '';
      const path = textAt(field.value);
      const dataKey = FILE_REFERENCES[section].find(({ keys }) => keys[0] === key)?.dataKey;
      return dataKey && path ? [dataKey, stringNode(readBytes(path).toString('base64'))] : [key, copyOf(field.value)];
    }),
  );
}

/** A kubeconfig of one context. Its paths are absolute; with `flatten`, certificates and keys are in it instead. */
export function exportContext(config: Kubeconfig, name: string | undefined, flatten: boolean): string {
  const context = config.context(name);
  const listOf = (entry: NamedEntry): unknown[] => {
    const body = withAbsolutePaths(entry);
    return [{ name: entry.name, [entry.section]: new Verbatim(flatten ? flattened(entry, body) : body) }];
  };
  const referenced = (section: 'cluster' | 'user'): unknown[] => {
    const reference = textAt(context.body, section);
    return reference ? listOf(config.require(section, reference)) : [];
  };
  return printYaml(
    fromData({
      apiVersion: 'v1',
      kind: 'Config',
      'current-context': context.name,
      clusters: referenced('cluster'),
      users: referenced('user'),
      contexts: listOf(context),
    }),
  );
}
