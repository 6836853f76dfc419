/** Built resources as a text, so that all that reads or edits a file can work on a build. */
import type { Location } from '../../support/errors.js';
import { keyText } from '../../yaml/lookup.js';
import { isCollection, type Node } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { Source, type Document, type SourceOptions } from '../../yaml/source.js';
import type { BuiltResource } from '../resource.js';
import { locationOfOrigin } from '../tree/origin.js';
import { builtAt, type BuiltMap, type BuiltPath, type BuiltValue } from '../tree/tree.js';
import { nodeOfBuilt } from './nodes.js';

export interface BuiltPosition {
  readonly resource: BuiltResource;
  readonly path: BuiltPath;
  readonly value: BuiltValue;
}

const printed = new WeakMap<BuiltMap, string>();

/** With sorted keys, as kustomize prints a resource. */
export function printResource({ root }: BuiltResource): string {
  let text = printed.get(root);
  if (text === undefined) printed.set(root, (text = printYaml(nodeOfBuilt(root)).replace(/\n?$/, '\n')));
  return text;
}

/** The path of the innermost entry that starts at or before `offset`. An offset at a key stands for that key's value. */
function pathAt(node: Node, offset: number): BuiltPath {
  const at = isCollection(node) ? node.entries.findLastIndex(({ start }) => start <= offset) : -1;
  if (!isCollection(node) || at < 0) return [];
  const entry = node.entries[at]!;
  return [
    node.kind === 'seq' ? at : keyText(entry)!,
    ...(offset < entry.value.start ? [] : pathAt(entry.value, offset)),
  ];
}

export class BuiltText {
  /** One document for each resource, in order. */
  readonly text: string;
  /** For a `Source` of `text`: every location is then the line that has the last word. */
  readonly sourceOptions: SourceOptions;
  private plain: Source | undefined;
  private readonly documents = new Map<number, Document>();

  /** `name` stands for the build in messages that have no line. */
  constructor(
    readonly resources: readonly BuiltResource[],
    name: string,
  ) {
    this.text = resources.map(printResource).join('---\n');
    const locationOf = (offset: number): Location => {
      const position = this.positionAt(offset);
      return position ? locationOfOrigin(position.value.origin) : { file: name };
    };
    this.sourceOptions = { file: name, format: 'yaml', template: false, locationOf };
  }

  positionAt(offset: number): BuiltPosition | undefined {
    const source = (this.plain ??= new Source(this.text, { template: false }));
    const index = source.spans.findLastIndex(({ start }) => start <= offset);
    const resource = this.resources[index];
    if (!resource) return undefined;
    const document = this.documents.get(index) ?? source.read(index);
    this.documents.set(index, document);
    const path = pathAt(document.root, offset - document.offset);
    return { resource, path, value: builtAt(resource.root, ...path) ?? resource.root };
  }
}
