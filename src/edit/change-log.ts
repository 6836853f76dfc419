/** Lists the changes of one document for a report, with credentials hidden. */
import { describeResource } from '../schema/resource.js';
import { redacted } from '../schema/secrets.js';
import { copyOf } from '../yaml/data.js';
import type { Node, Value } from '../yaml/nodes.js';
import type { Cursor } from './cursor/cursor.js';
import type { NodeChange } from './text-edit.js';

export class ChangeLog {
  private readonly changes: NodeChange[] = [];

  constructor(private readonly showsSecrets: boolean) {}

  /** Call it before `old` is touched. */
  record(cursor: Cursor, old: Node | undefined, fresh: Node | undefined): void {
    const resource = cursor.scope.outermost ?? cursor.scope.resource;
    const keys = cursor.path.flatMap((step) => (step.kind === 'key' ? step.key : []));
    const shown = (node: Node | undefined): Value | undefined =>
      node && (this.showsSecrets ? copyOf(node) : redacted(resource, keys, node));
    this.changes.push({
      resource: describeResource(resource),
      path: String(cursor),
      old: shown(old),
      new: shown(fresh),
    });
  }

  /** Returns the function that forgets all that is recorded from now on. */
  checkpoint(): () => void {
    const { length } = this.changes;
    return () => {
      this.changes.length = length;
    };
  }

  /** Call it after the last change. */
  finish(): NodeChange[] {
    return this.changes;
  }
}
