import { SeedBrief } from "../../method/briefs.ts";
import { Draft } from "../../method/program.ts";
import { draftOf } from "../../models/catalogue/code.ts";
import { readNewDraft } from "./drafts.ts";
import { defineRole } from "./role.ts";

export const coder = defineRole({
  name: "coder",
  request: SeedBrief,
  reply: Draft,
  read: (text, { plan }, code) => readNewDraft(text, plan, code),
  rules: ({ plan }, context) => draftOf(plan, context),
});
