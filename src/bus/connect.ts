import { readFile } from "node:fs/promises";
import querystring from "node:querystring";
import { checkServerIdentity } from "node:tls";
import { type Authenticator, type ConnectionOptions, connect, credsAuthenticator, type NatsConnection } from "nats";
import { codeOf, messageOf, UsageError } from "../errors.ts";
import { NatsLink } from "./nats-link.ts";
import { NatsTransport } from "./nats-transport.ts";
import type { BusSettings } from "./settings.ts";
import type { Transport } from "./transport.ts";

const API_MS = 2000;

export type Address = BusSettings & { nats: string };

/** Connects to `nats://token@host:port`, `nats://user:password@…` or `tls://…`. Outages are told to `onNotice`. */
export async function connectTransport(
  address: Address,
  onNotice: (text: string) => void = () => undefined,
): Promise<Transport> {
  const connection = await connectNats(address);
  // A server may be between leaders, so whether JetStream answers is left to the operations that wait.
  const manager = await connection.jetstreamManager({ timeout: API_MS, checkAPI: false });
  if (!connection.info?.jetstream) {
    await connection.close();
    throw new UsageError(`The server at ${withoutSecrets(address.nats)} has no JetStream; start it with --jetstream.`);
  }
  return new NatsTransport(new NatsLink(connection, onNotice), manager);
}

export async function connectNats(address: Address): Promise<NatsConnection> {
  const options = await optionsFor(address);
  try {
    return await connect(options);
  } catch (error) {
    throw new UsageError(explain(error, withoutSecrets(address.nats), options));
  }
}

function explain(error: unknown, where: string, { tls }: ConnectionOptions): string {
  const reason = messageOf(error).trim();
  if (/authorization|authentication/i.test(`${codeOf(error)} ${reason}`))
    return `NATS at ${where} refused the credentials; put its token in the URL (nats://TOKEN@host:port) or give --nats-creds.`;
  if (/cert|tls|ssl/i.test(`${codeOf(error)} ${reason}`))
    return `TLS with NATS at ${where} failed (${reason}); check that the server has TLS, and --nats-ca, --nats-cert and --nats-key.`;
  // A server that misses a client certificate ends the connection without a word.
  const certificate = tls && !tls.cert ? ", and whether it wants --nats-cert" : "";
  return `Cannot connect to NATS at ${where} (${reason}); check the address and that the server is up${certificate}.`;
}

async function optionsFor({ nats, natsCreds, natsCa, natsCert, natsKey }: Address): Promise<ConnectionOptions> {
  const urls = parseUrls(nats);
  const [user, pass] = [urls[0].username, urls[0].password].map((part) => querystring.unescape(part));
  if ((natsCert === undefined) !== (natsKey === undefined))
    throw new UsageError("A client certificate is no use without its key; give both --nats-cert and --nats-key.");
  const [creds, ca, cert, key] = await Promise.all([natsCreds, natsCa, natsCert, natsKey].map(readIfGiven));
  const secure = urls[0].protocol === "tls:" || ca !== undefined || cert !== undefined;
  const tls = { ca, cert, key, checkServerIdentity: identityCheck(urls) };
  return {
    name: "heurevo",
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(natsCreds ? { authenticator: authenticatorOf(natsCreds, creds) } : {}),
    ...(secure ? { tls } : {}),
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    // A server that hangs is left after about half a minute.
    pingInterval: 10_000,
    // Capturing a stack for every request costs more than the request.
    noAsyncTraces: true,
  };
}

/** The client calls every server that it reaches by IP address "localhost". Its certificate must name a given host. */
function identityCheck(urls: URL[]): typeof checkServerIdentity {
  const given = urls.map(({ hostname }) => hostname.replace(/^\[|\]$/g, ""));
  return (name, certificate) => {
    const errors = (name === "localhost" ? given : [name]).map((host) => checkServerIdentity(host, certificate));
    return errors.includes(undefined) ? undefined : errors[0];
  };
}

function authenticatorOf(file: string, creds = ""): Authenticator {
  const authenticator = credsAuthenticator(Buffer.from(creds));
  try {
    authenticator("a trial nonce");
  } catch {
    throw new UsageError(`${file} is not a NATS credentials file; give --nats-creds one with a user's JWT and seed.`);
  }
  return authenticator;
}

function parseUrls(list: string): URL[] {
  return list.split(",").map((part) => {
    const text = part.includes("://") ? part.trim() : `nats://${part.trim()}`;
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (
      url?.host &&
      ["nats:", "tls:"].includes(url.protocol) &&
      !`${url.pathname}${url.search}${url.hash}`.includes("@")
    )
      return url;
    throw new UsageError(
      `--nats ${withoutSecrets(list)} is not a NATS address; write it as nats://TOKEN@host:port, with the token percent-encoded.`,
    );
  });
}

async function readIfGiven(file: string | undefined): Promise<string | undefined> {
  if (file === undefined) return undefined;
  return readFile(file, "utf8").catch((error: unknown) => {
    throw new UsageError(`Cannot read ${file} (${codeOf(error)}); check the path.`);
  });
}

export function withoutSecrets(urls: string): string {
  return urls.replace(/(^|,)(\s*\w+:\/\/)?[^,]*@/g, "$1$2");
}
