import { z } from "zod";

/** All that the rest of a run knows of a user's role. Its code stays with the process that answers it. */
export const RoleOutline = z.object({
  name: z.string().regex(/^[a-z][a-z0-9-]{0,39}$/),
  usesModel: z.boolean(),
  memory: z.json(),
  hears: z.array(z.string()),
  advises: z.array(z.string()),
  reviews: z.boolean(),
  replaces: z.array(z.string()),
});
export type RoleOutline = z.infer<typeof RoleOutline>;

/** One call of one of a role's functions. `topic` is the type of the event, or the name of the built-in role. */
export const HookCall = z.object({
  hook: z.enum(["on", "advise", "review", "replace"]),
  topic: z.string(),
  input: z.unknown(),
  memory: z.unknown(),
  advice: z.array(z.string()),
});
export type HookCall = z.infer<typeof HookCall>;
