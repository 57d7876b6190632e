import { existsSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/scratch.ts";
import { stubbornChild } from "../support/stubborn-child.ts";
import { fault, type Given, KEY, open, PROMPT } from "./harness.ts";

const env = { PATH: process.env.PATH, OPENAI_API_KEY: KEY };
const command = (line: string, given: Given = {}) => open({ model: `command:${line}`, ...given }, env);

test("the prompt, the role and the id reach the command, and no shell reads them", async () => {
  const trap = path.join(scratchFolder(), "trap");
  const text = `"'; touch ${trap}; $(touch ${trap})`;
  const { ask } = command('echo "$HEUREVO_ROLE $HEUREVO_CALL"; cat');
  const completion = await ask({ id: text, prompt: { system: "System.", user: text } });
  expect(completion).toEqual({ text: `coder ${text}\nSystem.\n\n${text}`, defect: null, usage: null });
  expect(existsSync(trap)).toBe(false);
});

test("a command need not read a long prompt", async () => {
  expect((await command("echo ok").ask({ prompt: { ...PROMPT, user: "x".repeat(2e6) } })).text).toBe("ok");
});

test("its output is treated as any reply", async () => {
  expect((await command("true").ask()).defect).toMatch(/empty/);
  expect((await command('echo "<think>Hmm</think>$OPENAI_API_KEY"').ask()).text).toBe("[key]");
});

test.each([
  ["no-such-program", /cannot be started.*not found.*install it/],
  ['echo "bad $OPENAI_API_KEY" >&2; exit 3', /failed with status 3 \(bad \[key]\)/],
  ["kill -KILL $$", /failed with SIGKILL/],
  ["yes", /printed over 10 MB/],
])("%s is a fault", async (line, message) => {
  await expect(command(line).ask()).rejects.toMatchObject(fault(message));
});

test("its children die when it ends", async () => {
  const child = stubbornChild();
  expect((await command(`${child.line} echo ok`).ask()).text).toBe("ok");
  await child.gone();
});

test("its children die at the time-out", async () => {
  const child = stubbornChild();
  const { ask } = command(`${child.line} wait`, { callTimeout: 0.5 });
  await expect(ask()).rejects.toMatchObject(fault(/no reply within 0.5 s.*--call-timeout/));
  await child.gone();
});

test("its children die on abort", async () => {
  const child = stubbornChild();
  const controller = new AbortController();
  const asked = expect(command(`${child.line} wait`).ask({ signal: controller.signal })).rejects.toBe("stop");
  await child.started();
  controller.abort("stop");
  await asked;
  await child.gone();
});

test("its children die when we are killed", async () => {
  const child = stubbornChild();
  const script = `
    import { commandModel } from ${JSON.stringify(path.resolve(import.meta.dirname, "../../src/models/command.ts"))};
    const model = commandModel(process.argv[1], { env: process.env, callTimeout: 60, redact: String });
    await model.complete({ id: "a", role: "coder", prompt: {} }, new AbortController().signal);`;
  const flags = ["--import", "tsx", "--input-type=module", "--eval"];
  const coordinator = execa(process.execPath, [...flags, script, `${child.line} wait`], { reject: false });
  onTestFinished(() => void coordinator.kill("SIGKILL"));
  await child.started();
  coordinator.kill("SIGKILL");
  await child.gone();
});
