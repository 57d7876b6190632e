import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { failAt, type Line, Lines, numberIn, quote, wholeAt } from "../../src/problems/lines.ts";
import { MAX_CAPACITY } from "./kit/items.ts";
import { MAX_ITEMS, packingInstance } from "./tables.ts";

const MAX_INSTANCES = 1000;
const MAX_DECIMALS = 9;

/** A capacity or a size, as written. */
interface Amount {
  value: number;
  decimals: number;
  line: number;
}

/** Both layouts start with a count. OR-Library's goes on with a name, and BPPLIB's with the capacity. */
export function readInstances(text: string): InstanceFiles[] {
  const lines = new Lines(text, /^#/);
  const head = lines.take("its first count");
  if (isName(head)) {
    const instance = readNamed(lines);
    lines.endAfter("its items");
    return [instance];
  }
  expectWords(head, 1, "the count of items or of instances alone");
  const second = lines.peek();
  if (!second || !isName(second)) return [readPlain(lines, head)];

  const count = wholeAt(head, 0, "the number of instances", 1, MAX_INSTANCES);
  const instances = Array.from({ length: count }, (_, index) => {
    const name = lines.take(`instance ${index + 1} of ${count}`);
    if (!isName(name)) {
      failAt(name.number, `the name of instance ${index + 1} should come here; check the count of items before it`);
    }
    return readNamed(lines);
  });
  lines.endAfter(`its ${count} instances`);
  return instances;
}

function isName({ text }: Line): boolean {
  return /^[^\d.+-]/.test(text);
}

/** What follows a name in OR-Library's layout. The best known value on the first line is dropped. */
function readNamed(lines: Lines): InstanceFiles {
  const head = lines.take("the capacity and the number of items");
  if (head.words.length !== 2) expectWords(head, 3, "the capacity, the number of items and the best known value");
  const capacity = amountOn(head, "the capacity");
  const n = wholeAt(head, 1, "the number of items", 1, MAX_ITEMS);
  const sizes = Array.from({ length: n }, (_, item) => {
    const line = lines.take(`item ${item + 1} of ${n}`);
    if (isName(line))
      failAt(line.number, `item ${item + 1} of ${n} should come here, not ${quote(line.text)}; check the count`);
    expectWords(line, 1, "one size");
    return amountOn(line, "a size");
  });
  return scaled(capacity, sizes);
}

/** BPPLIB's layout. In its cutting-stock variant, each line has a size and how many items have it. */
function readPlain(lines: Lines, head: Line): InstanceFiles {
  const count = wholeAt(head, 0, "the number of items", 1, MAX_ITEMS);
  const second = lines.take("the capacity");
  expectWords(second, 1, "one capacity");
  const capacity = amountOn(second, "the capacity");
  const withDemands = lines.peek()?.words.length === 2;
  const sizes: Amount[] = [];
  for (let row = 1; row <= count; row++) {
    const line = lines.take(`size ${row} of ${count}`);
    expectWords(line, withDemands ? 2 : 1, withDemands ? "a size and its demand" : "one size");
    const size = amountOn(line, "a size");
    const demand = withDemands ? wholeAt(line, 1, "the demand", 1, MAX_ITEMS) : 1;
    if (sizes.length + demand > MAX_ITEMS) {
      failAt(line.number, `the demands add up to more than ${MAX_ITEMS.toLocaleString("en")} items; split the order`);
    }
    for (let copy = 0; copy < demand; copy++) sizes.push(size);
  }
  lines.endAfter(`its ${count} sizes`);
  return scaled(capacity, sizes);
}

function expectWords(line: Line, count: number, what: string): void {
  if (line.words.length === count) return;
  failAt(
    line.number,
    `the line should hold ${what}, but is ${quote(line.text)}; only one-dimensional packing without conflicts is supported`,
  );
}

function amountOn({ words, number }: Line, what: string): Amount {
  const value = numberIn(words[0], number);
  if (value <= 0) failAt(number, `${what} must be above 0, but is ${words[0]}`);
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    if (Number(value.toFixed(decimals)) === value) return { value, decimals, line: number };
  }
  return failAt(number, `${what} has more than ${MAX_DECIMALS} decimals; round it`);
}

/** Multiplies by the least power of ten that makes every amount whole, so that full bins add up exactly. */
function scaled(capacity: Amount, sizes: Amount[]): InstanceFiles {
  const decimals = sizes.reduce((most, size) => Math.max(most, size.decimals), capacity.decimals);
  const whole = ({ value }: Amount): number => Math.round(value * 10 ** decimals);
  if (whole(capacity) > MAX_CAPACITY) {
    failAt(
      capacity.line,
      `the capacity is more than ${MAX_CAPACITY.toLocaleString("en")} steps of ${10 ** -decimals}; use a larger unit or fewer decimals`,
    );
  }
  const large = sizes.find(({ value }) => value > capacity.value);
  if (large)
    failAt(large.line, `the size ${large.value} is above the capacity of ${capacity.value}; correct one of them`);
  return packingInstance(whole(capacity), sizes.map(whole));
}
