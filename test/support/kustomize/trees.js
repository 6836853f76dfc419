/** Seeded trees of kustomizations: bases, components and overlays, sound or broken. */
import { diceFor } from './dice.js';
import { Layer } from './layer.js';

const COMPONENT = { apiVersion: 'kustomize.config.k8s.io/v1alpha1', kind: 'Component' };

/**
 * `files` has each text by its relative path, `folders` are those that can be built, and `top` includes all others.
 * A plain tree has no odd scalar, no odd entry and no fault made on purpose. Its entries can still clash, so a test that
 * needs a sound tree passes over those that fail.
 */
export function generateTree(seed, { isPlain = false } = {}) {
  const dice = diceFor(seed, isPlain);
  const { chance, odd, broken, pick } = dice;
  const tree = { dice, files: {}, vars: new Set(), hasClaims: chance(0.5) };
  const folders = [];

  function fill(layer, names) {
    if (layer.members.length === 0) layer.addResources(8);
    else if (chance(0.3)) layer.addResources(3);
    layer.addGenerators();
    if (chance(0.15)) {
      const component = new Layer(tree, `components/part${dice.serial()}`, layer.members);
      Object.assign(component.settings, COMPONENT);
      fill(component);
      layer.add(
        broken(0.2) ? 'resources' : 'components',
        `${layer.folder.replace(/[^/]+/g, '..')}/${component.folder}`,
      );
    }
    layer.addTransformers(names);
    return layer.write();
  }

  function kustomization(folder, bases, names) {
    const layer = new Layer(tree, folder, structuredClone(bases.flatMap(({ members }) => members)));
    const key = odd(0.1) ? 'bases' : 'resources';
    for (const base of bases) layer.add(key, `../${base.folder}`);
    if (broken(0.02)) layer.add('resources', pick(['..', '.', '../nowhere']));
    folders.push(folder);
    return fill(layer, names);
  }

  const base = () => kustomization('base', []);
  const shapes = {
    alone: () => [],
    overlay: () => [base()],
    chain: () => [kustomization('middle', [base()])],
    pair: () => ['left', 'right'].map((side) => kustomization(side, [], { prefix: `${side}-` })),
    diamond() {
      // A var of the base would be declared twice.
      tree.vars = new Set(['HOST', 'PORT']);
      const shared = base();
      const hasNamespaces = chance(0.5);
      return ['left', 'right'].map((side) =>
        kustomization(side, [shared], { prefix: `${side}-`, namespace: hasNamespaces ? side : undefined }),
      );
    },
  };
  kustomization('top', shapes[pick(['alone', 'overlay', 'overlay', 'chain', 'pair', 'diamond'])]());
  return { files: tree.files, folders, top: 'top' };
}
