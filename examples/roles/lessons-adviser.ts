import { defineRole, type RoleContext, z } from "heurevo";

const MOST_LESSONS = 8;
const Lessons = z.object({ lessons: z.array(z.string().max(300)).max(MOST_LESSONS) });

function recite(_: unknown, { memory }: RoleContext<string[]>): string {
  return memory.map((lesson) => `- ${lesson}`).join("\n");
}

/** In the paper, what an island learns about code stays on that island. This role carries it to the others. */
export default defineRole({
  name: "lessons-adviser",
  usesModel: true,
  memory: [] as string[],
  on: {
    async "program.interpreted"({ island, report }, { memory, ask }) {
      if (!["effective", "regression"].includes(report.code.assessment)) return memory;
      const { lessons } = await ask(
        `You keep at most ${MOST_LESSONS} short lessons on writing good programs for this problem, under any plan.
So far: ${JSON.stringify(memory)}
A change on island ${island} has been explained like this: ${JSON.stringify([report.summary, report.code])}
Give the list as it should now be. Merge what overlaps, and drop what this contradicts.`,
        Lessons,
      );
      return lessons;
    },
  },
  advise: { coder: recite, "code-improver": recite },
});
