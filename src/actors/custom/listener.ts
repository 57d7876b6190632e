import { Mutex } from "async-mutex";
import { z } from "zod";
import type { Post } from "../../bus/post.ts";
import type { SearchEvent } from "../../method/events.ts";
import { ReadEvents, ReadMemory } from "../protocol.ts";
import type { Stage } from "../stage.ts";
import { callHook } from "./consult.ts";
import type { RoleOutline } from "./outline.ts";

/**
 * Owns the memory of a user's role that listens to events. It hands the role each event once, in the journal's
 * order. The answers are journalled, so a resume rebuilds the memory without calling the role again.
 */
export function startListener(stage: Stage, role: RoleOutline): void {
  const mailbox = stage.mailbox(`memory-${role.name}`);
  const { subjects } = mailbox;
  const turn = new Mutex();
  let memory: unknown = role.memory;
  let cursor = 0;

  // Hearing of a role's own calls would feed on itself.
  const isEcho = (event: SearchEvent): boolean =>
    "role" in event && stage.manifest.customRoles.some(({ name }) => name === event.role);

  function catchUp(post: Post): Promise<unknown> {
    return turn.runExclusive(async () => {
      for (;;) {
        const page = await post.ask(subjects.archive, ReadEvents, { after: cursor, types: role.hears });
        for (const { seq, event } of page.entries.filter((entry) => !isEcho(entry.event))) {
          const { reply } = await callHook(post, role, `e${seq}`, {
            hook: "on",
            topic: event.type,
            input: event,
            memory,
            advice: [],
          });
          memory = reply ?? memory;
        }
        cursor = page.cursor;
        if (!page.more) return memory;
      }
    });
  }

  mailbox.serve(subjects.memory(role.name), ReadMemory, (_, post) => catchUp(post));
  for (const type of role.hears)
    mailbox.follow(subjects.event(type), z.unknown(), (_, post) => void catchUp(post).catch(stage.fail));
  catchUp(mailbox.begin()).catch(stage.fail);
}
