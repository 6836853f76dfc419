import type { Cursor } from '../../cursor/cursor.js';
import { needsPerson } from '../manual-step.js';

function requireCurrentEngine(spec: Cursor): void {
  const engine = spec.key('target', 'template', 'engineVersion');
  if (engine.text !== 'v1') return;
  throw needsPerson(engine, 'engineVersion v1 is gone; rewrite the template for v2, whose functions differ');
}

export function externalSecret(root: Cursor): void {
  requireCurrentEngine(root.key('spec'));
}

export function clusterExternalSecret(root: Cursor): void {
  requireCurrentEngine(root.key('spec', 'externalSecretSpec'));
}
