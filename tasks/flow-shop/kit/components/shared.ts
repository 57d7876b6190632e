import { componentsOf } from "../../../../src/kit/component.ts";
import type { Random } from "../../../../src/kit/index.ts";
import { nehOrder } from "../neh.ts";
import type { FlowShopContext, FlowShopData } from "../problem.ts";
import { makespanOf, type Window } from "../shop.ts";

export const defineComponent = componentsOf<FlowShopData, Int32Array>();

/**
 * The order to improve: the best so far, or else a new one, which is offered. Missing when there is nothing to do,
 * because the time is up or because it meets the bound.
 */
export function orderToImprove(context: FlowShopContext): Int32Array | undefined {
  const { data, random } = context;
  const known = context.best();
  const order = known ?? nehOrder(data, context, random, 0);
  if (!known) context.offer(order);
  return makespanOf(data, order) > data.bound && context.secondsLeft() > 0 ? order : undefined;
}

/** A window at random. It is pushed inside where it would jut out, so the ends, which matter most, come up often. */
export function randomWindow(order: Int32Array, size: number, random: Random): Window {
  const from = Math.max(0, Math.min(order.length - size, random.below(order.length) - (size >> 1)));
  return { order, from, to: Math.min(order.length, from + size) };
}
