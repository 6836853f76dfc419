/** Random patches and field paths, drawn from a resource as it was first written. */
import { quoted } from './spell.js';

const ITEM_KEYS = ['containerPort', 'port', 'mountPath', 'topologyKey', 'name'];
const isCollection = (value) => typeof value === 'object' && value !== null;
const keyOfItem = (item) => (isCollection(item) ? ITEM_KEYS.find((key) => key in item) : undefined);
/** Anchors and aliases mean nothing in another document. */
const isLinked = (value) => /"[&*]shared/.test(JSON.stringify(value));

/** Every value but those that say which resource this is. */
export function placesIn(value, path = []) {
  if (/^(apiVersion|kind|metadata,name|metadata,namespace)$|<</.test(path.join())) return [];
  const children = isCollection(value) ? Object.entries(value) : [];
  const below = children.flatMap(([key, child]) =>
    placesIn(child, [...path, Array.isArray(value) ? Number(key) : key]),
  );
  return path.length === 0 || path.join() === 'metadata' || isLinked(value) ? below : [{ path, value }, ...below];
}

export function patchMaker(dice) {
  const { pick, some, chance, odd, broken, scalar, times } = dice;
  const another = (old) => (typeof old === 'number' && !odd(0.2) ? old + 1 : scalar());

  function itemPatch(item) {
    const key = keyOfItem(item);
    if (!isCollection(item)) return pick([item, 'new']);
    if (!key) return item;
    const identity = {
      [key]: item[key],
      whenUnsatisfiable: item.whenUnsatisfiable,
      protocol: odd(0.2) ? pick(['TCP', undefined]) : item.protocol,
    };
    if (chance(0.2)) return { ...item, [key]: typeof item[key] === 'number' ? 8080 : 'new' };
    if (chance(0.15)) return { ...identity, $patch: odd(0.3) ? pick(['replace', 'merge']) : 'delete' };
    return { ...mapPatch(item), ...identity, ...(odd(0.02) && { [key]: undefined, extra: 'keyless' }) };
  }

  function valuePatch(old) {
    if (broken(0.02)) return pick([{ a: 1 }, ['a'], 'a', { $patch: 'drop' }]);
    if (chance(0.06)) return null;
    if (old === null || old === '') return pick([{ a: 1 }, null]);
    if (!isCollection(old)) return another(old);
    if (!Array.isArray(old)) return mapPatch(old);
    if (odd(0.03)) return [];
    return [...some(old, 2).map(itemPatch), ...(odd(0.1) ? [{ $patch: pick(['replace', 'replace', 'delete']) }] : [])];
  }

  function mapPatch(old) {
    const keys = Object.keys(old).filter((key) => !isLinked(old[key]));
    const patch = Object.fromEntries(some(keys, 3).map((key) => [key, valuePatch(old[key])]));
    if (chance(0.15)) patch.extra = odd(0.3) ? { gone: null, kept: scalar() } : scalar();
    if (odd(0.04)) patch.$patch = pick(['replace', 'delete', 'merge']);
    if (odd(0.01)) patch.$retainKeys = ['extra'];
    return patch;
  }

  /** The fields of a merge patch, without its identity. */
  function mergePatch({ metadata, ...resource }) {
    const fields = Object.fromEntries(
      Object.entries(resource).filter(([key]) => key !== 'apiVersion' && key !== 'kind'),
    );
    const patch = { ...mapPatch(fields), $patch: undefined, metadata: {} };
    for (const key of ['labels', 'annotations', 'finalizers']) {
      const old = metadata[key] || (key === 'finalizers' ? ['b', 'd'] : { tier: 'x' });
      const value = chance(0.2) ? valuePatch(old) : undefined;
      // kustomize panics on some lists in place of labels.
      if (key === 'finalizers' || !Array.isArray(value)) patch.metadata[key] = value;
    }
    return patch;
  }

  const pointer = (path) => path.map((step) => `/${String(step).replaceAll('/', '~1')}`).join('');

  function operation(resource) {
    const places = placesIn(resource);
    const annotation = { op: 'add', path: '/metadata/annotations/note', value: scalar() };
    if (places.length === 0 || odd(0.05)) return annotation;
    const { path: steps, value } = pick(places);
    const path =
      pointer(odd(0.1) ? steps.map((step) => (step === 0 ? -1 : step)) : steps) + (broken() ? '/no/such' : '');
    if (chance(0.15) && steps.at(-1) !== 'name') return { op: 'remove', path };
    // kustomize keeps records in annotations, and a copy or a test of that map would show them.
    const isExact = path !== '/metadata/annotations';
    if (chance(0.1) && isExact) return { op: pick(['copy', 'move']), from: path, path: '/spare' };
    if (odd(0.03) && isExact) return { op: 'test', path, value };
    if (broken()) return pick([{ op: 'swap', path }, { op: 'add' }, { op: 'test', path, value: 'no' }]);
    if (Array.isArray(value)) return { op: 'add', path: `${path}/${pick(['-', 0])}`, value: itemPatch(value[0]) };
    if (isCollection(value)) return { op: pick(['add', 'replace']), path: `${path}/extra`, value: scalar() };
    return { op: 'replace', path, value: another(value) };
  }

  /** The dotted path of a replacement. */
  function fieldPath(resource, steps, isTarget) {
    let value = resource;
    const parts = steps.map((step) => {
      value = value[step];
      if (typeof step === 'string')
        return !step.includes('.') ? step : pick([`[${step}]`, step.replaceAll('.', '\\.')]);
      const key = keyOfItem(value);
      return key && chance(0.6) ? `[${key}=${value[key]}]` : isTarget && chance(0.3) ? '*' : step;
    });
    return quoted(parts.join('.'));
  }

  return { mergePatch, operations: (resource) => times(2, () => operation(resource)), fieldPath };
}
