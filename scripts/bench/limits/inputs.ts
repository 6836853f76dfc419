/** The large inputs: the same resources as a stream, and as a List in YAML and in JSON. */
import { parseAllDocuments } from 'yaml';
import { job, resourceAt } from '../inputs.js';

export interface Shape {
  file: string;
  head: string;
  /** Writes one resource of a stream in this shape. */
  item(text: string): string;
  separator: string;
  tail: string;
  /** One more item, for the middle of the file. */
  extra?: string;
}

const asItem = (text: string): string => `- ${text.replace(/^#.*\n/, '').replace(/\n(?=.)/g, '\n  ')}`;
const asJson = (text: string): string =>
  JSON.stringify(parseAllDocuments(text)[0]?.toJS(), null, 4).replace(/^/gm, ' '.repeat(8));

const LIST: Shape = {
  file: 'f.yaml',
  head: 'apiVersion: v1\nitems:\n',
  item: asItem,
  separator: '',
  tail: 'kind: List\nmetadata:\n  resourceVersion: ""\n',
};
export const SHAPES: Record<string, Shape> = {
  stream: { file: 'f.yaml', head: '', item: (text) => text, separator: '---\n', tail: '' },
  list: LIST,
  'rare-list': {
    ...LIST,
    extra: 'apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: rare\ndata:\n  ? a\n  : &one !!str 1\n  b: *one\n',
  },
  json: {
    file: 'f.json',
    head: '{\n    "apiVersion": "v1",\n    "items": [\n',
    item: asJson,
    separator: ',\n',
    tail: '\n    ],\n    "kind": "List"\n}\n',
  },
};

/** Each of the first resources is shaped once, and then repeated under other names. */
export const DISTINCT = 300;

export const repeated = (models: readonly string[], n: number): string =>
  (models[n % DISTINCT] ?? '').replaceAll(`app-${n % DISTINCT}`, `app-${n}`);

export function textOf({ head, item, separator, tail, extra }: Shape, bytes: number): string {
  const models = Array.from({ length: DISTINCT }, (_, n) => item(resourceAt(n)));
  const items: string[] = [];
  for (let size = 0, n = 0; size < bytes; n++) {
    const text = repeated(models, n);
    items.push(text);
    size += Buffer.byteLength(text) + separator.length;
  }
  items.splice(items.length >> 1, 0, ...[job, ...(extra ? [extra] : [])].map(item));
  return head + items.join(separator) + tail;
}
