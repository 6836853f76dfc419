// A reference is compared with the nearest objects of its name first. That must give what comparing it with all gives.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LinkedGroups } from '../../src/support/grouped.ts';
import { candidatesAmong, candidateTiers } from '../../src/references/candidates.ts';
import { bestMatches, resolveUse } from '../../src/references/resolve.ts';
import { seeded, seeds } from '../support/random.js';

const NAMESPACES = [undefined, 'a', undefined, 'b', 'default', '${TEAM}'];
const TYPES = ['ConfigMap', 'ServiceAccount', 'ClusterRole'].map((kind) => ({ kind, group: '' }));
const PATHS = ['a/1', 'a/2', 'a/b/1', 'a/b/c/1', 'a/d/1', 'e/1', 'e/f/1', '1'];
const BARE = { prefix: '', suffix: '' };

const fileAt = (path) => ({ about: { path: `/repo/${path}.yaml` } });
const occurrenceIn = (file, name) => ({ tree: { file }, name });

function generate(random) {
  const files = PATHS.map(fileAt);
  const namespaces = NAMESPACES.slice(0, 1 + random.below(NAMESPACES.length));
  const [base, one, other] = Array.from({ length: 3 }, () => ({ kustomization: { isComponent: false } }));
  const chains = [[], [base, one], [base, other], [one], [other]].slice(0, 1 + random.below(5));
  const placementsOf = (written) =>
    Array.from({ length: 1 + random.below(2) }, () => {
      const chain = random.pick(chains);
      const steps = chain.length > 0 && random.chance(0.4) ? [written, random.pick(namespaces)] : [written];
      const affixes = chain.length > 0 && random.chance(0.2) ? [BARE, { prefix: 'p-', suffix: '' }] : [BARE];
      return { chain, namespaces: steps.filter(Boolean), namespace: steps.at(-1), affixes };
    });
  const occurrence = () => occurrenceIn(random.pick(files), random.pick(['x', 'x', 'x', 'p-x']));
  const definitions = Array.from({ length: random.pick([3, 12, 40]) }, () => {
    const namespace = random.pick(namespaces);
    return { type: random.pick(TYPES), occurrence: occurrence(), namespace, placements: placementsOf(namespace) };
  });
  const uses = Array.from({ length: 20 }, () => {
    const reach = random.pick(['namespace', 'namespace', 'namespace', 'any-namespace', 'setting']);
    return {
      types: TYPES.filter(() => random.chance(0.4)),
      occurrence: occurrence(),
      namespace: random.chance(0.3) ? random.pick(namespaces) : undefined,
      placements: placementsOf(random.pick(namespaces)),
      reach,
      isPlural: reach === 'any-namespace' || random.chance(0.2),
      followsNamespace: random.chance(0.2),
    };
  });
  return { definitions, uses, assumed: random.pick([undefined, 'a']) };
}

test('the nearest candidates give the same matches as all of them', () => {
  let matched = 0;
  for (const seed of seeds(300)) {
    const { definitions, uses, assumed } = generate(seeded(seed));
    const all = candidatesAmong(definitions);
    const summary = (matches) => matches.map((match) => [definitions.indexOf(match.definition), match.certainty]);
    for (const use of uses) {
      const expected = use.placements.map((here) => summary(bestMatches(use, here, all.items, assumed)));
      assert.deepEqual(resolveUse(use, all, assumed).map(summary), expected, `seed ${seed}`);
      matched += expected.flat().length;
    }
  }
  assert.ok(matched > 1000);
});

const LAYOUTS = {
  'a namespace each': (at) => ({ path: 'all', namespace: `team-${at}`, chain: [] }),
  'a build each': (at) => ({ path: `${at}/app`, namespace: undefined, chain: [{}] }),
  'a folder each': (at) => ({ path: `${at}/app`, namespace: undefined, chain: [] }),
};

for (const [description, layout] of Object.entries(LAYOUTS)) {
  test(`of same-named objects with ${description}, one is looked at first`, () => {
    const definitions = Array.from({ length: 100 }, (_, at) => {
      const { path, namespace, chain } = layout(at);
      const placements = [{ chain, namespace, namespaces: [namespace].filter(Boolean), affixes: [BARE] }];
      return { type: TYPES[0], occurrence: occurrenceIn(fileAt(path), 'x'), namespace, placements };
    });
    const { occurrence, placements } = definitions[42];
    const use = { types: [TYPES[0]], occurrence, placements, reach: 'namespace' };
    const [first] = candidateTiers(use, placements[0], candidatesAmong(definitions));
    assert.deepEqual(
      first.candidates.map(({ position }) => position),
      [42],
    );
  });
}

test('links join groups through their members', () => {
  const groups = new LinkedGroups([...'abcdef']);
  for (const link of ['ea', 'cd', '', 'b', 'de']) groups.link([...link]);
  assert.deepEqual(groups.all(), [[...'acde'], ['b'], ['f']]);
});
