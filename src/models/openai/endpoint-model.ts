import { setTimeout as sleep } from "node:timers/promises";
import { Fault } from "../../errors.ts";
import { completionOf, type RawReply } from "../completion.ts";
import { estimateTokens } from "../cost.ts";
import { type Endpoint, endpointOf } from "../endpoint.ts";
import type { Completion, Model, ModelCall, Prompt, Usage } from "../model.ts";
import type { ProviderContext } from "../provider.ts";
import type { ModelChoice } from "../settings.ts";
import { explain } from "./advice.ts";
import { chatRequest, readChat } from "./chat.ts";
import { Connection } from "./connection.ts";
import { promptCut } from "./cut-prompt.ts";
import { adapt, type Dialect, firstDialect } from "./dialect.ts";
import type { Failure } from "./failure.ts";
import { Patience } from "./patience.ts";
import { readResponse, responsesRequest } from "./responses.ts";
import { messagesOf } from "./wire.ts";

/** Some servers count a few tokens of their own beyond the limit. */
const OUTPUT_SLACK = 16;
const LONG_SILENCE_MS = 30_000;

/** One model at one OpenAI-compatible endpoint. */
export class EndpointModel implements Model {
  readonly #name: string;
  readonly #endpoint: Endpoint;
  readonly #connection: Connection;
  readonly #context: ProviderContext;
  readonly #told = new Set<string>();
  #dialect: Dialect;
  #hasReplied = false;

  constructor(choice: ModelChoice, context: ProviderContext) {
    this.#name = choice.model;
    this.#endpoint = endpointOf(choice, context.env);
    this.#connection = new Connection(this.#endpoint, context.callTimeout, context.redact);
    this.#context = context;
    this.#dialect = firstDialect(choice);
  }

  async complete({ prompt }: ModelCall, signal: AbortSignal): Promise<Completion> {
    const { answered } = this.#context;
    const { url } = this.#endpoint;
    const patience = new Patience();
    for (;;) {
      const dialect = this.#dialect;
      const outcome = await this.#attempt(prompt, dialect, signal);
      if (!("kind" in outcome)) return this.#accept(outcome, prompt, dialect);
      if (outcome.kind === "filtered") return completionOf({ text: "", ending: "refused", usage: null });
      // Another call in flight may have learnt the same lesson first.
      if (dialect !== this.#dialect || this.#learnFrom(outcome)) continue;

      if (outcome.kind === "rate-limit" || outcome.kind === "outage") answered.add(url);
      const wait = patience.after(outcome, outcome.kind === "unreachable" ? answered.has(url) : this.#hasReplied);
      const { cause, remedy } = explain(outcome, this.#endpoint, this.#name);
      if (wait === null) throw new Fault(`${cause}; ${remedy}.`);
      this.#context.onNotice(`${cause}; trying again in ${Math.ceil(wait / 1000)} s.`);
      await sleep(wait, undefined, { signal });
    }
  }

  close(): Promise<void> {
    return this.#connection.close();
  }

  async #attempt(prompt: Prompt, dialect: Dialect, signal: AbortSignal): Promise<RawReply | Failure> {
    const messages = messagesOf(prompt, dialect);
    const silence = setTimeout(() => this.#noteSilence(), LONG_SILENCE_MS);
    const exchange = await this.#connection
      .exchange(
        (client, options) =>
          dialect.api === "chat"
            ? client.chat.completions.create(chatRequest(this.#name, messages, dialect), options)
            : client.responses.create(responsesRequest(this.#name, messages, dialect), options),
        signal,
      )
      .finally(() => clearTimeout(silence));
    if ("failure" in exchange) return exchange.failure;
    return dialect.api === "chat" ? readChat(exchange.body) : readResponse(exchange.body);
  }

  /** A port that takes the connection and says nothing cannot be told from a model that is thinking. */
  #noteSilence(): void {
    if (this.#context.answered.has(this.#endpoint.url)) return;
    this.#tellOnce("has not answered yet; unless it is just slow, check --base-url");
  }

  #learnFrom(failure: Failure): boolean {
    // An API that has worked is kept through an outage that makes it look absent.
    if (failure.kind === "wrong-api" && this.#hasReplied) return false;
    const adaptation = adapt(this.#dialect, failure, this.#context.capped);
    if (!adaptation) return false;
    this.#dialect = adaptation.dialect;
    if (adaptation.notice) this.#tellOnce(adaptation.notice);
    return true;
  }

  #accept(reply: RawReply, prompt: Prompt, dialect: Dialect): Completion {
    this.#context.answered.add(this.#endpoint.url);
    this.#hasReplied = true;
    if (!reply.usage) return completionOf({ ...reply, usage: this.#assumedUsage(prompt, dialect) });
    this.#checkPromptWasRead(prompt, reply.usage);
    this.#checkLimitWasKept(dialect, reply.usage);
    return completionOf(reply);
  }

  /** Under a cap, an uncounted reply must not pass for a free one. */
  #assumedUsage(prompt: Prompt, { outputLimit }: Dialect): Usage | null {
    if (!this.#context.capped || outputLimit === undefined) return null;
    this.#tellOnce("sent no token counts, so such replies are charged as if they took the whole output limit");
    return { input: estimateTokens(prompt), cached: 0, output: outputLimit };
  }

  #checkPromptWasRead(prompt: Prompt, { input }: Usage): void {
    const remedy = "enlarge the server's context window, or lower the setting promptLimit (--prompt-limit)";
    const cut = promptCut(prompt, input);
    if (cut === "certain") throw new Fault(`${this.#subject} cut the prompt to ${input} tokens; ${remedy}.`);
    if (cut === "possible") this.#tellOnce(`counts too few tokens and may be cutting prompts; if so, ${remedy}`);
  }

  #checkLimitWasKept({ api, outputLimit, olderLimitName }: Dialect, { output }: Usage): void {
    if (outputLimit === undefined || output <= outputLimit + OUTPUT_SLACK) return;
    if (api === "chat" && !olderLimitName) {
      // Ollama, for one, ignores the newer name without a word.
      this.#dialect = { ...this.#dialect, olderLimitName: true };
    } else {
      this.#tellOnce(`ignores the output limit${this.#context.capped ? ", so the cost may pass --max-cost" : ""}`);
    }
  }

  #tellOnce(news: string): void {
    if (!this.#told.has(news)) this.#context.onNotice(`${this.#subject} ${news}.`);
    this.#told.add(news);
  }

  get #subject(): string {
    return `"${this.#name}" at ${this.#endpoint.url}`;
  }
}
