import { z } from "zod";

/** How to reach NATS. These hold secrets and paths of one machine, so a run's folder does not keep them. */
export const BusSettings = z.object({
  nats: z.string().min(1).optional().describe("URL of an existing server or cluster; several are separated by commas"),
  natsCreds: z.string().min(1).optional().describe("credentials file for that server"),
  natsCa: z.string().min(1).optional().describe("certificate of the authority that signed the server's"),
  natsCert: z.string().min(1).optional().describe("client certificate, for mutual TLS"),
  natsKey: z.string().min(1).optional().describe("key of the client certificate"),
  natsServer: z
    .string()
    .min(1)
    .optional()
    .describe("nats-server binary to start, instead of one from PATH or the cache"),
});
export type BusSettings = z.infer<typeof BusSettings>;
