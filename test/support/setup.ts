import { obtainServer } from "../../src/bus/server/binary.ts";

/** Fetches the server once, before test files race to do it. */
export async function setup() {
  await obtainServer(undefined, console.error);
}
