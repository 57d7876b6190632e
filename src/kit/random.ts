/** A seeded stream that is the same on every machine. */
export interface Random {
  /** Uniform in [0, 1). */
  next(): number;
  /** Uniform over 0 to `count` − 1. */
  below(count: number): number;
  /** Standard normal. */
  normal(): number;
  pick<Item>(items: ArrayLike<Item>): Item;
  /** Shuffles in place and returns its argument. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items;
}

/** FNV-1a, then MurmurHash3's finalizer, so that near-equal texts give unrelated values. */
export function hash32(text: string, salt = 0): number {
  let hash = 0x811c9dc5 ^ salt;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return mix32(hash);
}

export function mix32(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** Doty-Humphrey's sfc32, seeded from all of its arguments. */
export function createRandom(...seed: (number | string)[]): Random {
  const key = seed.join("/");
  const state = Int32Array.from([1, 2, 3, 4], (salt) => hash32(key, salt));

  const next = (): number => {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  };
  const below = (count: number): number => Math.floor(next() * count);

  return {
    next,
    below,
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    pick: (items) => items[below(items.length)],
    shuffle(items) {
      for (let last = items.length - 1; last > 0; last--) {
        const other = below(last + 1);
        [items[last], items[other]] = [items[other], items[last]];
      }
      return items;
    },
  };
}
