import { z } from "zod";
import { ComponentBrief } from "../../method/briefs.ts";
import { LibraryChange } from "../../method/events.ts";
import { MAX_COMPONENTS } from "../../method/library.ts";
import { improveComponents } from "../../models/catalogue/components.ts";
import { UnusableReply } from "../../models/model.ts";
import { builtInRole } from "./role.ts";

export const componentImprover = builtInRole({
  name: "component-improver",
  request: ComponentBrief,
  reply: z.object({ changes: z.array(LibraryChange) }),
  check({ changes }, { reviewed, library }) {
    const names = new Set(library.map(({ name }) => name));
    for (const [index, { action, name }] of changes.entries()) {
      if (changes.findIndex((other) => other.name === name) !== index)
        throw new UnusableReply(`${name} has two changes. Give it one.`);
      if (action === "add" && names.has(name))
        throw new UnusableReply(`The library has ${name} already. Add only what it lacks.`);
      if (action !== "add" && !reviewed.some(({ component }) => component.name === name)) {
        throw new UnusableReply(`${name} is not under review. Revise or remove only components that are.`);
      }
      if (action === "add") names.add(name);
      if (action === "remove") names.delete(name);
    }
    if (names.size === 0 || names.size > MAX_COMPONENTS) {
      throw new UnusableReply(
        `That leaves ${names.size} components. The library holds between 1 and ${MAX_COMPONENTS}.`,
      );
    }
    // A revision clears a history, which one that changes nothing must not do.
    const isIdle = (change: LibraryChange): boolean =>
      change.action === "revise" &&
      library.some(({ name, description }) => name === change.name && description === change.description);
    return { changes: changes.filter((change) => !isIdle(change)) };
  },
  rules: (brief, context) => ({ changes: improveComponents(brief, context) }),
});
