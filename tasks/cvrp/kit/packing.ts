/** The customers, which are all nodes but 0, in as few loads as first-fit decreasing needs. */
export function firstFitDecreasing(demand: ArrayLike<number>, capacity: number): number[][] {
  const customers = Array.from({ length: demand.length - 1 }, (_, index) => index + 1);
  customers.sort((one, other) => demand[other] - demand[one]);
  const loads: number[][] = [];
  const room = new Float64Array(demand.length).fill(capacity);
  let load = 0;
  let lastDemand = Infinity;
  for (const customer of customers) {
    // What had no room for the last customer has none for an equal one.
    if (demand[customer] < lastDemand) load = 0;
    lastDemand = demand[customer];
    while (room[load] < lastDemand) load++;
    room[load] -= lastDemand;
    loads[load] ??= [];
    loads[load].push(customer);
  }
  return loads;
}
