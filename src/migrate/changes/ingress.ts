import type { Cursor } from '../../cursor/cursor.js';
import { typeOf } from '../../yaml/scalars.js';
import { needsPerson } from '../manual-step.js';
import { move, putDefault } from '../move.js';
import { isSet, isUndecided, membersOf, spelledOut } from '../spelled-out.js';

/** Whether the port is given by its `number` or its `name`. */
export function portFieldOf(port: Cursor): string {
  if (isUndecided(port)) {
    throw needsPerson(port, 'servicePort is not spelled out; choose service.port.number or service.port.name');
  }
  if (port.value && typeOf(port.value) === 'integer') return 'number';
  if (!/^\d+$/.test(port.text ?? '')) return 'name';
  throw needsPerson(port, 'servicePort is a number in quotes, and so a name that no port can have; remove the quotes');
}

export function reshapeBackend(backend: Cursor): void {
  const port = spelledOut(backend).key('servicePort');
  move(backend.key('serviceName'), backend.key('service', 'name'));
  if (port.exists()) move(port, backend.key('service', 'port', portFieldOf(port)));
}

/** A patch replaces `rules` whole, so its paths need their `pathType` too. */
export function reshapePath(path: Cursor): void {
  reshapeBackend(spelledOut(path).key('backend'));
  const after = path.key('path');
  putDefault(path.key('pathType'), 'ImplementationSpecific', isSet(after) ? { after } : undefined);
}

export function ingress(root: Cursor): void {
  const spec = spelledOut(root.key('spec'));
  reshapeBackend(spec.key('backend'));
  move(spec.key('backend'), spec.key('defaultBackend'));
  for (const rule of membersOf(spec.key('rules'))) {
    membersOf(spelledOut(spelledOut(rule).key('http')).key('paths')).forEach(reshapePath);
  }
}
