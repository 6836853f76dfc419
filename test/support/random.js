/** A small seeded generator, so that a failure can be run again. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { below, chance: (odds) => next() < odds, pick: (list) => list[below(list.length)] };
}

/** `ROUNDS=20 npm test` runs twenty times as many seeds. */
export function seeds(count) {
  return Array.from({ length: count * Number(process.env.ROUNDS ?? 1) }, (_, seed) => seed + 1);
}
