import type { Endpoint } from "../endpoint.ts";
import { rejectsOutputLimit } from "./dialect.ts";
import type { Failure } from "./failure.ts";

/** A failure as the user should hear of it: what happened, and what to do if it does not pass. */
export function explain(failure: Failure, endpoint: Endpoint, model: string): { cause: string; remedy: string } {
  const { url, key, keyVariable } = endpoint;
  const because = (what: string, remedy: string) => ({ cause: `${url} ${what} (${failure.message})`, remedy });
  if (rejectsOutputLimit(failure)) {
    return because(
      `takes no output limit for "${model}"`,
      "a cost cap cannot be kept without one, so leave off --max-cost",
    );
  }
  switch (failure.kind) {
    case "unreachable":
      return because("cannot be reached", "check --base-url, and that the server is running");
    case "timeout":
      return { cause: `${url} did not reply in time`, remedy: "raise --call-timeout, or lower --reasoning-effort" };
    case "outage":
      return because("is failing", "try again later");
    case "rate-limit":
      return because("limits the rate of calls", "try again later, or lower --concurrency");
    case "redirect":
      return because("redirects elsewhere", "if that address is right, give it as --base-url");
    case "not-an-api":
      return because("does not answer like an OpenAI-compatible API", "check --base-url, which usually ends in /v1");
    case "wrong-api":
      return because(
        `has no such route for "${model}"`,
        "check --model, --api and --base-url, which usually ends in /v1",
      );
    case "key":
      return key === undefined
        ? because(
            "wants a key",
            keyVariable ? `set ${keyVariable}` : `give "${model}" a keyVariable in the config file`,
          )
        : because(`refuses the key in ${keyVariable}`, `set it to a key that may use "${model}" there`);
    case "quota":
      return because("says that the quota is spent", "add credit or raise the limit, then resume");
    case "unknown-model":
      return because(`does not know the model "${model}"`, "correct --model");
    case "context":
      return because(
        `finds the prompt too long for "${model}"`,
        "lower the setting promptLimit (--prompt-limit, in characters), or use a model with a larger context window",
      );
    case "filtered":
    case "rejected":
      return because(
        `rejects the request for "${model}"`,
        "check --model, --api, --reasoning-effort and --max-output-tokens",
      );
  }
}
