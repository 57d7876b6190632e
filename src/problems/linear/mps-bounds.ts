import { failAt, quote } from "../lines.ts";
import { INFINITE, limitIn } from "./screened.ts";

/** A type of bound that sets one side, and its value if the type implies one. */
type Side = [type: string, value?: number];

const TYPES: Record<string, { lower?: Side; upper?: Side }> = {
  LO: { lower: ["LO"] },
  UP: { upper: ["UP"] },
  FX: { lower: ["LO"], upper: ["UP"] },
  LI: { lower: ["LI"] },
  UI: { upper: ["UI"] },
  SC: { upper: ["SC"] },
  SI: { upper: ["SI"] },
  MI: { lower: ["LO", -INFINITE] },
  PL: { upper: ["UP", INFINITE] },
  FR: { lower: ["LO", -INFINITE], upper: ["UP", INFINITE] },
  BV: { lower: ["LI", 0], upper: ["UI", 1] },
};

/** The BOUNDS section. A later bound replaces an earlier one, as in most solvers; HiGHS would ignore it. */
export class MpsBounds {
  readonly #sides = { lower: new Map<number, Required<Side>>(), upper: new Map<number, Required<Side>>() };

  static needsValue(type: string, line: number): boolean {
    if (!Object.hasOwn(TYPES, type)) {
      failAt(line, `${quote(type)} is no type of bound; use one of ${Object.keys(TYPES).join(", ")}`);
    }
    return Object.values(TYPES[type]).some(([, implied]) => implied === undefined);
  }

  add(type: string, variable: number, word: string, line: number): void {
    for (const side of ["lower", "upper"] as const) {
      const [given, implied] = TYPES[type][side] ?? [];
      if (!given) continue;
      // A plain bound does not take back what an earlier one said of the variable's type.
      const kept = given === "LO" || given === "UP" ? this.#sides[side].get(variable)?.[0] : undefined;
      this.#sides[side].set(variable, [kept ?? given, implied ?? limitIn(word, line)]);
    }
  }

  /** The variables whose only bound is a negative upper one. By the format's custom they have no lower bound. */
  openBelow(): number[] {
    const { lower, upper } = this.#sides;
    return [...upper]
      .filter(([variable, [, value]]) => value < 0 && !lower.has(variable))
      .map(([variable]) => variable);
  }

  lines(): string[] {
    const { lower, upper } = this.#sides;
    return [
      ...this.openBelow().map((variable) => ` MI B v${variable}`),
      ...[...lower, ...upper].map(([variable, [type, value]]) => ` ${type} B v${variable} ${value}`),
    ];
  }
}
