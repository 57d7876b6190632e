import { DebugBrief } from "../../method/briefs.ts";
import { Draft } from "../../method/program.ts";
import { tryAgain } from "../../models/catalogue/tuning.ts";
import { checkDraft, readNewDraft, readRevisedDraft } from "./drafts.ts";
import { builtInRole } from "./role.ts";

export const debuggerRole = builtInRole({
  name: "debugger",
  request: DebugBrief,
  reply: Draft,
  read(text, { rejected, origin }, code) {
    if (rejected) return readRevisedDraft(text, rejected, code);
    return origin.kind === "seed"
      ? readNewDraft(text, origin.brief.plan, code)
      : readRevisedDraft(text, origin.brief.parent, code);
  },
  check: (draft, { origin }) =>
    checkDraft(draft, origin.kind === "seed" ? origin.brief.plan : origin.brief.parent.plan),
  rules: tryAgain,
});
