import type { Random } from "../../../src/kit/index.ts";
import { EMPTY, type Move } from "./board.ts";
import { type Coverage, OUTSIDE } from "./coverage.ts";

/**
 * Makes the placement feasible. For the target that is shortest among a few, it adds or upgrades the capacitor, among
 * `tries` in reach, that removes the most shortfall for its price.
 */
export function complete(coverage: Coverage, random: Random, tries: number): void {
  const { board, short, slack, held } = coverage;
  const { offsets } = board.effects[board.grid.strongest];
  while (short.size > 0) {
    let target = short.items[0];
    for (let draw = 0; draw < tries; draw++) {
      const other = short.items[random.below(short.size)];
      if (slack[other] < slack[target]) target = other;
    }
    let best: Move | undefined;
    let bestCell = 0;
    let bestYield = 0;
    // The stencil begins with the nearest sites. A short target always has one in reach that can be upgraded.
    for (let index = 0; index < offsets.length && (index < tries || !best); index++) {
      const cell = target - offsets[index];
      if (held[cell] === OUTSIDE) continue;
      for (const move of board.movesOf(held[cell])) {
        if (move.losses.offsets.length > 0 || move.changes[offsets[index] + board.span] <= 0) continue;
        const gained = coverage.relief(cell, move) / Math.max(1, move.addedPrice);
        if (gained <= bestYield) continue;
        best = move;
        bestCell = cell;
        bestYield = gained;
      }
    }
    if (!best) throw new Error("A target cannot receive its requirement.");
    coverage.apply(bestCell, best);
  }
}

/** In random order, gives each capacitor the cheapest replacement, or none, that leaves no target short. */
export function prune(coverage: Coverage, random: Random): void {
  const { board, occupied, held } = coverage;
  for (const cell of random.shuffle(occupied.items.slice(0, occupied.size))) {
    let type = held[cell];
    let saving = 0;
    for (const move of board.movesOf(held[cell])) {
      if (-move.addedPrice <= saving || coverage.harm(cell, move, 0) > 0) continue;
      type = move.type;
      saving = -move.addedPrice;
    }
    coverage.put(cell, type);
  }
}

/** Floyd and Steinberg's error diffusion: rounds a type's fractions, passing each error on to the next sites. */
export function diffuse(coverage: Coverage, type: number, fractions: Float64Array, threshold: () => number): void {
  const { board, held } = coverage;
  const offsets = [1, board.stride - 1, board.stride, board.stride + 1];
  const shares = [7, 3, 5, 1];
  for (const cell of board.cells) {
    const placed = held[cell] === EMPTY && fractions[cell] > threshold();
    if (placed) coverage.put(cell, type);
    const error = fractions[cell] - Number(placed);
    const inside = shares.reduce(
      (sum, share, index) => (held[cell + offsets[index]] === OUTSIDE ? sum : sum + share),
      0,
    );
    if (inside > 0)
      for (let index = 0; index < 4; index++) fractions[cell + offsets[index]] += (error * shares[index]) / inside;
  }
}
