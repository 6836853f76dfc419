/** Random operations of every kind, at paths that are close to each other. */
import { randomData } from './generate.js';

const isCollection = (data) => typeof data === 'object' && data !== null;
const pointer = (path) => path.map((step) => `/${String(step).replaceAll('/', '~1')}`).join('');
const valueAt = (data, path) => path.reduce((inner, step) => inner[step], data);

export const spell = (path) => path.map((step) => `[${JSON.stringify(step)}]`).join('') || '.';

export function pathsIn(data, path = []) {
  if (!isCollection(data)) return [path];
  const stepOf = (key) => (Array.isArray(data) ? Number(key) : key);
  return [path, ...Object.entries(data).flatMap(([key, value]) => pathsIn(value, [...path, stepOf(key)]))];
}

/** Similar data: some members are gone, changed or new. */
export function changed(random, data) {
  if (!isCollection(data)) return random.chance(0.7) ? data : randomData(random, 1);
  const members = Object.entries(data)
    .filter(() => random.chance(0.75))
    .map(([key, value]) => [key, changed(random, value)]);
  while (random.chance(0.35)) {
    members.splice(random.below(members.length + 1), 0, [`k${random.below(99)}`, randomData(random, 1)]);
  }
  return Array.isArray(data) ? members.map(([, value]) => value) : Object.fromEntries(members);
}

/** The same path, its parent, a neighbour, or one below any of them. */
function pathNear(random, data, near) {
  const all = pathsIn(data).slice(1);
  const parent = near.slice(0, -1);
  const close = all.filter((path) => path.length <= near.length + 1 && parent.every((step, at) => path[at] === step));
  const same = close.filter((path) => spell(path) === spell(near));
  return random.pick(random.chance(0.3) && same.length > 0 ? same : close) ?? random.pick(all) ?? ['a'];
}

export function randomOperation(random, data, near) {
  const steps = pathNear(random, data, near);
  const path = spell(steps);
  const old = isCollection(data) ? valueAt(data, steps) : undefined;
  const value = randomData(random, 2);
  const key = `k${random.below(99)}`;
  const text = `p${random.below(1e4)}`;
  const other = pointer(pathNear(random, data, steps));
  const nested = (leaf) =>
    steps.reduceRight((inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }), leaf);
  const json = (step) => ({ op: 'patch', type: 'json', patch: [{ path: pointer(steps), ...step }] });
  const styles = isCollection(value) ? ['flow', 'block'] : ['single', 'double', 'literal', 'folded'];
  const operation = random.pick([
    () => ({ op: 'set', path, value }),
    () => ({ op: 'set', path, value: changed(random, old ?? null) }),
    () => ({ op: 'set', path, value, style: random.pick(styles) }),
    () => ({ op: 'set', path: `${path}[${Array.isArray(old) ? '+' : key}]`, value }),
    () => ({ op: 'set', path: `${path}::${key}`, value }),
    () => ({ op: 'unset', path }),
    () => ({ op: 'unset', path, prune: random.chance(0.5), withComments: random.chance(0.5) }),
    () => ({ op: 'rename', path, to: key }),
    () => ({ op: 'inc', path }),
    () => ({ op: 'comment', path, text }),
    () => ({ op: 'comment', path, text, above: true }),
    () => ({ op: 'comment', path, remove: true, above: random.chance(0.5) }),
    () => ({ op: 'patch', type: random.pick(['merge', 'strategic']), patch: nested(value) }),
    () => json({ op: random.pick(['add', 'replace']), value }),
    () => json({ op: random.pick(['move', 'copy']), from: other }),
  ])();
  if (random.chance(0.3)) operation.aliases = random.pick(['follow', 'detach']);
  return { operation, path: steps };
}
