/** Keys and certificates, made for one test. */
import { writeFileSync } from "node:fs";
import { execa } from "execa";
import { nkeys } from "nats";
import type { Lab } from "../support/lab.ts";

interface KeyPair {
  getPublicKey(): string;
  getSeed(): Uint8Array;
  sign(data: Uint8Array): Uint8Array;
}

function jwt(issuer: KeyPair, subject: KeyPair, nats: object) {
  const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString("base64url");
  const claims = { iat: 1, iss: issuer.getPublicKey(), sub: subject.getPublicKey(), nats: { ...nats, version: 2 } };
  const signed = `${encode({ typ: "JWT", alg: "ed25519-nkey" })}.${encode(claims)}`;
  return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString("base64url")}`;
}

/** Writes a user's credentials file, and answers with the settings of a server that admits only that account. */
export function issueCredentials(file: string) {
  const [operator, system, account, user]: KeyPair[] = ["Operator", "Account", "Account", "User"].map((kind) =>
    nkeys[`create${kind}`](),
  );
  const unlimited = { subs: -1, data: -1, payload: -1 };
  const limits = { ...unlimited, conn: -1, imports: -1, exports: -1, wildcards: true };
  const storage = { mem_storage: -1, disk_storage: -1, streams: -1, consumer: -1 };
  // What docs/cluster.md says that a user needs, and no more.
  const allow = ["heurevo.>", "$JS.>", "$O.>", "_INBOX.>"];
  const block = (name: string, text: string) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n`;
  writeFileSync(
    file,
    block("NATS USER JWT", jwt(account, user, { type: "user", ...unlimited, pub: { allow }, sub: { allow } })) +
      block("USER NKEY SEED", Buffer.from(user.getSeed()).toString()),
  );
  return {
    operator: jwt(operator, operator, { type: "operator" }),
    system_account: system.getPublicKey(),
    resolver: "MEMORY",
    resolver_preload: {
      [system.getPublicKey()]: jwt(operator, system, { type: "account", limits }),
      [account.getPublicKey()]: jwt(operator, account, { type: "account", limits: { ...limits, ...storage } }),
    },
  };
}

/** Writes ca.pem, and server.pem and client.pem with their keys. Answers with the settings of a server for mutual TLS. */
export async function issueCertificates(lab: Lab) {
  const issue = (name: string, ...more: string[]) =>
    execa({ cwd: lab.folder })`openssl req -x509 -days 1 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1
      -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${more}`;
  await issue("ca");
  for (const name of ["server", "client"])
    await issue(name, "-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "subjectAltName=IP:127.0.0.1");
  const [cert_file, key_file, ca_file] = ["server.pem", "server.key", "ca.pem"].map((name) => lab.path(name));
  return { tls: { cert_file, key_file, ca_file, verify: true, timeout: 30 } };
}
