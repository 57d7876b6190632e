import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../support/scratch.ts";
import { fault, open, PROMPT } from "./harness.ts";

test("a prompt is written and announced, and its reply is read only when it is whole", async () => {
  const inbox = path.join(scratchFolder(), "inbox");
  const { ask, notices } = open({ model: "inbox" }, {}, inbox);
  const [promptFile, replyFile] = ["prompt", "reply"].map((kind) => path.join(inbox, `p1.coder.1.${kind}.md`));
  const asked = ask();
  await vi.waitFor(() => expect(notices).toEqual([expect.stringContaining(promptFile)]));
  for (const part of [replyFile, PROMPT.system, PROMPT.user]) expect(readFileSync(promptFile, "utf8")).toContain(part);

  writeFileSync(replyFile, "Here:\n");
  await sleep(200);
  appendFileSync(replyFile, "```python\nx = 1\n");
  await sleep(1400);
  appendFileSync(replyFile, "```\n");
  expect(await asked).toEqual({ text: "Here:\n```python\nx = 1\n```\n", defect: null, usage: null });
});

test("on resume, replies that are there are taken without a word, also as Windows saves them", async () => {
  const { ask, notices, inbox } = open({ model: "inbox" });
  writeFileSync(path.join(inbox, "a.reply.md"), "\uFEFFnaïve");
  writeFileSync(path.join(inbox, "b.reply.md"), "\uFEFFnaïve", "utf16le");
  const replies = await Promise.all([ask({ id: "a" }), ask({ id: "b" })]);
  expect(replies.map(({ text }) => text)).toEqual(["naïve", "naïve"]);
  expect(notices).toEqual([]);
});

test("any id gets its own plain file inside the inbox, and closing ends the waiting", async () => {
  const { ask, notices, inbox, close } = open({ model: "inbox" });
  const ids = ["a/b", "a.b", "a b", "a:b", "../../a", "-rf", "x".repeat(400), "x".repeat(401)];
  const outcomes = Promise.allSettled(ids.map((id) => ask({ id })));
  await vi.waitFor(() => expect(notices).toHaveLength(ids.length));
  await close();
  expect((await outcomes).map(({ status }) => status)).toEqual(ids.map(() => "rejected"));
  expect(readdirSync(inbox)).toEqual(ids.map(() => expect.stringMatching(/^\w[\w.-]*\.prompt\.md$/)));
});

test("an inbox that cannot be made is a fault, and one that is not needed is not made", async () => {
  const file = path.join(scratchFolder(), "taken");
  await open({ model: "inbox" }, {}, file).close();
  expect(existsSync(file)).toBe(false);
  writeFileSync(file, "");
  await expect(open({ model: "inbox" }, {}, file).ask()).rejects.toMatchObject(fault(/inbox .* cannot be used/));
});
