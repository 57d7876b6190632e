// V8 optimizes HiGHS in the background. On one core that pays only in a long run, and it can hold up the exit of a
// short one for longer than the grace.
if (Number(process.argv[process.argv.indexOf("--time-limit") + 1]) < 20) {
  globalThis.require("node:v8").setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
}
