import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { RunReader } from "../api/reader.ts";
import { codeOf, messageOf, UsageError } from "../errors.ts";
import { JournalInUse } from "../store/journal-store.ts";
import { type Document, documentOf } from "./document.ts";
import { RunView } from "./run-view.ts";

const LOOPBACK = "127.0.0.1";
/** Tried first, so that links outlast a restart. */
const USUAL_PORT = 4387;
/** Another site can point its own name at loopback, but the browser still sends that name. Tunnels change the port. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export interface Dashboard {
  url: string;
  /** Until this is called the page waits. The dashboard closes the reader. */
  show(reader: RunReader): void;
  close(): Promise<void>;
}

/** It listens before it has a run, so that a port in use stops `run --ui` before anything is spent. */
export async function startDashboard(port?: number): Promise<Dashboard> {
  let view: RunView | undefined;
  const app = appOf(await documentOf(), () => view);
  // A run in this process calls models with fetch, whose globals must stay as they are.
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  await listen(server, port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    show(reader) {
      view = new RunView(reader);
      // The journal is read while the browser opens. If that fails, the page will be told when it asks.
      view.answer("overview").catch(() => undefined);
    },
    async close() {
      server.close();
      server.closeAllConnections();
      const shown = view;
      view = undefined;
      await shown?.close();
    },
  };
}

/** No route leads to a file: there is the page, and there are its questions. */
function appOf({ html, policy }: Document, currentView: () => RunView | undefined): Hono {
  return new Hono()
    .use(secureHeaders({ strictTransportSecurity: false }))
    .use(async (context, next) => {
      context.header("Content-Security-Policy", `${policy}; frame-ancestors 'none'`);
      context.header("Cache-Control", "no-store");
      if (LOCAL_HOST.test(context.req.header("Host") ?? "")) return next();
      return context.text(
        `The dashboard answers only as localhost or ${LOOPBACK}; open it by one of those names.`,
        403,
      );
    })
    .get("/", (context) => context.html(html))
    .get("/api/:topic", async (context) => {
      const view = currentView();
      const topic = context.req.param("topic");
      if (!view) return context.text("The run is starting.", 503);
      if (!view.knows(topic)) return context.notFound();
      const answer = await view.answer(topic, context.req.query());
      return context.body(JSON.stringify(answer), 200, { "Content-Type": "application/json" });
    })
    .onError((error, context) =>
      error instanceof JournalInUse
        ? context.text("The run is going on without a server to ask. It will show here when it ends.", 503)
        : context.text(messageOf(error), 500),
    );
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    const inUse = codeOf(error) === "EADDRINUSE";
    if (inUse && port === undefined) return listen(server, 0);
    const cause = inUse ? "is in use" : `cannot be opened (${messageOf(error)})`;
    throw new UsageError(`Port ${port ?? USUAL_PORT} ${cause}; choose another --port, or 0 for any free one.`);
  }
}
