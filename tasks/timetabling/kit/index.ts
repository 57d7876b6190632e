/** `heurevo/kit/timetabling`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { timetableModel } from "./model.ts";
export { problem, type TimetablingContext } from "./problem.ts";
export { penaltyOf } from "./rules.ts";
export { ExchangeWalk } from "./search/walk.ts";
export type { Timetable, Week } from "./week.ts";
