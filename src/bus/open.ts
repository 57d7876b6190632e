import { Fault } from "../errors.ts";
import { type Address, connectTransport } from "./connect.ts";
import { MemoryTransport } from "./memory-transport.ts";
import { obtainServer } from "./server/binary.ts";
import { startPrivateServer } from "./server/private-server.ts";
import type { BusSettings } from "./settings.ts";
import type { Transport } from "./transport.ts";

export interface Bus {
  transport: Transport;
  /** How other processes reach the bus, if they can. */
  address?: Address;
  close(): Promise<void>;
}

interface Listeners {
  onNotice(text: string): void;
  /** The private server has died. */
  onLost(fault: Fault): void;
}

/** The given server, else a private one, else the in-process transport. */
export async function openBus(settings: BusSettings, { onNotice, onLost }: Listeners): Promise<Bus> {
  if (settings.nats !== undefined) {
    const address = { ...settings, nats: settings.nats };
    const transport = await connectTransport(address);
    return { transport, address, close: () => transport.close() };
  }

  let binary: string;
  try {
    binary = await obtainServer(settings.natsServer, onNotice);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    onNotice(`${error.message} This run uses the in-process bus instead, which workers and readers cannot join.`);
    const transport = new MemoryTransport();
    return { transport, close: () => transport.close() };
  }

  const server = await startPrivateServer(binary);
  const address = { nats: server.url };
  const transport = await connectTransport(address).catch(async (error: unknown) => {
    await server.stop();
    throw error;
  });
  let closing = false;
  void server.ended.then(async (lastWords) => {
    if (closing) return;
    onLost(new Fault(`The run's nats-server ended (${lastWords}); resume the run to start another.`));
    await transport.close();
  });
  return {
    transport,
    address,
    async close() {
      closing = true;
      await transport.close();
      await server.stop();
    },
  };
}
