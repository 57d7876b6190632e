/** What the terminal and the dashboard must say alike. It imports nothing, so that the page can bundle it. */

export const CATALOGUE = "catalogue";

/** Who answered a role. The catalogue is never left to pass for a model. */
export function author(name: string): string {
  return name === CATALOGUE ? "the catalogue (rules, no language model)" : name;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function dollars({ cost, unpriced }: { cost: number; unpriced: number }): string {
  if (unpriced === 0) return `$${cost.toFixed(2)}`;
  return cost === 0 ? "price unknown" : `over $${cost.toFixed(2)}`;
}
