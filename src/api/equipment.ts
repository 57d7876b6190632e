import path from "node:path";
import type { Crew } from "../actors/crew.ts";
import type { RoleHost } from "../actors/custom/host.ts";
import { allRoles, type Manifest, modelRoles } from "../actors/manifest.ts";
import { roleNames } from "../actors/roles/index.ts";
import { Slots } from "../actors/slots.ts";
import { type Bus, openBus } from "../bus/open.ts";
import { BusSettings } from "../bus/settings.ts";
import { UsageError } from "../errors.ts";
import { checkModels, openModels } from "../models/index.ts";
import { openSandbox } from "../sandbox/index.ts";
import { agentsAmong, measureSpeed, processName, rolesNamed, slotCount } from "./crew.ts";
import type { RunOptions } from "./options.ts";
import type { Defer } from "./resources.ts";

export interface Equipment {
  bus: Bus;
  crew: Crew;
  /** Aborts if the private server dies. */
  busLost: AbortSignal;
}

interface Needs {
  manifest: Manifest;
  options: RunOptions;
  hosts: RoleHost[];
  folder: string;
}

/** Opens the bus, the sandbox and the models. It writes nothing into the run's folder. */
export async function equip(
  { manifest, options, hosts, folder }: Needs,
  onNotice: (text: string) => void,
  defer: Defer,
): Promise<Equipment> {
  const { settings, catalogueOnly } = manifest;
  const offered = rolesNamed(options.agents ?? "all", [...new Set([...roleNames, ...allRoles(manifest)])]);
  const answered = allRoles(manifest).filter((role) => offered.includes(role));
  const slots = slotCount(options.slots, onNotice);
  if (options.nats === undefined && (slots === 0 || answered.length < allRoles(manifest).length)) {
    throw new UsageError(
      "With --slots 0 or only some --agents a run needs workers; give it their server with --nats, such as one from heurevo cluster up.",
    );
  }
  checkModels(
    settings,
    modelRoles(manifest),
    process.env,
    modelRoles(manifest).filter((role) => answered.includes(role)),
  );

  const crew: Crew = { name: processName(), speed: options.nats !== undefined && slots > 0 ? measureSpeed() : null };
  if (slots > 0) {
    const sandbox = await openSandbox(settings, { trusted: catalogueOnly, onProgress: onNotice });
    defer(() => sandbox.close());
    crew.evaluators = { slots: new Slots(slots), sandbox };
  }
  const models = openModels(settings, { inbox: path.join(folder, "inbox"), env: process.env, onNotice });
  defer(() => models.close());
  crew.agents = { ...agentsAmong(answered, hosts), models };

  const lost = new AbortController();
  const bus = await openBus(BusSettings.parse(options), { onNotice, onLost: (fault) => lost.abort(fault) });
  defer(() => bus.close());
  return { bus, crew, busLost: lost.signal };
}
