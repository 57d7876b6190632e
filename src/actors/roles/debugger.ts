import { DebugBrief } from "../../method/briefs.ts";
import { Draft } from "../../method/program.ts";
import { rewrite } from "../../models/catalogue/refinement.ts";
import { tryAgain } from "../../models/catalogue/tuning.ts";
import { checkDraft, readNewDraft, readRevisedDraft, readRewrite } from "./drafts.ts";
import { builtInRole } from "./role.ts";

export const debuggerRole = builtInRole({
  name: "debugger",
  request: DebugBrief,
  reply: Draft,
  read(text, { rejected, origin }, code) {
    if (rejected) return readRevisedDraft(text, rejected, code);
    if (origin.kind === "rewrite") return readRewrite(text, origin.brief, code);
    return origin.kind === "seed"
      ? readNewDraft(text, origin.brief.plan, code)
      : readRevisedDraft(text, origin.brief.parent, code);
  },
  check(draft, { origin }) {
    if (origin.kind === "rewrite") return draft;
    return checkDraft(draft, origin.kind === "seed" ? origin.brief.plan : origin.brief.parent.plan);
  },
  rules: ({ origin }, context) =>
    origin.kind === "rewrite" ? rewrite(origin.brief, context) : tryAgain(origin, context),
});
