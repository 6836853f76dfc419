import { seeded } from '../random.js';

const PLAIN_SCALARS = ['one', 'two', 'a.b', 'x/y/z', '"5"', '"true"', "'it is'", 'a b'];
const ODD_SCALARS = [
  ...'5 0 -3 1.0 1.50 1e3 0755 0x1F 1_000 true False yes off null ~ 2020-01-01 12:30 <a> é "" "1.0" "null"'.split(' '),
  ...['', '"yes"', '2020-01-01T10:00:00Z', '!!str 7', '"a: b"', 'first\nsecond\n', '$$HOME', '1234567'],
];

/** Seeded choices. What `odd` and `broken` guard never happens in a plain tree. */
export function diceFor(seed, isPlain) {
  const { below, chance, pick } = seeded(seed);
  const oddness = isPlain ? 0 : pick([0, 0.5, 1, 1, 2]);
  const isBroken = !isPlain && chance(0.2);
  const odd = (odds) => chance(odds * oddness);
  const times = (most, make) => Array.from({ length: 1 + below(most) }, (_, index) => make(index));
  const shuffled = (list) => list.reduce((all, item) => all.toSpliced(below(all.length + 1), 0, item), []);
  let serial = 0;
  return {
    below,
    chance,
    pick,
    odd,
    times,
    broken: (odds = 0.04) => isBroken && chance(odds),
    maybe: (odds, make) => (chance(odds) ? make() : undefined),
    /** From one to `most` of the items, each once. */
    some: (list, most) => shuffled(list).slice(0, 1 + below(most)),
    scalar: () => pick(odd(0.25) ? ODD_SCALARS : PLAIN_SCALARS),
    serial: () => ++serial,
  };
}
