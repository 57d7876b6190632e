import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { describe, expect } from "vitest";
import { type Address, connectTransport } from "../../src/bus/connect.ts";
import { test } from "../support/lab-test.ts";
import { startServer, streamsOn, TOKEN } from "../support/nats.ts";
import { expectFinished, expectStopped, startWorker } from "../support/runs.ts";
import { startStandIns } from "../support/stand-ins.ts";
import { issueCertificates, issueCredentials } from "./credentials.ts";

const refusalOf = (address: Address) =>
  connectTransport(address).then(
    (transport) => transport.close().then(() => "admitted"),
    (error) => `${error.name}: ${error.message}`,
  );

describe.concurrent("--nats", () => {
  test("with a credentials file and mutual TLS serves a run, a worker and a reader", async ({ lab, lacks }) => {
    const { stdout: version } = await execa("openssl", ["version"], { reject: false });
    if (!/^OpenSSL [3-9]/.test(String(version))) lacks("OpenSSL 3 is needed to make certificates");
    const settings = { ...issueCredentials(lab.path("user.creds")), ...(await issueCertificates(lab)) };
    const [{ host }, standIns] = await Promise.all([startServer(lab, settings), startStandIns(lab)]);
    const nats = `tls://${host}`;
    const files = [
      ...["--nats-creds", "user.creds", "--nats-ca", "ca.pem"],
      ...["--nats-cert", "client.pem", "--nats-key", "client.key"],
    ];
    const call = standIns.hold("code-improver");
    const run = lab.start(standIns.run("run", "--nats", nats, ...files, "--slots", 0));
    await startWorker(lab, nats, files);
    await run.reaches("the visit begins", () => call.work);

    // From another folder than the one that the files were named in.
    const history = await lab.run(["history", lab.path("run"), "--json"], { cwd: lab.temporary });
    expect(history.stdout, history.stderr).toMatch(/"island.seeded".*\n.*"turn.started","turn":"p2".*$/);
    call.release();
    await expectFinished(run);

    const [natsCreds, natsCa, natsCert, natsKey] = ["user.creds", "ca.pem", "client.pem", "client.key"].map((name) =>
      lab.path(name),
    );
    const address = { nats, natsCreds, natsCa, natsCert, natsKey };
    expect(await streamsOn(address)).toEqual([]);
    issueCredentials(lab.path("stranger.creds"));
    for (const [change, cause] of [
      [{ natsCreds: undefined }, /refused the credentials/],
      [{ natsCreds: lab.path("stranger.creds") }, /refused the credentials/],
      [{ natsCa: undefined }, /TLS .* failed .*--nats-ca/],
      [{ natsCert: undefined, natsKey: undefined }, /--nats-cert/],
      [{ natsKey: lab.path("server.key") }, /TLS .* failed .*--nats-key/],
      [{ natsKey: undefined }, /give both --nats-cert and --nats-key/],
    ] as const) {
      expect(await refusalOf({ ...address, ...change })).toMatch(new RegExp(`^UsageError: .*${cause.source}.*$`));
    }
  });

  test("with a token serves a run, whose folder keeps the token only while it is live", async ({ lab }) => {
    const [{ url }, standIns] = await Promise.all([startServer(lab), startStandIns(lab)]);
    const call = standIns.hold("planner");
    const run = lab.start(standIns.run("run", "--nats", url));
    await run.reaches("the planner is called", () => call.work);
    expect(statSync(lab.path("run", "live.json")).mode & 0o077).toBe(0);
    call.release();
    expect((await expectFinished(run)).bus).toBe("nats");

    const files = readdirSync(lab.path("run"), { recursive: true, withFileTypes: true }).filter((one) => one.isFile());
    const texts = files.map(({ parentPath, name }) => readFileSync(path.join(parentPath, name), "latin1"));
    expect([run.said(), ...texts].filter((text) => text.includes(TOKEN))).toEqual([]);
  });

  test("takes a password with odd characters, and a list with a dead server in it", async ({ lab }) => {
    const password = "100%/odd@,";
    const [{ host }, dead] = await Promise.all([
      startServer(lab, { authorization: { user: "me", password } }),
      startServer(lab),
    ]);
    await dead.kill();
    expect(await refusalOf({ nats: `nats://me:${encodeURIComponent(password)}@${dead.host},${host}` })).toBe(
      "admitted",
    );
  });

  test("says what is wrong with an address, and never shows its secret", async ({ lab }) => {
    const [server, plain, dead] = await Promise.all([
      startServer(lab),
      startServer(lab, { jetstream: undefined }),
      startServer(lab),
    ]);
    await dead.kill();
    writeFileSync(lab.path("junk.creds"), "SECRET");
    for (const [address, cause] of [
      [{ nats: server.host }, /refused the credentials/],
      [{ nats: `nats://SECRET@${server.host}` }, /refused the credentials/],
      [{ nats: `nats://SECRET%@${server.host}` }, /refused the credentials/],
      [{ nats: `nats://${server.host}/SECRET@${server.host}` }, /is not a NATS address/],
      [{ nats: `http://SECRET@${server.host}` }, /is not a NATS address/],
      [{ nats: `tls://SECRET@${server.host}` }, /TLS .* failed/],
      [{ nats: `nats://SECRET@${dead.host}` }, /Cannot connect .* that the server is up/],
      [{ nats: plain.host }, /has no JetStream/],
      [{ nats: server.host, natsCreds: lab.path("junk.creds") }, /is not a NATS credentials file/],
      [{ nats: server.host, natsCreds: lab.path("absent.creds") }, /Cannot read .*absent.creds/],
    ] as const) {
      const refusal = await refusalOf(address);
      expect(refusal).toMatch(new RegExp(`^UsageError: .*${cause.source}.*$`));
      expect(refusal).not.toContain("SECRET");
    }
  });

  test.for([
    [["--slots", "0"], /a run needs workers; give it their server with --nats/],
    [["--nats-creds", "user.creds"], /give its address with --nats/],
  ] as const)("is missed by run %j, before a folder is made", async ([flags, cause], { lab }) => {
    await expectStopped(lab.start(["run", "tsp", "--out", "run", ...flags]), cause, 2);
    expect(existsSync(lab.path("run"))).toBe(false);
  });
});
