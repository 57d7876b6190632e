import { writeFileSync } from "node:fs";
import { expect } from "vitest";
import { roleNames } from "../../src/actors/roles/index.ts";
import { test } from "../support/lab-test.ts";
import { startServer } from "../support/nats.ts";
import { expectFinished, messagesOf, startWorker } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";

test("a user's role runs on the worker that was given its file", async ({ lab }) => {
  const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
  const file = lab.path("role.ts");
  writeFileSync(
    file,
    'import { defineRole } from "heurevo";\nexport default defineRole({ name: "mine", review() {} });',
  );
  const run = lab.start(
    standIns.run("run", "--nats", url, "--slots", 0, "--role-files", file, "--agents", roleNames.join()),
  );
  await run.says(/Waiting for a worker that answers as mine/);
  const worker = await startWorker(lab, url, ["--role-files", file]);
  await expectFinished(run);
  const replies = await messagesOf(lab.path("run"), "agent.call.reply");
  expect(replies.filter(({ from }) => from === `mine-${worker.name}`)).toHaveLength(2);
});
