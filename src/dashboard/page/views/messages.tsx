import { useRef, useState } from "preact/hooks";
import type { FlowWindow, Params } from "../../answers.ts";
import { Sequence } from "../charts/sequence.tsx";
import { whole } from "../format.ts";
import { Badge, Empty, type ViewProps, When } from "../parts/basics.tsx";
import { linkWith, type Route, useKeys } from "../route.ts";
import { snapshot, useAnswer } from "../source.ts";
import { MessagePanel } from "./message.tsx";

const LATEST = "latest";

export function MessagesView({ route, run }: ViewProps) {
  const { island, role, round, program, bookkeeping, message, call } = route.params;
  const isLive = run.status === "live" && !snapshot;
  // A live run opens at its latest messages, and any other at its first.
  const [opening] = useState(isLive ? LATEST : "0");
  const until = route.params.until ?? opening;
  const asked = useAnswer("flow", { island, role, round, program, bookkeeping, until, call });
  const flow = useLatest(asked.value);
  const arrows = flow?.arrows ?? [];
  // A program's page knows its calls, but not the messages that carried them.
  const chosen = message ?? (call && arrows.find((arrow) => arrow.call === call)?.id);
  const follows = until === LATEST && !chosen;
  const hasLater = flow !== undefined && flow.before + arrows.length < flow.total;

  // Opening a message holds the window still, and makes the link show the same to someone else.
  const linkOf = (id: string): string =>
    linkWith(route, { message: id, call: undefined, until: String(arrows.at(-1)?.position) });
  const closed = linkWith(route, { message: undefined, call: undefined });
  function move(by: number): void {
    const index = arrows.findIndex(({ id }) => id === chosen);
    const next = index < 0 ? arrows.at(until === LATEST ? -1 : 0) : arrows[index + by];
    if (next) location.replace(linkOf(next.id));
  }
  useKeys({ j: () => move(1), k: () => move(-1), Escape: () => location.assign(closed) });

  return (
    <div class="messages">
      <div class="toolbar">
        <h1>Messages</h1>
        <Choice route={route} name="island" values={run.islands.map(({ island }) => String(island))} />
        <Choice route={route} name="role" values={flow?.roles ?? []} />
        <Field route={route} name="round" example="3" />
        <Field route={route} name="program" example="p12" />
        {!snapshot && (
          <label>
            <input
              type="checkbox"
              checked={bookkeeping !== undefined}
              onChange={({ currentTarget }) => filter(route, { bookkeeping: currentTarget.checked ? "on" : undefined })}
            />
            Bookkeeping
          </label>
        )}
        {flow && <Pager route={route} flow={flow} canGoOn={hasLater || (isLive && until !== LATEST)} />}
        {isLive && follows && <Badge tone="live">following</Badge>}
      </div>
      <div class={chosen ? "panes split" : "panes"}>
        <When asked={{ ...asked, value: flow }} waiting="Reading the trace…">
          {(shown) =>
            shown.total === 0 ? (
              <Empty>No message matches{isLive ? " yet" : ""}.</Empty>
            ) : (
              <Sequence flow={shown} chosen={chosen} linkOf={linkOf} follows={follows} />
            )
          }
        </When>
        {chosen && <MessagePanel id={chosen} route={route} closed={closed} />}
      </div>
    </div>
  );
}

/** The old rows stay until the new ones come, so that the list neither flashes nor loses its place. */
function useLatest<Value>(value: Value | null | undefined): Value | undefined {
  const latest = useRef<Value | undefined>(undefined);
  latest.current = value ?? latest.current;
  return latest.current;
}

function filter(route: Route, change: Params): void {
  location.assign(linkWith(route, { ...change, until: undefined, message: undefined, call: undefined }));
}

function Choice({ route, name, values }: { route: Route; name: string; values: string[] }) {
  return (
    <label>
      {name}
      <select
        value={route.params[name] ?? ""}
        onChange={({ currentTarget }) => filter(route, { [name]: currentTarget.value || undefined })}
      >
        <option value="">all</option>
        {values.map((value) => (
          <option key={value}>{value}</option>
        ))}
      </select>
    </label>
  );
}

/** Uncontrolled, as a live run redraws the page while the user types. */
function Field({ route, name, example }: { route: Route; name: string; example: string }) {
  return (
    <label>
      {name}
      <input
        key={route.params[name]}
        size={5}
        placeholder={example}
        defaultValue={route.params[name]}
        onChange={({ currentTarget }) => filter(route, { [name]: currentTarget.value.trim() || undefined })}
      />
    </label>
  );
}

function Pager({ route, flow, canGoOn }: { route: Route; flow: FlowWindow; canGoOn: boolean }) {
  const { arrows, before, total, first, earlier, later } = flow;
  const step = (label: string, isPossible: boolean, until: number | null) => {
    const link = linkWith(route, { until: String(until ?? LATEST), message: undefined, call: undefined });
    return isPossible ? <a href={link}>{label}</a> : <span>{label}</span>;
  };
  return (
    <>
      <span class="muted aside">
        {total > 0 && `${whole(before + 1)}–${whole(before + arrows.length)} of ${whole(total)}`}
      </span>
      <nav class="tabs" aria-label="Pages">
        {step("First", first !== null, first)}
        {step("Earlier", earlier !== null, earlier)}
        {step("Later", canGoOn, later)}
        {step("Latest", canGoOn, null)}
      </nav>
    </>
  );
}
