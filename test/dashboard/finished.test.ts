import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { writeReport } from "../../src/dashboard/report.ts";
import { LIMITS } from "../../src/dashboard/snapshot.ts";
import { scratchFolder } from "../support/scratch.ts";
import { countOf, newPage, textOf } from "./pages.ts";
import { FAILED, MARKUP, sampleRun, serve } from "./sample.ts";

const { folder, summary, events, calls } = await sampleRun();
const added = events.flatMap((event) => (event.type === "program.added" ? [event.program] : []));
const child = added.filter(({ parent }) => parent !== null)[0];

async function reportUrl(limits = LIMITS) {
  const file = path.join(scratchFolder(), "report.html");
  await writeReport(folder, file, limits);
  return pathToFileURL(file).href;
}

describe.for([
  ["the dashboard of a finished run", async () => (await serve(folder)).url],
  ["a report", reportUrl],
] as const)("%s", ([, address]) => {
  test("shows the curve, the islands, the picture and who answered", async (context) => {
    const { page, mishaps } = await newPage(context);
    await page.goto(await address());
    await textOf(page.locator(".masthead")).toMatch(/finished.*Answered by scripted/s);
    await textOf(page.locator(".stats")).toContain(`the winner, ${summary.best.program}`);
    await textOf(page.locator(".stats")).toContain(`${(100 * Number(summary.best.test?.gap)).toFixed(3)}%`);
    await countOf(page.locator(".chart .dot")).toBe(added.length);
    expect(summary.planReviews).toBeGreaterThan(0);
    await countOf(page.locator(".chart .restart")).toBe(summary.planReviews);
    await countOf(page.locator(".terms")).toBe(2);
    await expect.poll(() => page.locator(".solution img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);

    await page.getByRole("link", { name: "Cost" }).click();
    await textOf(page.locator(".tick.across")).toContain("$0.");
    await page.getByRole("link", { name: "Workers" }).click();
    const row = page.getByRole("row", { name: "agent.interpreter" });
    await textOf(row.getByRole("cell").nth(2)).toBe(String(summary.spending.interpreter.calls));
    expect(mishaps).toEqual([]);
  });

  test("leads from the lineage to a program, its diff and its exact prompt, and back", async (context) => {
    const { page, mishaps } = await newPage(context);
    await page.goto(`${await address()}#/lineage?island=${child.island}`);
    await page.locator(".tree").getByText(child.id, { exact: true }).click();
    await countOf(page.locator(".band")).toBe(2);
    await textOf(page.locator(".quarters")).toMatch(/CHANGE-SUMMARY.*CODE-INSIGHT.*PLAN-INSIGHT.*COMPONENT-INSIGHT/s);
    await page.getByRole("link", { name: `Changes from ${child.parent}` }).click();
    await textOf(page.locator(".line.added")).toMatch(/^const VARIANT = \d+;\n$/);

    const call = calls.get(`${child.id}/code-improver/1`);
    await page.getByRole("link", { name: call?.id }).click();
    await countOf(page.locator(".panel pre")).toBe(4);
    const passages = await page.locator(".panel pre").allTextContents();
    expect(passages.slice(0, 3)).toEqual([call?.prompt.system, call?.prompt.user, call?.reply]);

    await page.goBack();
    await countOf(page.locator(".line.added")).toBe(1);
    await page.reload();
    await countOf(page.locator(".line.added")).toBe(1);
    expect(mishaps).toEqual([]);
  });

  test("shows HTML in programs, plans, reports, descriptions and replies as text", async (context) => {
    const { page, mishaps } = await newPage(context);
    const url = await address();
    const places = [
      [`program?id=${child.id}`, ".code"],
      [`program?id=${child.id}`, ".quarters"],
      ["lineage", ".about"],
      ["library?component=method-0", ".revisions ins"],
      ["messages?call=p1/coder/1", ".panel"],
    ];
    for (const [view, part] of places) {
      await page.goto(`${url}#/${view}`);
      await textOf(page.locator(part)).toContain(MARKUP);
      expect(await page.locator("#injected, #app script").count()).toBe(0);
    }
    expect(mishaps).toEqual([]);
  });
});

test("works by keyboard", async (context) => {
  const { page } = await newPage(context);
  await page.goto((await serve(folder)).url);
  await page.locator(".chart a").first().press("Enter");
  await textOf(page.locator("h1")).toMatch(/^p1 /);
  await page.keyboard.press("4");
  await page.locator("a.row").first().waitFor();
  await page.keyboard.press("j");
  await textOf(page.locator(".panel h2")).toBe("agent.call");
  await page.keyboard.press("j");
  await textOf(page.locator(".panel h2")).toBe("agent.call.reply");
  await page.keyboard.press("Escape");
  await countOf(page.locator(".panel")).toBe(0);
});

test("filters messages, and shows bookkeeping only when asked", async (context) => {
  const { page } = await newPage(context);
  await page.goto(`${(await serve(folder)).url}#/messages`);
  await textOf(page.locator(".sequence")).toMatch(/^(?!.*archive\.commit).*island\.turn/s);
  await page.getByLabel("Bookkeeping").check();
  await textOf(page.locator(".sequence")).toContain("archive.commit");
  await page.getByLabel("Bookkeeping").uncheck();
  await page.getByLabel("role").selectOption("debugger");
  await textOf(page.locator("a.row .turn")).toBe(`${FAILED}\n${FAILED}`);
  await page.getByLabel("round").fill("99");
  await page.keyboard.press("Enter");
  await textOf(page.locator(".empty")).toBe("No message matches.");
});

test("says why a visit failed, what does not exist, and when the server is gone", async (context) => {
  const { page } = await newPage(context);
  const dashboard = await serve(folder);
  await page.goto(`${dashboard.url}#/program?id=${FAILED}`);
  await textOf(page.locator("main")).toMatch(/no valid program.*crashed.*It broke\./s);
  await page.goto(`${dashboard.url}#/program?id=p999`);
  await textOf(page.locator("main")).toBe("This run has no program p999.");
  await page.goto(`${dashboard.url}#/nowhere`);
  await textOf(page.locator("main")).toContain("There is no such view");

  await dashboard.close();
  await textOf(page.getByRole("status")).toBe("disconnected");
  await serve(folder, Number(new URL(dashboard.url).port));
  await textOf(page.getByRole("status")).toBe("finished");
});

test("a report of a run that is too long keeps the winner, and says what it leaves out", async (context) => {
  const { page } = await newPage(context);
  const url = await reportUrl({ programCharacters: 1, messageCharacters: 1, messages: 10 });
  await page.goto(`${url}#/program?id=${summary.best.program}`);
  await textOf(page.locator(".heading")).toContain("winner");
  await textOf(page.locator("footer")).toMatch(
    /pages for 1 of 14 programs.*lists 10 of \d+ messages.*contents of 1 of/,
  );
  await page.goto(`${url}#/program?id=${FAILED}`);
  await textOf(page.locator("main")).toBe("This is not in the report.");
});
