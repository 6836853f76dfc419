/**
 * Kubernetes merges ports by number alone, so a patch for TCP port 53 overwrites UDP port 53. Here the protocol counts
 * too.
 */
import type { Cursor } from '../../cursor/cursor.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';

const protocolOf = (port: Value | undefined): string => textAt(port, 'protocol') ?? 'TCP';

export class SameNumberPorts {
  /** For an item of the patch and the port that it edits: the old protocol of the port, where the two differ. */
  private readonly targets = new Map<Value | undefined, string>();

  constructor(
    private readonly list: Cursor,
    private readonly numberKey: string,
  ) {}

  identify(port: Value | undefined): string | undefined {
    const number = textAt(port, this.numberKey);
    return number && `${number}/${this.targets.get(port) ?? protocolOf(port)}`;
  }

  /** The ports that an item with `$patch: delete` removes. */
  deletedBy(item: Value): Cursor[] {
    const protocol = textAt(item, 'protocol');
    const ports = this.withNumberOf(item).filter(({ value }) => !protocol || protocolOf(value) === protocol);
    if (ports.length > 1)
      this.list.report(
        'surprising-patch',
        `the patch deletes a port of ${this.list} for each protocol; give a protocol to keep the others`,
      );
    return ports;
  }

  /**
   * Decides, for each item whose protocol no port of that number has, whether it edits a port or adds a port with the
   * same number.
   */
  match(items: Value[], orderItems: Value[]): void {
    const listed = new Set(items.map((item) => this.identify(item)));
    for (const item of [...items, ...orderItems]) {
      const ports = this.withNumberOf(item);
      if (ports.some(({ value }) => protocolOf(value) === protocolOf(item))) continue;
      const name = textAt(item, 'name');
      const free = ports.filter(({ value }) => orderItems.includes(item) || !listed.has(this.identify(value)));
      const sameNumbered = free.find(({ value }) => name !== undefined && textAt(value, 'name') === name);
      const hasProtocol = textAt(item, 'protocol') !== undefined;
      const port = sameNumbered ?? (hasProtocol && name !== undefined ? undefined : free[0]);
      if (!port) continue;
      const protocol = protocolOf(port.value);
      this.targets.set(item, protocol).set(port.value, protocol);
      if (sameNumbered || (!hasProtocol && name === undefined)) continue;
      const hint = 'to add a second port with this number, give the item a protocol and a name of its own';
      port.report('surprising-patch', `the patch overwrites the ${protocol} port ${port}, as kubectl would; ${hint}`);
    }
  }

  private withNumberOf(item: Value): Cursor[] {
    const number = textAt(item, this.numberKey);
    return this.list.children().filter(({ value }) => textAt(value, this.numberKey) === number);
  }
}
