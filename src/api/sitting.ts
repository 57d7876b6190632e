/** One sitting of a run: from `run` or `resume` until it finishes or stops. */
import path from "node:path";
import { destination, pino } from "pino";
import { coordinate } from "../actors/coordinator.ts";
import type { Crew } from "../actors/crew.ts";
import type { Manifest } from "../actors/manifest.ts";
import type { Offer } from "../actors/protocol.ts";
import { roleNames } from "../actors/roles/index.ts";
import { Slots } from "../actors/slots.ts";
import { Stage } from "../actors/stage.ts";
import { type Bus, openBus } from "../bus/open.ts";
import { BusSettings } from "../bus/settings.ts";
import { messageOf, UsageError } from "../errors.ts";
import type { SearchEvent } from "../method/events.ts";
import { modelsOfAll } from "../models/choice.ts";
import { checkModels, openModels } from "../models/index.ts";
import type { Task } from "../problems/task.ts";
import { openSandbox } from "../sandbox/index.ts";
import type { Journal } from "../store/journal.ts";
import type { Entry } from "../store/journal-store.ts";
import type { RunFolder } from "../store/run-folder.ts";
import { TraceWriter } from "../store/trace.ts";
import { measureSpeed, processName, rolesNamed, slotCount } from "./crew.ts";
import type { RunOptions } from "./options.ts";
import { LIVE_FILE, TRACE_FOLDER } from "./reader.ts";
import type { Defer } from "./resources.ts";
import { Results, type Summary } from "./results.ts";

export interface Observer {
  /** Stops the run, resumably. */
  signal: AbortSignal;
  onNotice(text: string): void;
  /** The run has a folder now. `past` is what earlier sittings journalled. */
  onStart(start: { folder: string; manifest: Manifest; past: readonly Entry[] }): void;
  onEntry(entry: Entry): void;
  onOffers(offers: Offer[]): void;
}

interface Equipment {
  bus: Bus;
  crew: Crew;
  /** Aborts if the private server dies. */
  busLost: AbortSignal;
}

/** Opens the bus, the sandbox and the models. It writes nothing into the run's folder. */
export async function equip(
  manifest: Manifest,
  options: RunOptions,
  folder: string,
  { onNotice }: Observer,
  defer: Defer,
): Promise<Equipment> {
  const { settings, catalogueOnly } = manifest;
  const roles = rolesNamed(options.agents ?? "all");
  const slots = slotCount(options.slots, onNotice);
  if (options.nats === undefined && (slots === 0 || roles.length < roleNames.length)) {
    throw new UsageError(
      "With --slots 0 or only some --agents a run needs workers; give it their server with --nats, such as one from heurevo cluster up.",
    );
  }
  checkModels(
    settings,
    roleNames,
    process.env,
    roles.map(({ name }) => name),
  );

  const crew: Crew = { name: processName(), speed: options.nats !== undefined && slots > 0 ? measureSpeed() : null };
  if (slots > 0) {
    const sandbox = await openSandbox(settings, { trusted: catalogueOnly, onProgress: onNotice });
    defer(() => sandbox.close());
    crew.evaluators = { slots: new Slots(slots), sandbox };
  }
  const models = openModels(settings, { inbox: path.join(folder, "inbox"), env: process.env, onNotice });
  defer(() => models.close());
  crew.agents = { roles, models };

  const lost = new AbortController();
  const bus = await openBus(BusSettings.parse(options), { onNotice, onLost: (fault) => lost.abort(fault) });
  defer(() => bus.close());
  return { bus, crew, busLost: lost.signal };
}

interface Sitting {
  task: Task;
  manifest: Manifest;
  options: RunOptions;
  folder: RunFolder;
  journal: Journal;
  equipment: Equipment;
}

export async function sit(
  { task, manifest, options, folder, journal, equipment }: Sitting,
  observer: Observer,
): Promise<Summary> {
  const { bus, crew, busLost } = equipment;
  const logFile = destination({ dest: folder.file("log.ndjson"), sync: true });
  // A full disk is reported by the journal. The log must not end the process first.
  logFile.on("error", () => undefined);
  const log = pino({ level: options.logLevel, base: { run: manifest.id } }, logFile);
  const onNotice = (text: string): void => {
    log.info(text);
    observer.onNotice(text);
  };
  const stage = new Stage({ manifest, task, transport: bus.transport, log, onNotice });
  const results = new Results(folder, journal, manifest);

  function onEntry(entry: Entry): void {
    results.observe(entry.event).catch(stage.fail);
    observer.onEntry(entry);
  }
  // A sitting's first and last events come while no actor runs, so they go to the journal directly.
  async function mark(event: SearchEvent): Promise<void> {
    const { added } = await journal.commit({ id: `${event.type}/${journal.entries.length}`, events: [event] });
    log.info(event.type);
    added.forEach(onEntry);
  }

  const trace = await TraceWriter.open(folder.file(TRACE_FOLDER));
  observer.onStart({ folder: folder.path, manifest, past: journal.entries });
  try {
    await results.restore();
    if (bus.address) await folder.writeJson(LIVE_FILE, bus.address, 0o600);
    const model = modelsOfAll(manifest.settings, roleNames)
      .map((choice) => choice.model)
      .join(", ");
    await mark({
      type: "run.started",
      task: task.name,
      programs: options.programs,
      model,
      resumed: journal.entries.length > 0,
    });
    const signal = AbortSignal.any([observer.signal, busLost]);
    const result = await coordinate(stage, {
      journal,
      trace,
      crew,
      concurrency: options.concurrency,
      signal,
      onEntry,
      onOffers: observer.onOffers,
    });
    const { programs, winner, cutShort } = result;
    await mark(
      cutShort === null ? { type: "run.finished", programs, winner } : { type: "run.stopped", cause: cutShort },
    );
    return await results.summarize(task, result, bus.transport.kind);
  } catch (error) {
    log.error({ err: error }, "run stopped");
    await mark({ type: "run.stopped", cause: messageOf(error) }).catch(() => undefined);
    throw error;
  } finally {
    await results.settled();
    await trace.close().catch(() => undefined);
    await folder.remove(LIVE_FILE);
    log.level = "silent";
    logFile.destroy();
  }
}
