import { diffArrays } from "diff";
import type { ComponentStory, Revision } from "../../answers.ts";
import { count, words } from "../format.ts";
import { Badge, Card, Empty, Table, type ViewProps, When } from "../parts/basics.tsx";
import { linkWith } from "../route.ts";
import { useAnswer } from "../source.ts";

const ACTIONS = { create: "Proposed", add: "Added", revise: "Revised", remove: "Removed" };

export function LibraryView({ route }: ViewProps) {
  const asked = useAnswer("library");
  return (
    <When asked={asked}>
      {(components) => {
        if (components.length === 0) return <Empty>The component proposer has not filled the library yet.</Empty>;
        const [mostUsed] = components.toSorted((a, b) => b.plans - a.plans);
        const chosen = components.find(({ name }) => name === route.params.component) ?? mostUsed;
        return (
          <div class="columns">
            <Card title="Component library">
              <Table headings={["Component", "#Plans", "Contributions", "#Mean", "#Revisions"]}>
                {components.map((story) => (
                  <tr key={story.name} class={story === chosen ? "chosen" : undefined}>
                    <td>
                      <a href={linkWith(route, { component: story.name })} aria-current={story === chosen}>
                        {story.name}
                      </a>{" "}
                      {story.removed && <Badge tone="bad">removed</Badge>}
                    </td>
                    <td class="number">{story.plans}</td>
                    <td>{!story.removed && <Contributions values={story.contributions} />}</td>
                    <td class="number">{story.meanContribution?.toFixed(2) ?? "–"}</td>
                    <td class="number">{story.revisions.filter(({ action }) => action === "revise").length}</td>
                  </tr>
                ))}
              </Table>
              <p class="footnote">
                A contribution is a step's share, from 0 to 1, of the gain that was still open when it began. The bars
                are the latest ones. A revision starts them afresh.
              </p>
            </Card>
            <Story story={chosen} />
          </div>
        );
      }}
    </When>
  );
}

function Contributions({ values }: { values: number[] }) {
  if (values.length === 0) return <span class="muted">none yet</span>;
  return (
    <span class="spark" role="img" aria-label={values.map((value) => value.toFixed(2)).join(", ")}>
      {values.map((value, index) => (
        <span key={index} style={{ height: `${100 * value}%` }} />
      ))}
    </span>
  );
}

function Story({ story: { name, revisions, observations, reviewChance, insights } }: { story: ComponentStory }) {
  const review = reviewChance === null ? "" : `, so a ${Math.round(100 * reviewChance)}% chance of review a round`;
  return (
    <Card title={name} aside={<span class="muted">{`${count(observations, "observation")}${review}`}</span>}>
      <ol class="revisions">
        {revisions
          .map((revision, index) => <Change key={index} revision={revision} before={revisions[index - 1]} />)
          .reverse()}
      </ol>
      {insights.length > 0 && <h3>The interpreter's latest lessons</h3>}
      <ul class="remarks">
        {insights.toReversed().map(({ operation, implementation, lesson }, index) => (
          <li key={index}>
            <Badge tone={operation === "keep" ? "plain" : "warn"}>{words(operation)}</Badge> {lesson}{" "}
            <span class="muted">{implementation}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** Split at spaces only, so that a changed number is marked whole. */
function wordsOf({ description }: Revision): string[] {
  return description.split(" ");
}

function Change({ revision, before }: { revision: Revision; before: Revision | undefined }) {
  const { action, after, reason, description } = revision;
  const parts = diffArrays(wordsOf(before && action === "revise" ? before : revision), wordsOf(revision));
  return (
    <li>
      <b>{ACTIONS[action]}</b>{" "}
      <span class="muted">{action === "create" ? "at the start" : `after ${count(after, "program")}`}</span>
      {description && (
        <p class="wording">
          {parts.map(({ value, added, removed }, index) => {
            const Mark = added ? "ins" : removed ? "del" : "span";
            return [<Mark key={index}>{value.join(" ")}</Mark>, " "];
          })}
        </p>
      )}
      {reason && <p class="muted">Why: {reason}</p>}
    </li>
  );
}
