import type { Basis, Highs, InterruptCallbackEvent, Model, ModelData, OptionValue, VariableType } from "highs";
import type { Countdown } from "./clock.ts";
import { withHighs } from "./highs.ts";

export interface SolveOptions {
  /** A feasible value for every variable, for the solver to improve on. */
  start?: ArrayLike<number>;
  /** Solves the linear relaxation, from the basis of the last one. */
  relax?: boolean;
  /** HiGHS options by their own names. `mip_rel_gap` is 0 unless set, and `time_limit` only ever shortens the time. */
  highs?: Record<string, OptionValue>;
  /** Hears of each improving integer solution as it is found. */
  onSolution?(values: Float64Array): void;
  /**
   * Is asked often during an integer solve, and ends it by answering true. `gap` is Infinity without a solution. With
   * it, the result has a bound even if the solver is cut off or finds nothing.
   */
  shouldStop?(progress: { seconds: number; gap: number }): boolean;
}

export interface MipResult {
  /** `stopped` means that time or another limit ran out first. */
  status: "optimal" | "infeasible" | "unbounded" | "stopped";
  /** The best solution found. */
  best?: { objective: number; values: Float64Array };
  /** Every integer solution that was the best for a while, oldest first: a source of lazy constraints. */
  incumbents: Float64Array[];
  /** No solution is better than this. */
  bound: number;
  /** Present when a model without integer variables, or a relaxation, was solved to optimality. */
  reducedCosts?: Float64Array;
  /** The rows' prices, present likewise. */
  duals?: Float64Array;
}

/** The part of the time that HiGHS is told it has. The rest absorbs its usual overrun, which saves loading it again. */
const SOFT_LIMIT = 0.9;

/**
 * A linear model with integer variables. It lives in plain arrays, and in HiGHS only while it is being solved, so it
 * may be changed between solves and there is nothing to dispose of.
 */
export class Mip {
  readonly #sense: "min" | "max";
  readonly #columns = {
    cost: [] as number[],
    lower: [] as number[],
    upper: [] as number[],
    type: [] as VariableType[],
  };
  readonly #rows = { lower: [] as number[], upper: [] as number[] };
  readonly #matrix = { starts: [0], indices: [] as number[], values: [] as number[] };
  #basis: Basis | undefined;

  constructor(sense: "min" | "max" = "min") {
    this.#sense = sense;
  }

  get variableCount(): number {
    return this.#columns.cost.length;
  }

  get rowCount(): number {
    return this.#rows.lower.length;
  }

  /** The model as it stands, with the matrix by rows. Do not change it. */
  get arrays() {
    return { sense: this.#sense, columns: this.#columns, rows: this.#rows, matrix: this.#matrix };
  }

  /** Adds a variable and returns its index, as do `integer` and `continuous`. Indices count from 0. */
  binary(cost: number): number {
    return this.integer(cost, 0, 1);
  }

  integer(cost: number, lower = 0, upper = Infinity): number {
    const variable = this.continuous(cost, lower, upper);
    this.#columns.type[variable] = 1;
    return variable;
  }

  continuous(cost: number, lower = 0, upper = Infinity): number {
    this.#basis = undefined;
    this.#columns.lower.push(lower);
    this.#columns.upper.push(upper);
    this.#columns.type.push(0);
    return this.#columns.cost.push(cost) - 1;
  }

  fix(variable: number, value: number): void {
    this.bound(variable, value, value);
  }

  bound(variable: number, lower: number, upper: number): void {
    this.#columns.lower[variable] = lower;
    this.#columns.upper[variable] = upper;
  }

  /** Adds `lower` ≤ Σ coefficient · variable ≤ `upper`. Coefficients are 1 if left out. Name a variable only once. */
  row(lower: number, upper: number, variables: ArrayLike<number>, coefficients?: ArrayLike<number>): void {
    const { starts, indices, values } = this.#matrix;
    for (let term = 0; term < variables.length; term++) {
      indices.push(variables[term]);
      values.push(coefficients ? coefficients[term] : 1);
    }
    starts.push(indices.length);
    this.#rows.lower.push(lower);
    this.#rows.upper.push(upper);
  }

  /** Returns by the end of the countdown, and at once if that is too near to use the solver. */
  async solve(clock: Countdown, options: SolveOptions = {}): Promise<MipResult> {
    if (this.variableCount === 0) return this.#solveEmpty();
    const linear = options.relax || !this.#columns.type.includes(1);
    // Filled in as the solver goes, so that it holds what was found even if the solver is cut off.
    const result: MipResult = {
      status: "stopped",
      incumbents: [],
      bound: this.#sense === "min" ? -Infinity : Infinity,
    };
    await withHighs(clock, (highs, seconds) =>
      highs.withModel((model) => {
        const limit = Math.min(SOFT_LIMIT * seconds, Number(options.highs?.time_limit ?? Infinity));
        model.options.set({ output_flag: false, mip_rel_gap: 0, ...options.highs, time_limit: limit });
        model.passModel(this.#toHighs(highs, linear));
        if (linear) this.#runLinear(highs, model, result);
        else runInteger(highs, model, result, options);
      }),
    );
    return result;
  }

  /** HiGHS gives no solution to a model without variables. */
  #solveEmpty(): MipResult {
    const { lower, upper } = this.#rows;
    if (lower.some((least, row) => least > 0 || upper[row] < 0))
      return { status: "infeasible", incumbents: [], bound: 0 };
    return { status: "optimal", best: { objective: 0, values: new Float64Array() }, incumbents: [], bound: 0 };
  }

  #runLinear(highs: Highs, model: Model, result: MipResult): void {
    if (this.#basis) {
      const rowStatus = new Int32Array(this.#rows.lower.length).fill(highs.constants.basisStatus.basic);
      rowStatus.set(this.#basis.rowStatus);
      model.setBasis({ colStatus: this.#basis.colStatus, rowStatus });
    }
    model.run();
    const status = statusOf(highs, model);
    if (status === "optimal") {
      const { colValue, colDual, rowDual } = model.getSolution();
      result.bound = model.getObjectiveValue();
      result.best = { objective: result.bound, values: colValue };
      result.reducedCosts = colDual;
      result.duals = rowDual;
      if (model.info.get("basis_validity") === highs.constants.basisValidity.valid) this.#basis = model.getBasis();
    }
    result.status = status;
  }

  #toHighs(highs: Highs, linear: boolean): ModelData {
    const size = { numCols: this.variableCount, numRows: this.rowCount };
    const { minimize, maximize } = highs.constants.objectiveSense;
    return {
      ...size,
      sense: this.#sense === "min" ? minimize : maximize,
      colCost: this.#columns.cost,
      colLower: this.#columns.lower,
      colUpper: this.#columns.upper,
      rowLower: this.#rows.lower,
      rowUpper: this.#rows.upper,
      matrix: { format: "csr", ...size, ...this.#matrix },
      integrality: linear ? undefined : this.#columns.type,
    };
  }
}

function runInteger(highs: Highs, model: Model, result: MipResult, options: SolveOptions): void {
  const { start, onSolution, shouldStop } = options;
  if (start) model.setSolution({ colValue: Float64Array.from(start) });
  model.run({
    [highs.constants.callbackType.mipImprovingSolution]({ data }) {
      const { mip_solution: values, objective_function_value: objective } = data;
      if (!values || objective === undefined) return;
      result.best = { objective, values };
      result.incumbents.push(values);
      onSolution?.(values);
    },
    ...(shouldStop && {
      [highs.constants.callbackType.mipInterrupt]({ data, interrupt }: InterruptCallbackEvent): undefined {
        result.bound = data.mip_dual_bound ?? result.bound;
        if (shouldStop({ seconds: data.running_time ?? 0, gap: data.mip_gap ?? Infinity })) interrupt();
      },
    }),
  });
  if (model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible) {
    result.best = { objective: model.getObjectiveValue(), values: model.getSolution().colValue };
    result.bound = Number(model.info.get("mip_dual_bound"));
  }
  result.status = statusOf(highs, model);
}

function statusOf(highs: Highs, model: Model): MipResult["status"] {
  const { optimal, infeasible, unbounded, unboundedOrInfeasible } = highs.constants.modelStatus;
  const status = model.getModelStatus();
  if (status === optimal) return "optimal";
  if (status === infeasible) return "infeasible";
  return status === unbounded || status === unboundedOrInfeasible ? "unbounded" : "stopped";
}
