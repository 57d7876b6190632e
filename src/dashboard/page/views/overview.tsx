import { type Spending, totalSpending } from "../../../method/spending.ts";
import type { Overview } from "../../answers.ts";
import { ProgressCard } from "../charts/progress.tsx";
import { author, compact, count, dollars, duration, figure, measureName, quality, whole } from "../format.ts";
import { Card, Empty, ProgramLink, Stat, Table, Tabs, type ViewProps, When } from "../parts/basics.tsx";
import { linkTo } from "../route.ts";
import { useAnswer } from "../source.ts";
import { IslandsCard } from "./islands.tsx";

export function OverviewView({ route, run }: ViewProps) {
  return (
    <>
      <Headline run={run} />
      <div class="columns wide-left">
        <ProgressCard route={route} run={run} />
        <Card title="Best solution">
          {run.best ? <Solution route={route} program={run.best.id} /> : <Empty>No solution yet.</Empty>}
        </Card>
      </div>
      <IslandsCard run={run} />
      <SpendingCard run={run} />
    </>
  );
}

function Headline({ run: { best, winner, spent, budget, points, spending } }: { run: Overview }) {
  const total = totalSpending(spending);
  const restarts = points.filter(({ restart }) => restart).length;
  const heldOut = (["validation", "test"] as const).flatMap((split) => {
    const score = winner?.[split];
    return score ? [{ split, score }] : [];
  });
  return (
    <>
      <dl class="stats">
        <Stat
          label={best ? `Training ${measureName(best)}` : "Training gap"}
          note={
            best && (
              <>
                {winner ? "the winner" : "best so far"}, <ProgramLink id={best.id} />
              </>
            )
          }
        >
          {best ? quality(best) : "–"}
        </Stat>
        {heldOut.map(({ split, score }) => (
          <Stat
            key={split}
            label={`${split} ${measureName(score)}`}
            note={split === "test" ? "measured once" : "chose the winner"}
          >
            {quality(score)}
          </Stat>
        ))}
        <Stat label="Programs" note={`${whole(points.length)} valid, ${count(restarts, "restart")}`}>
          {whole(spent.programs)} <small>of {whole(budget.programs)}</small>
        </Stat>
        <Stat label="Time" note={`${figure(budget.seconds)} s an instance`}>
          {duration(spent.seconds)}
        </Stat>
        <Stat label="Cost" note={`${count(total.calls, "call")}, ${compact(spent.tokens)} tokens`}>
          {dollars(total)}
        </Stat>
      </dl>
      {winner?.failures.map(({ verdict, instance, message }) => (
        <p key={instance} class="banner warn">
          The winner failed on {instance ?? "a held-out split"} ({verdict}): {message}
        </p>
      ))}
    </>
  );
}

function Solution({ route, program }: Pick<ViewProps, "route"> & { program: string }) {
  const asked = useAnswer("picture", { program, instance: route.params.instance });
  return (
    <When asked={asked} missing="There is no such training instance.">
      {(picture) => (
        <figure class="solution">
          {picture.svg === null ? (
            <Empty>{picture.reason}</Empty>
          ) : (
            <img
              src={`data:image/svg+xml,${encodeURIComponent(picture.svg)}`}
              alt={`The solution of ${program} on ${picture.instance}`}
            />
          )}
          <figcaption>
            Objective {figure(picture.objective, 8)}, by <ProgramLink id={program} />
          </figcaption>
          <Tabs
            route={route}
            name="instance"
            current={picture.instance}
            options={picture.instances.map((name) => [name, name])}
          />
        </figure>
      )}
    </When>
  );
}

function SpendingCard({ run: { spending, authorsByRole } }: { run: Overview }) {
  const roles = Object.keys(spending);
  const cells = (spent: Spending) =>
    [...[spent.calls, spent.input, spent.cached, spent.output].map(whole), dollars(spent)].map((text, column) => (
      <td key={column} class="number">
        {text}
      </td>
    ));
  return (
    <Card title="Spending by role">
      {roles.length === 0 ? (
        <Empty>No role has answered yet.</Empty>
      ) : (
        <Table headings={["Role", "Answered by", "#Calls", "#Tokens in", "#Cached", "#Tokens out", "#Cost"]}>
          {roles.map((role) => (
            <tr key={role}>
              <td>
                <a href={linkTo("messages", { role })}>{role}</a>
              </td>
              <td class="muted">{authorsByRole[role].map(author).join(", ")}</td>
              {cells(spending[role])}
            </tr>
          ))}
          <tr class="total">
            <td colSpan={2}>All</td>
            {cells(totalSpending(spending))}
          </tr>
        </Table>
      )}
    </Card>
  );
}
