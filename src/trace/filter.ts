import type { TracedMessage } from "../store/trace.ts";
import { authorOf, type Step } from "./step.ts";
import type { Story } from "./story.ts";

/** A step must meet all that are given. Round 0 is initialization, and `role` takes any actor's name. */
export interface Filter {
  island?: number;
  round?: number;
  role?: string;
  program?: string;
}

type Value = string | number | undefined;

const VALUES: Record<keyof Filter, (step: Step) => Value[]> = {
  island: ({ message }) => [message.scope.island],
  round: ({ message }) => [message.scope.round],
  role: (step) => [step.from, step.to, authorOf(step)],
  program: ({ message }) => [message.scope.turn],
};

function namesIn(filter: Filter): (keyof Filter)[] {
  return (Object.keys(VALUES) as (keyof Filter)[]).filter((name) => filter[name] !== undefined);
}

export function matcherFor(filter: Filter): (step: Step) => boolean {
  const names = namesIn(filter);
  return (step) => names.every((name) => VALUES[name](step).includes(filter[name]));
}

/** Picks the messages that match, each after those of its causes that it has not picked before. */
export function messagePicker(story: Story, filter: Filter): (messages: TracedMessage[]) => TracedMessage[] {
  if (namesIn(filter).length === 0) return (messages) => messages;
  const matches = matcherFor(filter);
  const picked = new Set<TracedMessage>();

  function pick(message: TracedMessage | undefined): TracedMessage[] {
    if (!message || picked.has(message)) return [];
    picked.add(message);
    const cause = story.stepOf(message.causedBy ?? "");
    return [...pick(cause?.reply?.id === message.causedBy ? cause.reply : cause?.message), message];
  }

  return (messages) =>
    messages.flatMap((message) => {
      const step = story.stepOf(message.id);
      return step && matches(step) ? pick(message) : [];
    });
}

/** Why a filter matches nothing, as a sentence with the remedy. Undefined if it matches something, or asks nothing. */
export function explainNoMatch({ steps }: Story, filter: Filter): string | undefined {
  const names = namesIn(filter);
  if (names.length === 0 || steps.some(matcherFor(filter))) return undefined;
  for (const name of names) {
    const known = [...new Set(steps.flatMap(VALUES[name]))].filter((value) => value !== undefined);
    if (known.includes(filter[name] ?? "")) continue;
    const remedy = known.length > 0 ? `choose ${among(name, known)}` : `the run has come to no ${name} yet`;
    return `No message matches --${name} ${filter[name]}; ${remedy}.`;
  }
  return `No message matches ${names.map((name) => `--${name} ${filter[name]}`).join(" and ")} together; leave one out.`;
}

function among(name: keyof Filter, values: (string | number)[]): string {
  const sorted = values.map(String).sort(new Intl.Collator("en", { numeric: true }).compare);
  if (sorted.length === 1) return sorted[0];
  return name === "role" ? `one of ${sorted.join(", ")}` : `from ${sorted[0]} to ${sorted.at(-1)}`;
}
