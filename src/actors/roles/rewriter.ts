import { RewriteBrief } from "../../method/briefs.ts";
import { Draft } from "../../method/program.ts";
import { rewrite } from "../../models/catalogue/refinement.ts";
import { readRewrite } from "./drafts.ts";
import { builtInRole } from "./role.ts";

export const rewriter = builtInRole({
  name: "rewriter",
  request: RewriteBrief,
  reply: Draft,
  read: readRewrite,
  rules: rewrite,
});
