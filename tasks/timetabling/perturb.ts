/** The paper's recipe. Every table keeps its size, and so the model keeps its number of variables. */
import type { Instance, Random } from "../../src/kit/index.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { type Pair, pairKey, rewire, withColumns } from "../../src/problems/perturbing.ts";
import { readWeek, slotLabel, type Week } from "./kit/week.ts";

const SWAPS_PER_COURSE = 50;

export function perturb(base: InstanceFiles, random: Random): InstanceFiles {
  const instance = openInstance(base);
  const week = readWeek(instance);
  const ids = [...instance.table("courses").numbers("course_id")];
  const closed = relocateBlackouts(week, random);
  // A row that repeats another gets no slot of its own, and repeats the last.
  const labels = Array.from(instance.table("blackout_periods").numbers("course_id"), (id) => {
    const slots = closed[ids.indexOf(id)];
    return slotLabel(week, slots.length > 1 ? Number(slots.shift()) : slots[0]);
  });
  const conflicts = rewireConflicts(instance, week, ids, random);
  const demands = permuteDemands(week, random).map((course) => week.courses[course]);
  return withColumns(base, {
    blackout_periods: { slot_label: labels },
    conflicts: { course1: conflicts.map(([one]) => one), course2: conflicts.map(([, other]) => other) },
    courses: { lectures: demands.map(({ lectures }) => lectures), min_days: demands.map(({ minDays }) => minDays) },
    capacity_penalties: { penalty_weight: permuteWeights(instance, random) },
  });
}

/** `count` different items, each drawn in proportion to its weight. */
function sample(items: number[], weights: number[], count: number, random: Random): number[] {
  const left = [...items];
  return Array.from({ length: count }, () => {
    let draw = random.below(left.reduce((sum, item) => sum + weights[item], 0));
    let index = 0;
    while (draw >= weights[left[index]]) draw -= weights[left[index++]];
    return left.splice(index, 1)[0];
  });
}

/** Each course's new closed slots: as many whole days as before, and then as many further slots. */
function relocateBlackouts(week: Week, random: Random): number[][] {
  const { courses, periods } = week;
  const days = [...Array(week.days).keys()];
  const slots = [...Array(week.slots).keys()];
  const dayOf = (slot: number): number => Math.floor(slot / periods);
  const closedDays = courses.map(({ open }) => days.filter((day) => !open.some((slot) => dayOf(slot) === day)));
  const closedSlots = courses.map(({ open }, course) =>
    slots.filter((slot) => !open.includes(slot) && !closedDays[course].includes(dayOf(slot))),
  );
  const weightIn = (lists: number[][], item: number): number => 1 + lists.filter((list) => list.includes(item)).length;
  const dayWeights = days.map((day) => weightIn(closedDays, day));
  const slotWeights = slots.map((slot) => weightIn(closedSlots, slot));

  return courses.map((_, course) => {
    const whole = sample(days, dayWeights, closedDays[course].length, random);
    const others = slots.filter((slot) => !whole.includes(dayOf(slot)));
    const single = sample(others, slotWeights, closedSlots[course].length, random);
    return slots.filter((slot) => whole.includes(dayOf(slot)) || single.includes(slot));
  });
}

/** The conflicts by id. Those within a curriculum stay, and the others do not become such. */
function rewireConflicts(instance: Instance, { curricula }: Week, ids: number[], random: Random): Pair[] {
  const table = instance.table("conflicts");
  const others = table.numbers("course2");
  const pairs = Array.from(table.numbers("course1"), (one, row): Pair => [one, others[row]]);
  const induced = new Set(
    curricula.flatMap((members) => members.flatMap((one) => members.map((other) => pairKey([ids[one], ids[other]])))),
  );
  const isLoose = (pair: Pair): boolean => !induced.has(pairKey(pair));
  const rewired = rewire(pairs.filter(isLoose), random, induced);
  let next = 0;
  return pairs.map((pair) => (isLoose(pair) ? rewired[next++] : pair));
}

/**
 * For each course, the course whose lectures and days it takes over. Hardly any permutation drawn at once keeps every
 * curriculum within the heaviest load, so this one is made of swaps that each do.
 */
function permuteDemands({ courses, curricula }: Week, random: Random): number[] {
  const source = [...courses.keys()];
  const lectures = (course: number): number => courses[source[course]].lectures;
  const load = (members: number[]): number => members.reduce((sum, course) => sum + lectures(course), 0);
  const heaviest = curricula.reduce((most, members) => Math.max(most, load(members)), 0);
  const fits = (course: number): boolean =>
    lectures(course) <= courses[course].open.length &&
    courses[course].curricula.every((curriculum) => load(curricula[curriculum]) <= heaviest);

  for (let attempt = 0; attempt < SWAPS_PER_COURSE * courses.length; attempt++) {
    const [one, other] = [random.below(courses.length), random.below(courses.length)];
    [source[one], source[other]] = [source[other], source[one]];
    if (!fits(one) || !fits(other)) [source[one], source[other]] = [source[other], source[one]];
  }
  return source;
}

function permuteWeights(instance: Instance, random: Random): number[] {
  const table = instance.table("capacity_penalties");
  const capacities = table.numbers("capacity");
  const weights = [...table.numbers("penalty_weight")];
  for (const capacity of new Set(capacities)) {
    const rows = [...capacities.keys()].filter((row) => capacities[row] === capacity);
    const shuffled = random.shuffle(rows.map((row) => weights[row]));
    for (const [index, row] of rows.entries()) weights[row] = shuffled[index];
  }
  return weights;
}
