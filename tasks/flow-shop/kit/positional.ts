import { Mip } from "../../../src/kit/index.ts";
import { bordersOf, type Shop, type Window } from "./shop.ts";

interface PositionalModel {
  mip: Mip;
  /** The values of the window as it stands. */
  start: number[];
  orderOf(values: Float64Array): Int32Array;
}

/** The positional model of a window, whose objective is the makespan of the whole order. */
export function positionalModel(shop: Shop, window: Window): PositionalModel {
  const { machines, duration } = shop;
  const { front, back } = bordersOf(shop, window);
  const jobs = Array.from(window.order.subarray(window.from, window.to));
  const mip = new Mip("min");
  const placed = jobs.map(() => jobs.map(() => mip.binary(0)));
  const start = jobs.flatMap((standing) => jobs.map((job) => Number(job === standing)));
  for (const [index, row] of placed.entries()) {
    mip.row(1, 1, row);
    mip.row(
      1,
      1,
      placed.map((other) => other[index]),
    );
  }

  let previous = Array.from(front, (time) => mip.continuous(0, time, time));
  start.push(...front);
  for (const [position, standing] of jobs.entries()) {
    const ends = previous.map(() => mip.continuous(0));
    for (let machine = 0; machine < machines; machine++) {
      const work = jobs.map((job) => -duration[job * machines + machine]);
      const waitsFor = machine === 0 ? [previous[0]] : [previous[machine], ends[machine - 1]];
      for (const other of waitsFor) mip.row(0, Infinity, [ends[machine], other, ...placed[position]], [1, -1, ...work]);
      start.push(Math.max(...waitsFor.map((other) => start[other])) + duration[standing * machines + machine]);
    }
    previous = ends;
  }
  const makespan = mip.integer(1);
  for (const [machine, end] of previous.entries()) mip.row(back[machine], Infinity, [makespan, end], [1, -1]);
  start.push(Math.max(...previous.map((end, machine) => start[end] + back[machine])));

  const orderOf = (values: Float64Array): Int32Array => {
    const order = window.order.slice();
    order.set(
      placed.map((row) => jobs[row.findIndex((variable) => values[variable] > 0.5)]),
      window.from,
    );
    return order;
  };
  return { mip, start, orderOf };
}
