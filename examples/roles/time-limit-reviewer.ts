import { defineRole } from "heurevo";

/** The kit keeps the time for programs that hand it their steps. */
const USES_KIT = /\brunPlan\s*\(/;
const READS_LIMIT = /time-limit|\breadArguments\s*\(/;
const READS_CLOCK =
  /performance\.now|Date\.now|process\.(uptime|hrtime)|\belapsed\s*\(|\b(monotonic|perf_counter)\b|\btime\s*\(|_clock\b|clock_gettime|TimeLimit|time_limit["']|max_time_in_seconds|limits\/time/;

/** Sends back a program that cannot be keeping its time limit, before five budgets are spent finding out. */
export default defineRole({
  name: "time-limit-reviewer",
  review({ code }, { run }) {
    const withoutComments = code.replace(/^\s*(\/\/|#(?!include)).*$/gm, "");
    if (USES_KIT.test(withoutComments)) return undefined;
    if (!READS_LIMIT.test(withoutComments)) {
      return `The program never reads --time-limit. It is ${run.budget} s now and will differ later: derive all limits from it.`;
    }
    if (!READS_CLOCK.test(withoutComments)) {
      return "The program reads --time-limit but neither looks at a clock nor limits its solver. Check the time in every long loop.";
    }
    return undefined;
  },
});
