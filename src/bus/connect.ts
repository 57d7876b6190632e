import { readFile } from "node:fs/promises";
import { type ConnectionOptions, connect, credsAuthenticator, type NatsConnection } from "nats";
import { codeOf, messageOf, UsageError } from "../errors.ts";
import { NatsTransport } from "./nats-transport.ts";
import type { BusSettings } from "./settings.ts";
import type { Transport } from "./transport.ts";

const API_MS = 2000;

export type Address = BusSettings & { nats: string };

/** Connects to `nats://token@host:port`, `nats://user:password@…` or `tls://…`. */
export async function connectTransport(address: Address): Promise<Transport> {
  const connection = await connectNats(address);
  // A server may be between leaders, so whether JetStream answers is left to the operations that wait.
  const manager = await connection.jetstreamManager({ timeout: API_MS, checkAPI: false });
  if (!connection.info?.jetstream) {
    await connection.close();
    throw new UsageError(`The server at ${withoutSecrets(address.nats)} has no JetStream; start it with --jetstream.`);
  }
  return new NatsTransport(connection, manager);
}

export async function connectNats(address: Address): Promise<NatsConnection> {
  const options = await optionsFor(address);
  try {
    return await connect(options);
  } catch (error) {
    const where = withoutSecrets(address.nats);
    if (codeOf(error)?.includes("AUTHORIZATION")) {
      throw new UsageError(
        `NATS at ${where} refused the credentials; put its token in the URL (nats://TOKEN@host:port) or give --nats-creds.`,
      );
    }
    throw new UsageError(
      `Cannot connect to NATS at ${where} (${messageOf(error)}); check the address and that the server is up.`,
    );
  }
}

async function optionsFor({ nats, natsCreds, natsCa, natsCert, natsKey }: Address): Promise<ConnectionOptions> {
  const urls = parseUrls(nats);
  const [user, pass] = [urls[0].username, urls[0].password].map(decodeURIComponent);
  const [creds, ca, cert, key] = await Promise.all([natsCreds, natsCa, natsCert, natsKey].map(readIfGiven));
  const secure = urls[0].protocol === "tls:" || ca !== undefined || cert !== undefined;
  return {
    name: "heurevo",
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(creds ? { authenticator: credsAuthenticator(Buffer.from(creds)) } : {}),
    ...(secure ? { tls: { ca, cert, key } } : {}),
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    // A server that hangs is left after about half a minute.
    pingInterval: 10_000,
    // Capturing a stack for every request costs more than the request.
    noAsyncTraces: true,
  };
}

function parseUrls(list: string): URL[] {
  return list.split(",").map((part) => {
    const text = part.includes("://") ? part.trim() : `nats://${part.trim()}`;
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.host && ["nats:", "tls:"].includes(url.protocol)) return url;
    throw new UsageError(`--nats ${withoutSecrets(list)} is not a NATS address; write it as nats://TOKEN@host:port.`);
  });
}

async function readIfGiven(file: string | undefined): Promise<string | undefined> {
  if (file === undefined) return undefined;
  return readFile(file, "utf8").catch((error: unknown) => {
    throw new UsageError(`Cannot read ${file} (${codeOf(error)}); check the path.`);
  });
}

export function withoutSecrets(urls: string): string {
  return urls.replace(/[^/,]*@/g, "");
}
