import { failAt, quote } from "../lines.ts";
import { lpTokens, type Token } from "./lp-tokens.ts";
import { checkCoefficient, INFINITE, limitIn, type Screened } from "./screened.ts";

export function screenLp(text: string): Screened {
  return new LpScreen(text).read();
}

interface Variable {
  index: number;
  lower: number;
  upper: number;
}

/** HiGHS would drop a row's constant, and keep only one of a variable's terms in the objective. */
interface Sum {
  terms: Map<string, number>;
  constant: number;
}

const MIRRORED: Record<string, string> = { "<=": ">=", ">=": "<=", "=": "=" };

class LpScreen {
  readonly #tokens: Iterator<Token, undefined>;
  readonly #variables = new Map<string, Variable>();
  readonly #lists = { general: [] as Variable[], binary: [] as Variable[], semi: [] as Variable[] };
  readonly #rows: string[] = [];
  readonly #written: string[] = [];
  readonly #indicators: Screened["indicators"] = [];
  #ahead: Token | undefined;
  #line = 1;

  constructor(text: string) {
    this.#tokens = lpTokens(text, (name) => this.#variables.has(name));
  }

  read(): Screened {
    const sense = this.#take("section", "Minimize or Maximize");
    this.#accept("label");
    const objective = this.#sum(true);
    for (let section = this.#take("section", "+, - or Subject To"); section !== "end"; ) {
      if (section === "min" || section === "max") failAt(this.#line, "there is a second objective; keep one");
      while (this.#peek().kind !== "section") {
        if (section === "rows") this.#readRow();
        else if (section === "bounds") this.#readBound();
        else
          this.#lists[section as "general" | "binary" | "semi"].push(this.#variable(this.#take("name", "a variable")));
      }
      section = this.#take("section", "a section");
    }
    const more = this.#tokens.next().value;
    if (more) failAt(more.line, "the file goes on after End; keep one model in a file");
    const variables = [...this.#variables.keys()];
    const text = this.#write(sense, objective);
    return { format: "lp", text, variables, rows: this.#rows, indicators: this.#indicators, notices: [] };
  }

  #write(sense: string, { terms, constant }: Sum): string {
    const { general, binary, semi } = this.#lists;
    for (const variable of binary) {
      variable.lower = Math.max(0, variable.lower);
      variable.upper = Math.min(1, variable.upper);
    }
    const list = (variables: Variable[]): string[] => variables.map(({ index }) => `v${index}`);
    // Naming every variable in the objective fixes their order.
    const costs = [...this.#variables].map(([name, { index }]) => `${signed(terms.get(name) ?? 0)} v${index}`);
    const bounds = [...this.#variables.values()].map(({ index, lower, upper }) => `${lower} <= v${index} <= ${upper}`);
    const parts = [sense, costs, signed(constant), "st", this.#written, "bounds", bounds];
    if (general.length + binary.length > 0) parts.push("general", list(general), list(binary));
    if (semi.length > 0) parts.push("semi", list(semi));
    return [...parts.flat(), "end\n"].join("\n");
  }

  #readRow(): void {
    const name = this.#accept("label") ?? `R${this.#rows.length}`;
    const isEmpty = this.#peek().kind === "relation";
    let sum = this.#sum(false);
    let relation = this.#take("relation", "+, -, <=, >= or =");
    if (sum.terms.size === 0 && !isEmpty) {
      this.#readRange(name, sum.constant, relation);
      return;
    }
    let side = this.#number();
    if (this.#accept("arrow")) {
      const [[variable, coefficient] = ["", 0], other] = sum.terms;
      if (other || coefficient !== 1 || sum.constant !== 0 || relation !== "=" || (side !== 0 && side !== 1)) {
        failAt(this.#line, "an indicator's condition must be a variable, = and 0 or 1; correct it");
      }
      this.#indicators.push([this.#rows.length, this.#variable(variable).index, side]);
      [sum, relation, side] = [this.#sum(false), this.#take("relation", "+, -, <=, >= or ="), this.#number()];
    }
    this.#addRow(name, sum, relation, side);
    const { kind, line } = this.#peek();
    // Whatever stood here would be taken for the start of the next row.
    if (line === this.#line && kind !== "label") {
      failAt(line, "the right-hand side must be one number; move the other terms to the left");
    }
  }

  /** `2 <= x + y <= 5`, whose first number and relation have been read. */
  #readRange(name: string, side: number, relation: string): void {
    const sum = this.#sum(false);
    this.#addRow(name, sum, MIRRORED[relation], side);
    const second = this.#accept("relation");
    if (second) this.#addRow(name, sum, second, this.#number());
  }

  #addRow(name: string, { terms, constant }: Sum, relation: string, side: number): void {
    const written = [...terms].map(([variable, value]) => `${signed(value)} v${this.#variable(variable).index}`);
    this.#written.push(`r${this.#rows.length}: ${written.join(" ")} ${relation} ${side - constant}`);
    this.#rows.push(name);
  }

  #readBound(): void {
    const before = this.#peek().kind === "name" ? undefined : this.#number();
    const first = before === undefined ? undefined : this.#take("relation", "<=, >= or =");
    const variable = this.#variable(this.#take("name", "a variable"));
    const bound = (relation: string, value: number): void => {
      if (relation !== "<=") variable.lower = value;
      if (relation !== ">=") variable.upper = value;
    };
    if (first && before !== undefined) bound(MIRRORED[first], before);
    if (!first && this.#peek().text.toLowerCase() === "free") {
      this.#accept("name");
      Object.assign(variable, { lower: -INFINITE, upper: INFINITE });
    } else if (!first || this.#peek().kind === "relation") {
      bound(this.#take("relation", "<=, >=, = or free"), this.#number());
    }
  }

  #sum(isObjective: boolean): Sum {
    const sum: Sum = { terms: new Map(), constant: 0 };
    for (
      let first = true;
      this.#peek().kind === "sign" || (first && /name|number/.test(this.#peek().kind));
      first = false
    ) {
      const sign = this.#signs();
      const number = this.#accept("number");
      const value = sign * (number ? limitIn(number, this.#line) : 1);
      const name = number ? this.#accept("name") : this.#take("name", "a number or a variable");
      if (name === undefined) sum.constant += value;
      else {
        this.#variable(name);
        sum.terms.set(name, checkCoefficient((sum.terms.get(name) ?? 0) + value, name, this.#line, isObjective));
      }
    }
    return sum;
  }

  #number(): number {
    return this.#signs() * limitIn(this.#take("number", "a number"), this.#line);
  }

  #signs(): number {
    let product = 1;
    while (this.#peek().kind === "sign") if (this.#accept("sign") === "-") product = -product;
    return product;
  }

  #variable(name: string): Variable {
    const variable = this.#variables.get(name) ?? { index: this.#variables.size, lower: 0, upper: INFINITE };
    this.#variables.set(name, variable);
    return variable;
  }

  #peek(): Token {
    this.#ahead ??= this.#tokens.next().value;
    return this.#ahead ?? failAt(this.#line, "the file ends before End; check that it is whole");
  }

  #accept(kind: Token["kind"]): string | undefined {
    const token = this.#peek();
    if (token.kind !== kind) return undefined;
    this.#ahead = undefined;
    this.#line = token.line;
    return token.text;
  }

  #take(kind: Token["kind"], expected: string): string {
    const { kind: found, text, line } = this.#peek();
    const what = found === "section" ? "a new section" : quote(text);
    return this.#accept(kind) ?? failAt(line, `${what} stands where ${expected} should; correct it`);
  }
}

function signed(value: number): string {
  return value < 0 ? `${value}` : `+${value}`;
}
