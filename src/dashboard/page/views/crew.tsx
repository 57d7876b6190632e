import type { Crew } from "../../answers.ts";
import { duration, whole } from "../format.ts";
import { Badge, Card, Empty, Table, type ViewProps, When } from "../parts/basics.tsx";
import { useAnswer } from "../source.ts";

export function CrewView({ run }: ViewProps) {
  const asked = useAnswer("crew");
  return (
    <When asked={asked} waiting="Reading the trace…">
      {({ workers, queues }) => (
        <>
          <Card title="Workers">
            {workers.length === 0 ? (
              <Empty>No process has served this run yet.</Empty>
            ) : (
              <Workers workers={workers} isLive={run.status === "live"} />
            )}
          </Card>
          <Card title="Queues">
            {queues.length === 0 ? <Empty>No job has been sent yet.</Empty> : <Queues queues={queues} />}
          </Card>
        </>
      )}
    </When>
  );
}

function Workers({ workers, isLive }: Pick<Crew, "workers"> & { isLive: boolean }) {
  return (
    <Table headings={["Process", "State", "Answers as", "#Slots", "#Evaluations", "#Calls"]}>
      {workers.map(({ name, offer, roles, evaluations, calls }) => (
        <tr key={name}>
          <td class="unbroken">{name}</td>
          <td>
            <Badge tone={offer ? "live" : "plain"}>{offer ? "serving" : isLive ? "left" : "ended"}</Badge>
          </td>
          <td class="grow muted">
            {roles.join(", ") || "–"}
            {offer?.problem && <p class="warn">{offer.problem}</p>}
          </td>
          <td class="number">{offer?.slots ?? "–"}</td>
          <td class="number">{whole(evaluations)}</td>
          <td class="number">{whole(calls)}</td>
        </tr>
      ))}
    </Table>
  );
}

function Queues({ queues }: Pick<Crew, "queues">) {
  const longest = Math.max(...queues.map(({ seconds }) => seconds));
  return (
    <>
      <Table headings={["Queue", "#Open", "#Answered", "#Faults", "#Mean wait", "#Total wait", ""]}>
        {queues.map((queue) => (
          <tr key={queue.name}>
            <td class="unbroken">{queue.name}</td>
            <td class="number">{queue.open > 0 ? <Badge tone="live">{queue.open}</Badge> : 0}</td>
            <td class="number">{whole(queue.answered)}</td>
            <td class={`number ${queue.failed > 0 ? "bad" : ""}`}>{whole(queue.failed)}</td>
            <td class="number">{queue.answered === 0 ? "–" : duration(queue.seconds / queue.answered)}</td>
            <td class="number">{duration(queue.seconds)}</td>
            <td class="half">
              <span class="bar">
                <span style={{ width: `${(100 * queue.seconds) / (longest || 1)}%` }} />
              </span>
            </td>
          </tr>
        ))}
      </Table>
      <p class="footnote">An open job is in its queue or being worked on. A wait lasts from request to reply.</p>
    </>
  );
}
