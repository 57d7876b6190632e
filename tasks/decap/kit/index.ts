export { eachInReach } from "./grid.ts";
export { problem } from "./problem.ts";
