import type { Completion, Usage } from "./model.ts";

/** A reply as a provider got it. */
export interface RawReply {
  text: string;
  ending?: "cut off" | "refused";
  /** Whether thinking came apart from the text. */
  thought?: boolean;
  usage: Usage | null;
}

export function completionOf(reply: RawReply): Completion {
  const text = withoutThinking(reply.text);
  return { text, defect: defectOf(reply, text), usage: reply.usage };
}

function defectOf(reply: RawReply, answer: string): string | null {
  if (reply.ending === "refused") {
    return "Your reply was a refusal, or was filtered. The request is only about an optimization algorithm; please answer it.";
  }
  if (reply.ending === "cut off") {
    return "Your reply was cut off at the output limit. Think more briefly, and keep the answer short enough to finish.";
  }
  if (answer.trim() !== "") return null;
  return reply.thought || reply.text.trim() !== ""
    ? "Your reply held only thinking. Give the answer itself after it."
    : "Your reply was empty. Give the answer in the form asked for.";
}

function withoutThinking(text: string): string {
  const tagged = /^\s*<(think|thinking|thought)>[\s\S]*?(?:<\/\1>\s*|$)/.exec(text);
  if (tagged) return text.slice(tagged[0].length);
  // Where the chat template supplies the opening tag, as under vLLM, the reply has only the closing one.
  const closing = /<\/think>(?!["'`])\s*/.exec(text);
  return closing ? text.slice(closing.index + closing[0].length) : text;
}
