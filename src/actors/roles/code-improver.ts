import { ChildBrief } from "../../method/briefs.ts";
import { Draft } from "../../method/program.ts";
import { improveCode } from "../../models/catalogue/tuning.ts";
import { readRevisedDraft } from "./drafts.ts";
import { defineRole } from "./role.ts";

export const codeImprover = defineRole({
  name: "code-improver",
  request: ChildBrief,
  reply: Draft,
  read: (text, { parent }, code) => readRevisedDraft(text, parent, code),
  rules: improveCode,
});
