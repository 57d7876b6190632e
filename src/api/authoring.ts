/** What a role's file gets from `heurevo`. It is small, so that the role's thread starts quickly. */
export { z } from "zod";
export { defineRole } from "../actors/custom/definition.ts";
