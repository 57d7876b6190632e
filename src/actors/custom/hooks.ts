/** Runs a user's code. This is all that a role's thread loads. */
import { z } from "zod";
import { SearchEvent } from "../../method/events.ts";
import { readJson } from "../../models/json.ts";
import { type Completion, UnusableReply } from "../../models/model.ts";
import type { RoleContext } from "./definition.ts";
import { type HookCall, RoleOutline } from "./outline.ts";

const ATTEMPTS = 3;

type Hook = (input: unknown, context: object) => unknown;
const Hook = z.custom<Hook>((value) => typeof value === "function", "expected a function");
const Hooks = z.record(z.string(), Hook).default({});

const Definition = z.strictObject({
  name: z
    .string()
    .refine(
      (name) => RoleOutline.shape.name.safeParse(name).success,
      "expected up to 40 small letters, digits and hyphens",
    ),
  usesModel: z.boolean().default(false),
  memory: z.json().default(null),
  on: z.partialRecord(z.enum(SearchEvent.options.map(({ shape }) => shape.type.value)), Hook).default({}),
  advise: Hooks,
  review: Hook.optional(),
  replace: Hooks,
});

export interface Surroundings {
  run: RoleContext<unknown>["run"];
  complete(prompt: string): Promise<Pick<Completion, "text" | "defect">>;
}

export interface LoadedRole {
  outline: RoleOutline;
  run(call: HookCall, surroundings: Surroundings): Promise<unknown>;
}

/** Throws with the first thing that is wrong with the definition. */
export function loadRole(exported: unknown): LoadedRole {
  const parsed = Definition.safeParse(exported);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Error(
      path.length > 0 ? `${path.join(".")}: ${message}` : `it is not what defineRole returns: ${message}`,
    );
  }
  const { name, usesModel, memory, on, advise, review, replace } = parsed.data;
  const hooks: Record<HookCall["hook"], Partial<Record<string, Hook>>> = {
    on,
    advise,
    replace,
    review: { "": review },
  };
  const outline = {
    name,
    usesModel,
    memory,
    hears: Object.keys(on),
    advises: Object.keys(advise),
    reviews: review !== undefined,
    replaces: Object.keys(replace),
  };
  if (!outline.reviews && outline.hears.length + outline.advises.length + outline.replaces.length === 0) {
    throw new Error("it has none of on, advise, review and replace");
  }
  return {
    outline,
    async run({ hook, topic, input, memory, advice }, { run, complete }) {
      const handler = hooks[hook][topic];
      if (!handler) throw new Error(`this copy of it has no ${hook} for ${topic}`);
      const ask = async (prompt: string, schema?: z.ZodType): Promise<unknown> => {
        if (!usesModel) throw new Error("ask needs usesModel: true in the role's definition");
        return askModel(complete, String(prompt), schema);
      };
      return handler(input, { memory, advice, run, ask });
    },
  };
}

async function askModel(
  complete: Surroundings["complete"],
  question: string,
  schema: z.ZodType | undefined,
): Promise<unknown> {
  const shape = schema && JSON.stringify(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }));
  const prompt = shape ? `${question}\n\nAnswer with JSON only, which meets this schema: ${shape}` : question;
  for (let attempt = 1, correction = ""; ; attempt++) {
    const { text, defect } = await complete(prompt + correction);
    try {
      if (defect) throw new UnusableReply(defect);
      return schema ? readJson(text, schema) : text;
    } catch (error) {
      if (!(error instanceof UnusableReply) || attempt === ATTEMPTS) throw error;
      correction = `\n\nYour last reply could not be used: ${error.message}`;
    }
  }
}
