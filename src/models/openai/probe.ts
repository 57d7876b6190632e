import { z } from "zod";
import type { Endpoint, Redact } from "../endpoint.ts";
import type { Finding } from "../provider.ts";
import { explain } from "./advice.ts";
import { Connection } from "./connection.ts";
import { failureInSuccess } from "./failure.ts";

const PROBE_SECONDS = 10;
const NAMES_SHOWN = 8;

const Listing = z.object({ data: z.array(z.object({ id: z.string() })).nullable() });

/** Asks for the list of models, which tries the address and the key and costs nothing. */
export async function probe(endpoint: Endpoint, model: string, redact: Redact): Promise<Finding> {
  const connection = new Connection(endpoint, PROBE_SECONDS, redact);
  const exchange = await connection
    .exchange((client, options) => client.models.list(options), new AbortController().signal)
    .finally(() => connection.close());

  const listing = "body" in exchange ? Listing.safeParse(exchange.body).data : undefined;
  if (listing) return lookUp(model, listing.data?.map(({ id }) => id) ?? [], endpoint.url);

  const failure = "failure" in exchange ? exchange.failure : failureInSuccess(exchange.body);
  if (failure.kind === "wrong-api") {
    const remedy = "check --base-url, which usually ends in /v1; a server that keeps no list may still work";
    return { ok: false, finding: `${endpoint.url} answers, but has no list of models`, remedy };
  }
  // A list needs no thinking, so the advice for a slow reply does not fit.
  const kind = failure.kind === "timeout" ? "unreachable" : failure.kind;
  const { cause, remedy } = explain({ ...failure, kind }, endpoint, model);
  return { ok: false, finding: cause, remedy };
}

function lookUp(model: string, names: string[], url: string): Finding {
  // Gemini lists `models/NAME`, and Ollama `NAME:latest`.
  const listed = [model, `models/${model}`, `${model}:latest`].some((name) => names.includes(name));
  if (listed) return { ok: true, finding: `${url} answers and lists it` };
  const shown = names.slice(0, NAMES_SHOWN).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "");
  return {
    ok: false,
    finding: `${url} answers, but does not list it (it lists ${shown || "nothing"})`,
    remedy: "correct --model, unless it is an alias or a deployment's name, which a list may leave out",
  };
}
