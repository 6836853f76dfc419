import type { Cursor } from '../../cursor/cursor.js';
import { sameData } from '../../yaml/data.js';
import { needsPerson } from '../manual-step.js';
import { move } from '../move.js';
import { membersOf, spelledOut } from '../spelled-out.js';

const FIELDS: Record<string, string> = { 'kubernetes.io/hostname': 'nodeName', 'topology.kubernetes.io/zone': 'zone' };

export function endpointSlice(root: Cursor): void {
  for (const endpoint of membersOf(root.key('endpoints'))) {
    const topology = spelledOut(endpoint).key('topology');
    for (const label of membersOf(topology)) {
      const name = FIELDS[label.name ?? ''];
      if (!name) throw needsPerson(label, `only the node and the zone can be written now; remove ${label.name}`);
      const { value } = endpoint.key(name);
      if (!value || !sameData(value, label.value)) move(label, endpoint.key(name));
    }
    topology.remove();
  }
}
