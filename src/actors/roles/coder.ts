import { SeedBrief } from "../../method/briefs.ts";
import { Draft } from "../../method/program.ts";
import { draftOf } from "../../models/catalogue/code.ts";
import { checkDraft, readNewDraft } from "./drafts.ts";
import { builtInRole } from "./role.ts";

export const coder = builtInRole({
  name: "coder",
  request: SeedBrief,
  reply: Draft,
  read: (text, { plan }, code) => readNewDraft(text, plan, code),
  check: (draft, { plan }) => checkDraft(draft, plan),
  rules: ({ plan }, context) => draftOf(plan, context),
});
