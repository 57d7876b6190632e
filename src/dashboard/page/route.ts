/** All that chooses what is shown lies in the address after `#`, so links can be shared and Back works, in a file too. */
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type Params, questionOf } from "../answers.ts";

export interface Route {
  view: string;
  params: Params;
}

export function linkTo(view: string, params?: Params): string {
  return `#/${questionOf(view, params)}`;
}

/** The same view with some parameters changed. */
export function linkWith({ view, params }: Route, change: Params): string {
  return linkTo(view, { ...params, ...change });
}

function routeOf(hash: string): Route {
  const [view, query] = hash.replace(/^#\/?/, "").split("?");
  return { view: view || "overview", params: Object.fromEntries(new URLSearchParams(query)) };
}

/** Parameters change a part of a page. Only `id` leads to another. */
export function pageOf({ view, params }: Route): string {
  return questionOf(view, { id: params.id });
}

const scrolledTo = new Map<string, number>();

export function useRoute(): Route {
  const [route, setRoute] = useState(() => routeOf(location.hash));
  const page = pageOf(route);
  useEffect(() => {
    history.scrollRestoration = "manual";
    addEventListener("hashchange", ({ oldURL }) => {
      scrolledTo.set(pageOf(routeOf(new URL(oldURL).hash)), scrollY);
      setRoute(routeOf(location.hash));
    });
  }, []);
  useLayoutEffect(() => scrollTo(0, scrolledTo.get(page) ?? 0), [page]);
  return route;
}

/** Handles single keys, except while the user types or chooses. */
export function useKeys(handlers: Record<string, (() => void) | undefined>): void {
  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
      if (!isTyping && !event.ctrlKey && !event.metaKey && !event.altKey) handlers[event.key]?.();
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
}
