/** Reading a run, whether it is going on or not. */
import { existsSync } from "node:fs";
import { pino } from "pino";
import { z } from "zod";
import { Manifest } from "../actors/manifest.ts";
import { ReadEvents } from "../actors/protocol.ts";
import { connectTransport } from "../bus/connect.ts";
import { Mailbox } from "../bus/mailbox.ts";
import { BusSettings } from "../bus/settings.ts";
import { type Entry, JournalInUse } from "../store/journal.ts";
import { RunFolder } from "../store/run-folder.ts";
import { processName } from "./crew.ts";

/** How to reach a live run's bus. Only the owner may read it, and it is removed when the run ends. */
export const LIVE_FILE = "live.json";
const Address = BusSettings.extend({ nats: z.string() });

/** Every event so far. level admits one process, so a live run is asked over its bus. */
export async function readHistory(run: string): Promise<Entry[]> {
  const { folder, manifest } = await RunFolder.open(run, Manifest);
  try {
    const journal = await folder.openJournal();
    await journal.close();
    return [...journal.entries];
  } catch (error) {
    if (!(error instanceof JournalInUse) || !existsSync(folder.file(LIVE_FILE))) throw error;
    return askLiveRun(folder, manifest);
  }
}

async function askLiveRun(folder: RunFolder, { id }: Manifest): Promise<Entry[]> {
  const transport = await connectTransport(await folder.readJson(LIVE_FILE, Address));
  const mailbox = new Mailbox(transport, id, `reader-${processName()}`, pino({ level: "silent" }));
  try {
    const post = mailbox.begin();
    const entries: Entry[] = [];
    for (let page = { cursor: 0, more: true }; page.more; ) {
      const next = await post.ask(post.subjects.archive, ReadEvents, { after: page.cursor });
      entries.push(...next.entries);
      page = next;
    }
    return entries;
  } finally {
    mailbox.close();
    await transport.close();
  }
}
