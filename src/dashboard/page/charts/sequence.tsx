import { useLayoutEffect, useRef } from "preact/hooks";
import type { Arrow, FlowWindow } from "../../answers.ts";
import { laneOf } from "../../flow.ts";
import { clock, tint } from "../format.ts";

interface SequenceProps {
  flow: FlowWindow;
  chosen: string | undefined;
  /** Whether to keep the newest message in sight. */
  follows: boolean;
  linkOf(id: string): string;
}

/** Within this many pixels of the end, the reader has not scrolled away. */
const AT_THE_END = 40;

/** A lane for each actor, and a row for each message. */
export function Sequence({ flow: { arrows, lanes, before }, chosen, follows, linkOf }: SequenceProps) {
  const list = useRef<HTMLDivElement>(null);
  const isAtTheEnd = useRef(true);
  useLayoutEffect(() => {
    isAtTheEnd.current = true;
  }, [follows]);
  useLayoutEffect(() => {
    if (follows && isAtTheEnd.current) list.current?.scrollTo(0, list.current.scrollHeight);
  }, [follows, arrows]);
  // Turning back a page lands at its end, where the reader left off, unless it is the first.
  const shownFrom = useRef(before);
  useLayoutEffect(() => {
    const turnedBack = before > 0 && before < shownFrom.current;
    if (!follows && before !== shownFrom.current) list.current?.scrollTo(0, turnedBack ? list.current.scrollHeight : 0);
    shownFrom.current = before;
  }, [before]);
  useLayoutEffect(() => {
    list.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  return (
    <div
      class="sequence card"
      ref={list}
      style={{ "--lanes": lanes.length }}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        isAtTheEnd.current = scrollHeight - scrollTop - clientHeight < AT_THE_END;
      }}
    >
      <div class="row lanes" aria-hidden="true">
        <span />
        <span class="track">
          {lanes.map((lane, index) => (
            <span key={lane} style={{ "--from": index }}>
              {lane}
            </span>
          ))}
        </span>
        <span class="hint">
          <kbd>j</kbd> <kbd>k</kbd> next and previous, <kbd>Esc</kbd> closes
        </span>
      </div>
      {arrows.map((arrow) => (
        <a
          key={arrow.id}
          class={`row ${tint(arrow.island)}`}
          href={linkOf(arrow.id)}
          aria-current={arrow.id === chosen}
        >
          <time>{clock(arrow.time)}</time>
          <span class="track">
            <Shaft arrow={arrow} lanes={lanes} />
          </span>
          <span class="says">
            <span class="turn">{arrow.turn}</span>
            <b class={arrow.trouble ? "bad" : undefined}>{arrow.type}</b> <span class="muted">{arrow.gist}</span>
          </span>
        </a>
      ))}
    </div>
  );
}

function Shaft({ arrow: { from, to, kind }, lanes }: { arrow: Arrow; lanes: string[] }) {
  const [start, end] = [from, to ?? from].map((actor) => lanes.indexOf(laneOf(actor)));
  const shape = start === end ? "announcement" : `shaft ${start < end ? "rightward" : "leftward"}`;
  return (
    <span
      class={`${shape} ${kind === "reply" ? kind : ""}`}
      style={{ "--from": Math.min(start, end), "--span": Math.abs(end - start) }}
      role="img"
      aria-label={`from ${from} to ${to ?? "everyone"}`}
    />
  );
}
