import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { BLUE, ORANGE } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { problem } from "./kit/problem.ts";
import { drawGroups } from "./layout.ts";
import { Solution } from "./verify.ts";

export function picture(files: InstanceFiles, solution: unknown): string {
  return drawGroups(problem.read(openInstance(files)), Solution.parse(solution).side, [BLUE, ORANGE]);
}
