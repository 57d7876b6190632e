// Builds the model with its crew and its indicators, and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { type Checkpoint, problem, type Rule } from "heurevo/kit/line-configuration";

type Term = [variable: number, coefficient: number];

export function formulate(instance: Instance): Formulation {
  const line = problem.read(instance);
  const { operations, operationIds, routes, stations, rates, budgets, policies, ceiling, tokens, weights } = line;
  const mip = new Mip("min");
  const addRow = (lower: number, upper: number, terms: Term[]): void => {
    const merged = new Map<number, number>();
    for (const [variable, coefficient] of terms) merged.set(variable, (merged.get(variable) ?? 0) + coefficient);
    mip.row(lower, upper, [...merged.keys()], [...merged.values()]);
  };
  const addRule = ({ atLeast, rhs }: Rule, terms: Term[]): void =>
    addRow(atLeast ? rhs : -Infinity, atLeast ? Infinity : rhs, terms);

  const a = routes.map(({ discrete, score }) =>
    discrete ? mip.binary(-weights.score * score) : mip.continuous(0, 0, 1),
  );
  const p = new Map(routes.flatMap(({ eligible }, route) => (eligible ? [[route, mip.binary(0)]] : [])));
  const crew = mip.continuous(weights.crew);
  const worstRate = mip.continuous(-weights.worstRate, -Infinity);
  const sharesIn = (rule: Rule): Term[] => rule.routes.map((route, term) => [a[route], rule.coefficients[term]]);
  const reliefIn = (rule: Rule): Term[] =>
    rule.routes.flatMap((route, term): Term[] => {
      const token = p.get(route);
      return token === undefined ? [] : [[token, -rule.coefficients[term]]];
    });

  for (const own of operations)
    addRow(
      1,
      1,
      own.map((route) => [a[route], 1]),
    );
  for (const [index, { capacity, perCrew }] of stations.entries()) {
    const load = routes.flatMap(({ station, workload }, route): Term[] =>
      station === index ? [[a[route], workload]] : [],
    );
    addRow(-Infinity, capacity, [...load, [crew, -perCrew]]);
  }
  for (const [route, token] of p) mip.row(-Infinity, 0, [token, a[route]], [1, -1]);
  mip.row(-Infinity, tokens, [...p.values()]);
  for (const policy of policies) addRule(policy, sharesIn(policy));

  const addFamily = (family: Checkpoint[], weight: number, termsOf: (rule: Rule) => Term[]): number[] => {
    const indicators = family.map(() => mip.continuous(0, -Infinity, ceiling));
    for (const [index, rule] of family.entries()) addRule(rule, [...termsOf(rule), [indicators[index], rule.factor]]);
    const weighted = family.map((checkpoint, index): Term => [indicators[index], -checkpoint.weight]);
    addRow(-Infinity, 0, [[mip.continuous(-weight, -Infinity), 1], ...weighted]);
    return indicators;
  };
  for (const rate of addFamily(rates, weights.rates, sharesIn)) mip.row(-Infinity, 0, [worstRate, rate], [1, -1]);
  addFamily(budgets, weights.budgets, (rule) => [...sharesIn(rule), ...reliefIn(rule)]);

  return {
    mip,
    solutionOf: (values) => ({
      shares: operations.flatMap((own, operation) => {
        const whole = own.find((route) => routes[route].discrete && values[a[route]] > 0.5);
        const used =
          whole === undefined ? own.filter((route) => !routes[route].discrete && values[a[route]] > 0) : [whole];
        const total = used.reduce((sum, route) => sum + values[a[route]], 0);
        return used.map((route) => [operationIds[operation], routes[route].station, values[a[route]] / total]);
      }),
      priority: [...p].flatMap(([route, token]) => (values[token] > 0.5 ? operationIds[routes[route].operation] : [])),
    }),
  };
}

if (import.meta.main) await runFormulation(formulate);
