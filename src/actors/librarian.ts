import type { Post } from "../bus/post.ts";
import { createRandom } from "../kit/random.ts";
import { briefComponentReview } from "../method/briefing.ts";
import { componentsIn, libraryFold, selectComponents } from "../method/library.ts";
import type { Component } from "../method/plan.ts";
import { consult, insist } from "./consult.ts";
import { ReadLibrary, ReviewComponents } from "./protocol.ts";
import { record, viewOf } from "./records.ts";
import { componentImprover } from "./roles/component-improver.ts";
import { componentProposer } from "./roles/component-proposer.ts";
import type { Stage } from "./stage.ts";

/** Owns the component library. The scheduler asks for one review at a time. */
export function startLibrarian(stage: Stage): void {
  const { settings } = stage;
  const mailbox = stage.mailbox("librarian");
  const view = viewOf(libraryFold);

  async function proposeComponents(post: Post): Promise<Component[]> {
    const { components } = await insist(post, componentProposer, "start", {});
    await record(post, "library", { type: "library.created", components });
    return components;
  }

  mailbox.serve(mailbox.subjects.librarian, ReadLibrary, async (_, post) => {
    const components = componentsIn(await view(post));
    return components.length > 0 ? components : proposeComponents(post);
  });

  mailbox.serve(mailbox.subjects.librarian, ReviewComponents, async (rounds, post) => {
    const library = await view(post);
    const drawn = rounds.flatMap(({ round, components }) =>
      selectComponents(library, components, settings, createRandom(settings.seed, `r${round}/components`)),
    );
    const brief = briefComponentReview(library, [...new Set(drawn)]);
    if (brief.reviewed.length === 0 && brief.suggestions.length === 0) return {};

    const place = `r${rounds[0].round}`;
    const { reply } = await consult(post, componentImprover, place, brief);
    await record(post, `${place}/review`, {
      type: "library.reviewed",
      rounds: rounds.map(({ round }) => round),
      reviewed: brief.reviewed.map(({ component }) => component.name),
      suggested: brief.suggestions.map(({ component }) => component),
      changes: reply?.changes ?? [],
    });
    return {};
  });
}
