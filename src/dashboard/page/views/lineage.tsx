import { useState } from "preact/hooks";
import type { PlanLineage } from "../../answers.ts";
import { Tree } from "../charts/tree.tsx";
import { count, planName, quality, tint } from "../format.ts";
import { Badge, Empty, IslandName, ProgramLink, Steps, Tabs, type ViewProps, When } from "../parts/basics.tsx";
import { useAnswer } from "../source.ts";

export function LineageView({ route, run }: ViewProps) {
  // The view stays where it opened, even if another island takes the lead.
  const [leading] = useState(run.best?.island ?? 0);
  const island = Number(route.params.island ?? leading);
  const asked = useAnswer("lineage");
  return (
    <>
      <div class="toolbar">
        <h1>Lineage</h1>
        <Tabs
          route={route}
          name="island"
          current={String(island)}
          options={run.islands.map((row) => [String(row.island), <IslandName key={row.island} island={row.island} />])}
        />
        <p class="legend">
          <span class="key top">{run.winner ? "Winner" : "Best of the run"}</span>
          <span class="key better">Better than its parent, or new in the plan</span>
          <span class="key failed">No valid program</span>
        </p>
      </div>
      <When asked={asked}>
        {(all) => {
          const plans = all.filter((plan) => plan.island === island);
          if (plans.length === 0) return <Empty>This island has no program yet.</Empty>;
          return (
            <ol class={`plans ${tint(island)}`}>
              {plans.map((plan, index) => (
                <PlanRow
                  key={plan.generation}
                  plan={plan}
                  before={plans[index - 1]}
                  isCurrent={index === plans.length - 1}
                  best={run.best?.id}
                />
              ))}
            </ol>
          );
        }}
      </When>
    </>
  );
}

interface PlanRowProps {
  plan: PlanLineage;
  before: PlanLineage | undefined;
  isCurrent: boolean;
  best: string | undefined;
}

function PlanRow({ plan, before, isCurrent, best }: PlanRowProps) {
  const { idea, components, programs, failedReviews } = plan;
  const [top] = programs.flatMap((program) => program.quality ?? []).sort((a, b) => b.fitness - a.fitness);
  const dropped = [...new Set(before?.components)].filter((component) => !components.includes(component));
  return (
    <li>
      <div class="card">
        <div class="about">
          <header>
            <h2>{planName(plan)}</h2>
            {isCurrent && <Badge>current</Badge>}
            <span class="muted">
              {count(programs.length, "program")}
              {top && `, best ${quality(top)}`}
            </span>
          </header>
          <Steps components={components} before={before?.components} />
          {dropped.length > 0 && <p class="muted">Dropped: {dropped.join(", ")}</p>}
          <p>{idea}</p>
          {failedReviews.map(({ turn, reason }) => (
            <p key={turn} class="muted">
              The review <ProgramLink id={turn} /> failed, so the plan stayed: {reason}
            </p>
          ))}
        </div>
        <Tree programs={programs} best={best} />
      </div>
    </li>
  );
}
