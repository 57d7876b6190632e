/** Which messages the sequence view shows. The server runs this for a run, and the page for a report. */
import type { Arrow, FlowWindow, Params } from "./answers.ts";

const WINDOW = 150;

/** Work goes from left to right. Roles, whichever a run has, lie between these two groups. */
const LEFT = ["scheduler", "islands", "librarian"];
const RIGHT = ["evaluator", "treasurer", "roster", "archive"];

/** All islands share a lane, and are told apart by colour. */
export function laneOf(actor: string): string {
  return /^island-\d+$/.test(actor) ? "islands" : actor;
}

/** The messages that pass the filters, up to the last of a `call`, the position `until`, or else the latest. */
export function flowWindow(all: readonly Arrow[], params: Params): FlowWindow {
  const { island, role, round, program, bookkeeping, until, call } = params;
  const passes = (wanted: string | undefined, value: string | number | undefined): boolean =>
    wanted === undefined || wanted === String(value);
  const matches = all.filter(
    (arrow) =>
      (bookkeeping !== undefined || !arrow.bookkeeping) &&
      passes(island, arrow.island) &&
      passes(role, arrow.role) &&
      passes(round, arrow.round) &&
      passes(program, arrow.turn),
  );
  const limit = (call && matches.findLast((arrow) => arrow.call === call)?.position) || Number(until ?? Number.NaN);
  const upToLimit = matches.findLastIndex(({ position }) => Number.isNaN(limit) || position <= limit) + 1;
  const end = Math.max(upToLimit, Math.min(WINDOW, matches.length));
  const before = Math.max(0, end - WINDOW);
  const endingAt = (count: number): number | null => matches[count - 1]?.position ?? null;
  return {
    arrows: matches.slice(before, end),
    lanes: lanesOf(matches),
    roles: [...new Set(all.map((arrow) => arrow.role))].filter((name) => name !== undefined).sort(),
    total: matches.length,
    before,
    first: before > 0 ? endingAt(WINDOW) : null,
    earlier: endingAt(before),
    later: endingAt(end + WINDOW),
  };
}

function lanesOf(arrows: readonly Arrow[]): string[] {
  const actors = new Set<string>();
  for (const { from, to } of arrows) actors.add(from).add(to ?? from);
  const lanes = new Set([...actors].map(laneOf));
  const roles = [...lanes].filter((lane) => !LEFT.includes(lane) && !RIGHT.includes(lane));
  return [...LEFT, ...roles, ...RIGHT].filter((lane) => lanes.has(lane));
}
