import { expect, test } from "vitest";
import { createRandom } from "../../src/kit/random.ts";

test("a stream depends on every part of its seed, and on nothing else", () => {
  expect(createRandom(1, "a").next()).toBe(createRandom(1, "a").next());
  expect(createRandom(1, "a").next()).not.toBe(createRandom(1, "b").next());
});

test("normal draws have mean 0 and variance 1", () => {
  const draws = Array.from({ length: 50_000 }, createRandom(1).normal);
  expect(draws.reduce((sum, draw) => sum + draw) / draws.length).toBeCloseTo(0, 1);
  expect(draws.reduce((sum, draw) => sum + draw * draw, 0) / draws.length).toBeCloseTo(1, 1);
});

test("shuffling reaches every order", () => {
  const random = createRandom(1);
  expect(new Set(Array.from({ length: 100 }, () => random.shuffle([1, 2, 3]).join())).size).toBe(6);
});
