import type { Report } from "../../../method/report.ts";
import type { ProgramStory } from "../../answers.ts";
import { author, words } from "../format.ts";
import { Badge, Card, type Tone } from "../parts/basics.tsx";

const TONES: Record<string, Tone> = {
  better: "good",
  effective: "good",
  helpful: "good",
  worse: "bad",
  regression: "bad",
  "component-mismatch": "bad",
  "subgoal-unhelpful": "bad",
  "implementation-limited": "warn",
  "propose-revise": "warn",
  "propose-add": "warn",
};

function Judgement({ of }: { of: string }) {
  return <Badge tone={TONES[of]}>{words(of)}</Badge>;
}

function stepName(step: number | null): string {
  return step === null ? "Whole program" : `Step ${step}`;
}

/** The interpreter's comparison of a program with its parent, in its four parts. */
export function Interpretation({ report, story }: { report: Report; story: ProgramStory }) {
  const { summary, code, plan, components } = report;
  const by = story.calls.findLast(({ role }) => role === "interpreter")?.by;
  return (
    <Card title="The interpreter's report" aside={by && <span class="muted">Written by {author(by)}</span>}>
      <div class="quarters">
        <section>
          <h3>
            What changed <Judgement of={summary.outcome} />
          </h3>
          <ul class="remarks">
            {summary.changes.map(({ step, kind, parent, child, effect, confidence }, index) => (
              <li key={index}>
                <b>
                  {stepName(step)}, {kind}:
                </b>{" "}
                <del>{parent}</del> → <ins>{child}</ins>
                <p>
                  {effect} <span class="muted">({confidence} confidence)</span>
                </p>
              </li>
            ))}
          </ul>
        </section>
        <section>
          <h3>
            For the code <Judgement of={code.assessment} />
          </h3>
          <p>{code.evidence}</p>
          <p>
            <b>Next:</b> {code.direction}
          </p>
        </section>
        <section>
          <h3>For the plan</h3>
          <ul class="remarks">
            {plan.steps.map(({ step, assessment, evidence }, index) => (
              <li key={index}>
                <b>{stepName(step)}</b> <Judgement of={assessment} /> {evidence}
              </li>
            ))}
            {plan.recommendations.map(({ action, step, detail }, index) => (
              <li key={`advice ${index}`}>
                <b>Advice: {step === null ? action : `${action} step ${step}`}.</b> {detail}
              </li>
            ))}
          </ul>
        </section>
        <section>
          <h3>For the components</h3>
          <ul class="remarks">
            {components.map(({ component, operation, implementation, lesson }, index) => (
              <li key={index}>
                <b>{component}</b> <Judgement of={operation} /> {lesson} <span class="muted">{implementation}</span>
              </li>
            ))}
          </ul>
        </section>
      </div>
    </Card>
  );
}
