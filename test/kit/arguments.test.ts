import { expect, test } from "vitest";
import { readArguments } from "../../src/kit/arguments.ts";

test("reads the folder, the time limit and the seed in any order", () => {
  expect(readArguments(["--seed", "-3", "here", "--time-limit=0.5"])).toEqual({
    folder: "here",
    timeLimit: 0.5,
    seed: -3,
  });
  expect(readArguments(["here", "--time-limit", "2"]).seed).toBe(0);
});

test.for(["", "here", "--time-limit 1", "here --time-limit", "here --time-limit 0", "here --time-limit 1 --seed x"])(
  "explains the usage when given %j",
  (line) => {
    expect(() => readArguments(line.split(" ").filter(Boolean))).toThrow("INSTANCE_DIR --time-limit SECONDS --seed N");
  },
);
