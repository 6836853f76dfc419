/** The writes behind the values of one built resource, as `explain` reports them. */
import type { Cursor } from '../../cursor/cursor.js';
import { positionsAt } from '../../cursor/is-secret.js';
import { Lookup } from '../../edit/query.js';
import type { CopiedSecrets } from '../../kustomize/output/copied-secrets.js';
import { nodeOfBuilt } from '../../kustomize/output/nodes.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import type { Write } from '../../kustomize/tree/history.js';
import { Lineage, type LineageChild } from '../../kustomize/tree/lineage.js';
import { locationOfOrigin, type BuildStep, type Origin } from '../../kustomize/tree/origin.js';
import { builtAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { printPath, type Path, type Step } from '../../path/path.js';
import { HIDDEN, redacted } from '../../schema/secrets.js';
import type { Location } from '../../support/errors.js';
import { listNode, mapNode, stringNode, toData, type Data } from '../../yaml/data.js';
import { keyText, textAt } from '../../yaml/lookup.js';
import type { Entry, Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printOnOneLine } from '../../yaml/print/one-line.js';

export interface ExplainedWrite extends Location {
  /** What kustomize or Flux was doing, such as `patch` or `images`. */
  step: BuildStep;
  isRemoval: boolean;
  /** Undefined for a removal. */
  value: Data | undefined;
  /** The value on one line. */
  text: string | undefined;
  /** Where a copied value was written. */
  source: Location | undefined;
}

/** A scalar, or a map or list that never had a member. */
export interface Explanation {
  resource: string;
  namespace: string | undefined;
  path: string;
  /** The first write first. The last gives the built value. */
  writes: ExplainedWrite[];
}

/** The tree as it would be if nothing had been removed. */
function nodeOfLineage({ lastValue, children }: Lineage): Value {
  if (lastValue.kind === 'scalar') return nodeOfBuilt(lastValue);
  if (lastValue.kind === 'list') return listNode(children.map(({ lineage }) => nodeOfLineage(lineage)));
  return mapNode(children.map(({ step, lineage }) => [String(step), nodeOfLineage(lineage)]));
}

/** The keys and indexes that lead to a cursor or, behind `::`, to the string that holds it. */
function stepsTo(cursor: Cursor): (string | number)[] {
  if (cursor.scope.holder) return stepsTo(cursor.scope.holder);
  const steps: (string | number)[] = [];
  for (let entry: Entry | undefined = cursor.entry; entry?.parent; entry = entry.parent.owner)
    steps.unshift(entry.parent.kind === 'seq' ? entry.parent.entries.indexOf(entry) : keyText(entry)!);
  return steps;
}

/** A position in a resource's lineage, and in the text of that lineage, which shows whether the value is secret. */
interface LineagePosition {
  lineage: Lineage;
  cursor: Cursor;
  path: Path;
}

export class ResourceHistory {
  private readonly top: LineagePosition;

  /** `removal` took the resource out of the build. */
  constructor(
    private readonly resource: BuiltResource,
    removal: Origin | undefined,
    open: (text: string) => Cursor,
    private readonly secrets: CopiedSecrets | undefined,
  ) {
    const lineage = new Lineage(resource.root, [], removal);
    this.top = { lineage, cursor: open(printYaml(nodeOfLineage(lineage))), path: [] };
  }

  /** What a path names that the resource no longer has. */
  removedAt(path: Path, builtRoot: Cursor): Cursor[] {
    const existing = (steps: Path, root: Cursor): Cursor[] => new Lookup(printPath(steps)).in(root);
    // `@container` means the container of the build, whatever other containers were removed.
    const meant = path[0]?.kind === 'at-path' ? existing(path.slice(0, 1), builtRoot) : [];
    if (meant.length === 0) return existing(path, this.top.cursor);
    return meant.flatMap((cursor) => existing([...cursor.path, ...path.slice(1)], this.top.cursor));
  }

  explain(cursor: Cursor): Explanation[] {
    let position = this.top;
    for (const step of stepsTo(cursor)) {
      const { children } = position.lineage;
      position = this.enter(
        position,
        typeof step === 'number' ? step : children.findIndex((child) => child.step === step),
      );
    }
    return this.explainLeaves(position);
  }

  private enter({ lineage, cursor, path }: LineagePosition, at: number): LineagePosition {
    const child = lineage.children[at]!;
    const inner = typeof child.step === 'string' ? cursor.key(child.step) : cursor.index(at);
    return { lineage: child.lineage, cursor: inner, path: [...path, this.stepOf(child, inner)] };
  }

  private stepOf({ step, lineage: { lastValue } }: LineageChild, cursor: Cursor): Step {
    if (typeof step === 'string') return { kind: 'key', key: step };
    const written = builtAt(lastValue, 'name');
    const name = written && textAt(this.shown(written, cursor.key('name')));
    if (name && name !== HIDDEN) return { kind: 'match', field: 'name', value: name };
    return step === undefined ? { kind: 'every' } : { kind: 'index', index: step };
  }

  private explainLeaves(position: LineagePosition): Explanation[] {
    const { lineage, cursor, path } = position;
    if (lineage.children.length > 0)
      return lineage.children.flatMap((_, at) => this.explainLeaves(this.enter(position, at)));
    const { kind, name, namespace } = this.resource;
    const writes = lineage.writes.map((write) => this.explainWrite(write, cursor));
    return [{ resource: `${kind}/${name}`, namespace: namespace || undefined, path: printPath(path), writes }];
  }

  private explainWrite({ origin, value }: Write, cursor: Cursor): ExplainedWrite {
    const shown = value && this.shown(value, cursor);
    const { file, line, column } = locationOfOrigin(origin);
    return {
      file,
      line,
      column,
      step: origin.step,
      isRemoval: !value,
      value: shown && toData(shown),
      text: shown && printOnOneLine(shown),
      source: value && origin.copiedFrom && locationOfOrigin(origin.copiedFrom.origin),
    };
  }

  private shown(value: BuiltValue, cursor: Cursor): Value {
    const { secrets } = this;
    if (!secrets) return nodeOfBuilt(value);
    return secrets.isIn(value) ? stringNode(HIDDEN) : redacted(nodeOfBuilt(value), undefined, positionsAt(cursor));
  }
}
