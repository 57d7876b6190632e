import type { OpenedMessage } from "../../answers.ts";
import { author, CATALOGUE, clock, count } from "../format.ts";
import { ProgramLink, When } from "../parts/basics.tsx";
import { linkWith, type Route } from "../route.ts";
import { useAnswer } from "../source.ts";

/** One message in full, with the prompt and the reply of the call that it belongs to. */
export function MessagePanel({ id, route, closed }: { id: string; route: Route; closed: string }) {
  const asked = useAnswer("message", { id });
  return (
    <aside class="card panel" aria-label="Message">
      <header>
        <h2>{asked.value?.arrow.type ?? "Message"}</h2>
        <a href={closed}>Close</a>
      </header>
      <When asked={asked} missing="The trace has no such message.">
        {(message) => (
          <>
            <Envelope message={message} route={route} />
            {message.arrow.call !== undefined && <Prompts message={message} call={message.arrow.call} />}
            <Passage title="Body" text={outline(message.body).trim()} />
          </>
        )}
      </When>
    </aside>
  );
}

function Envelope({
  message: { arrow, subject, sender, cause, reply, by },
  route,
}: {
  message: OpenedMessage;
  route: Route;
}) {
  const link = (other: OpenedMessage["cause"]) =>
    other && <a href={linkWith(route, { message: other.id, call: undefined })}>{other.type}</a>;
  const rows = {
    From: sender,
    To: arrow.to ?? "whoever listens",
    Subject: <code>{subject}</code>,
    Sent: clock(arrow.time),
    Says: arrow.gist !== arrow.role && arrow.gist,
    Program: arrow.turn && <ProgramLink id={arrow.turn} />,
    "Answered by": by && author(by),
    "Caused by": link(cause),
    Reply: link(reply),
    Id: <code>{arrow.id}</code>,
  };
  return (
    <dl class="envelope">
      {Object.entries(rows).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function Prompts({ message: { arrow, reply, by }, call }: { message: OpenedMessage; call: string }) {
  if (by === CATALOGUE) return <p class="footnote">The catalogue answers by rules, so there is no prompt.</p>;
  if (arrow.kind === "request" && !reply && !by)
    return <p class="footnote">A prompt is recorded once its call is answered.</p>;
  return <Exchange call={call} />;
}

function Exchange({ call }: { call: string }) {
  const asked = useAnswer("exchange", { call });
  if (asked.value === null) return <p class="footnote">This call has no prompt of its own.</p>;
  return (
    <When asked={asked}>
      {({ system, user, reply }) => (
        <>
          <Passage title="System prompt" text={system} folded />
          <Passage title="Prompt" text={user} />
          <Passage title="Reply" text={reply} />
        </>
      )}
    </When>
  );
}

/** Laid out like YAML, so that a program in a body keeps its lines. */
function outline(value: unknown, indent = ""): string {
  if (typeof value === "string" && value.includes("\n")) return `\n${value.trimEnd()}`.replaceAll("\n", `\n${indent}`);
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value);
  if (!entries.some(([, inner]) => inner instanceof Object || typeof inner === "string")) return JSON.stringify(value);
  return entries.map(([key, inner]) => `\n${indent}${key}: ${outline(inner, `${indent}  `)}`).join("");
}

function Passage({ title, text, folded = false }: { title: string; text: string; folded?: boolean }) {
  return (
    <details open={!folded}>
      <summary>
        {title} <span class="muted">{count(text.length, "character")}</span>
      </summary>
      <pre class="text">{text}</pre>
    </details>
  );
}
