import type { Prompt } from "../model.ts";

/** Tokenizers split text about like this before they look anything up, so each piece is at least one token. */
const PIECE = /[^\s\p{L}\p{N}]?\p{L}+|\p{N}+|[^\s\p{L}\p{N}]+/gu;
/** Allows for a tokenizer that merges across pieces. */
const TOKENS_PER_PIECE = 0.8;
/** Context windows come in multiples of this. */
const WINDOW_STEP = 1024;
const WINDOW_SLACK = 8;

/**
 * Whether the server read less than the whole prompt, going by the input tokens that it counted.
 * Too few may also mean that it leaves cached tokens out, so only a count that fills a window exactly is certain.
 */
export function promptCut({ system, user }: Prompt, counted: number): "certain" | "possible" | null {
  const fewest = (`${system}\n${user}`.match(PIECE)?.length ?? 0) * TOKENS_PER_PIECE;
  if (counted >= fewest || fewest < WINDOW_STEP) return null;
  const window = Math.max(1, Math.round(counted / WINDOW_STEP)) * WINDOW_STEP;
  return Math.abs(counted - window) <= WINDOW_SLACK ? "certain" : "possible";
}
