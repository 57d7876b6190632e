import { createHash } from "node:crypto";
import { z } from "zod";

export const VERSION = 1;

/** The part of the search that a message belongs to. Messages inherit it from their cause. */
export const Scope = z.object({ round: z.int().optional(), island: z.int().optional(), turn: z.string().optional() });
export type Scope = z.infer<typeof Scope>;

export const Envelope = z.object({
  version: z.literal(VERSION),
  id: z.string(),
  type: z.string(),
  from: z.string().regex(/^[\w-]+$/),
  causedBy: z.string().nullable(),
  time: z.iso.datetime(),
  scope: Scope,
  body: z.unknown().optional(),
  /** The content hash of a body that was too large, and went through the object store. */
  object: z.string().optional(),
});
export type Envelope = z.infer<typeof Envelope>;

/** A kind of request, with the schemas that it and its reply must meet. */
export interface Message<Request, Reply> {
  type: string;
  request: z.ZodType<Request>;
  reply: z.ZodType<Reply>;
}

export function defineMessage<Request, Reply>(
  type: string,
  request: z.ZodType<Request>,
  reply: z.ZodType<Reply>,
): Message<Request, Reply> {
  return { type, request, reply };
}

export function toBytes(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

const decoder = new TextDecoder();

export function fromBytes(data: Uint8Array): unknown {
  return JSON.parse(decoder.decode(data));
}

export function contentHash(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 32);
}

/** Undefined if the bytes are no envelope of this version. The body is not looked at. */
export function tryDecode(data: Uint8Array): Envelope | undefined {
  try {
    return Envelope.parse(fromBytes(data));
  } catch {
    return undefined;
  }
}
