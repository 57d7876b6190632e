import type { ModelChoice } from "../settings.ts";
import type { Failure } from "./failure.ts";

/** How to word a request so that one endpoint takes it for one model. Learnt from its answers, never from a name. */
export interface Dialect {
  api: "chat" | "responses";
  /** Whether the other API is still worth a try. */
  undecided: boolean;
  effort: ModelChoice["reasoningEffort"];
  outputLimit: number | undefined;
  /** Whether Chat Completions takes the limit under its older name, `max_tokens`. */
  olderLimitName: boolean;
  /** Whether to ask Responses not to keep the exchange. */
  unstored: boolean;
  systemMessage: boolean;
}

export interface Adaptation {
  dialect: Dialect;
  /** What the user should know of the change, if anything. */
  notice?: string;
}

const SMALLEST_OUTPUT_LIMIT = 2000;

/** Chat Completions comes first: nearly every server has it, and many have only part of Responses. */
export function firstDialect({ api, reasoningEffort, maxOutputTokens }: ModelChoice): Dialect {
  return {
    api: api === "auto" ? "chat" : api,
    undecided: api === "auto",
    effort: reasoningEffort,
    outputLimit: maxOutputTokens,
    olderLimitName: false,
    unstored: true,
    systemMessage: true,
  };
}

/** The next dialect to try after a failure, if there is one. No change is ever undone, so trying ends. */
export function adapt(dialect: Dialect, failure: Failure, capped: boolean): Adaptation | undefined {
  const change = (changes: Partial<Dialect>, notice?: string) => ({ dialect: { ...dialect, ...changes }, notice });
  if (failure.kind === "wrong-api") {
    return dialect.undecided ? change({ api: "responses", undecided: false }) : undefined;
  }
  const names = (parameter: RegExp) => parameter.test(failure.detail ?? "");
  const { api, effort, outputLimit } = dialect;
  const aboutLimit = outputLimit !== undefined && names(/max_?(completion_|output_|new_)?tokens/i);

  const tooLarge = names(/too large|at most|less than|range|exceed|greater than|above max|maximum (allowed|value)|<=/i);
  if (aboutLimit && tooLarge && (failure.kind === "rejected" || failure.kind === "context")) {
    const half = Math.floor(outputLimit / 2);
    if (half < SMALLEST_OUTPUT_LIMIT) return undefined;
    return change({ outputLimit: half }, `cannot give ${outputLimit} output tokens, so ${half} are asked for`);
  }
  if (failure.kind !== "rejected") return undefined;

  if (effort !== undefined && names(/reasoning|effort|thinking/i) && !aboutLimit) {
    return change({ effort: undefined }, `rejects the reasoning effort "${effort}", so none is sent`);
  }
  if (aboutLimit && api === "chat" && !dialect.olderLimitName) return change({ olderLimitName: true });
  if (aboutLimit && !capped) return change({ outputLimit: undefined }, "rejects an output limit, so none is sent");
  if (api === "responses" && dialect.unstored && names(/\bstore\b/i)) return change({ unstored: false });
  if (
    dialect.systemMessage &&
    names(/\b(system|developer)\b.{0,20}(role|message|instruction)|role\b.{0,40}\bsystem\b/i)
  ) {
    return change({ systemMessage: false });
  }
  return undefined;
}
