import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import * as kit from "../../../tasks/orienteering/kit/index.ts";
import { prizeOf } from "../../../tasks/orienteering/kit/instance.ts";
import { patchMove } from "../../../tasks/orienteering/kit/search/patch-move.ts";
import { smallMoves } from "../../../tasks/orienteering/kit/search/small-moves.ts";
import { Toll } from "../../../tasks/orienteering/kit/search/toll.ts";
import { orienteeringInstance } from "../../../tasks/orienteering/tables.ts";
import { runComponent } from "../stepping.ts";
import { dataOf, randomInstance } from "./support.ts";

test.for(["EUC_2D", "EXPLICIT"])("under %s, moves keep their sums and lose no more than is tolerated", (rule) => {
  const data = dataOf(randomInstance(rule, 40, 500));
  const random = createRandom(1);
  const circuit = new kit.Circuit(data, [0]);
  const toll = new Toll(data.limit, 0.2, 100);
  const [small, large] = [smallMoves(data, circuit, toll, random), patchMove(data, circuit, toll, random, 12)];
  for (let move = 0; move < 3000; move++) {
    const { length, collected } = circuit;
    (move % 20 === 0 ? large : small)(4);
    const tour = circuit.tour();
    expect([circuit.length, circuit.collected, circuit.size]).toEqual([
      kit.tourLength(data.distance, tour),
      prizeOf(data.prize, tour),
      tour.length,
    ]);
    expect(toll.of(length, circuit.length - length) + collected - circuit.collected).toBeLessThanOrEqual(4 + 1e-9);
  }
  expect(circuit.size).toBeGreaterThan(5);
});

test("after filling, no node with a prize fits anywhere", () => {
  const data = dataOf(randomInstance("EUC_2D", 60, 400));
  const tour = kit.fill(data, [0], countdown(60));
  const circuit = new kit.Circuit(data, tour);
  const fits = (node: number) => tour.some((before) => circuit.length + circuit.detour(node, before) <= data.limit);
  expect(circuit.length).toBeLessThanOrEqual(data.limit);
  expect([...data.prize.keys()].filter((node) => data.prize[node] > 0 && !circuit.has(node) && fits(node))).toEqual([]);
});

test("the solver gives up a near node for a richer one", async () => {
  const network = {
    rule: "EUC_2D",
    rows: [
      [0, 0],
      [-10, 0],
      [40, 0],
      [50, 0],
    ],
  };
  const files = orienteeringInstance(network, [0, 5, 1, 9], 100);
  const { objective } = await runComponent(kit, "exactReselection", files, { seconds: 60, start: [0, 1, 2] });
  expect(objective).toBe(10);
});
