import { ChildBrief } from "../../method/briefs.ts";
import { Draft } from "../../method/program.ts";
import { improveCode } from "../../models/catalogue/tuning.ts";
import { checkDraft, readRevisedDraft } from "./drafts.ts";
import { builtInRole } from "./role.ts";

export const codeImprover = builtInRole({
  name: "code-improver",
  request: ChildBrief,
  reply: Draft,
  read: (text, { parent }, code) => readRevisedDraft(text, parent, code),
  check: (draft, { parent }) => checkDraft(draft, parent.plan),
  rules: improveCode,
});
