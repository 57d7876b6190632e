import { type Outline, stepsIn } from "./outline.ts";
import { authorOf, type Step } from "./step.ts";
import { outcomePhrases, type Phrase, requestPhrases, took } from "./words.ts";

/** Mermaid draws no longer diagram unless its `maxTextSize` is raised. */
export const MERMAID_TEXT_LIMIT = 50_000;

/** A sequence diagram: chapter after chapter, and within each in the order that the messages were heard. */
export function drawSequence(outlines: Outline[]): string[] {
  // Names go only into labels, so a role may be called `end` or `loop`.
  const aliases = new Map<string, string>();
  function aliasOf(actor: string): string {
    const alias = aliases.get(actor) ?? `a${aliases.size}`;
    aliases.set(actor, alias);
    return alias;
  }

  function linesOf(step: Step): { place: number; line: string }[] {
    const from = aliasOf(authorOf(step));
    const request = label(step.message.type, requestPhrases(step));
    if (step.to === undefined) return [{ place: step.place, line: `Note over ${from}: ${request}` }];
    const to = aliasOf(step.to);
    const outcome = label(took(step), outcomePhrases(step));
    if (!step.reply) return [{ place: step.place, line: `${from}-x${to}: ${request} · ${outcome}` }];
    return [
      { place: step.place, line: `${from}->>${to}: ${request}` },
      { place: step.replyPlace, line: `${to}-->>${from}: ${outcome}` },
    ];
  }

  const chapters = outlines.map(({ chapter, branches }) => ({
    title: chapter.title,
    arrows: stepsIn(branches)
      .flatMap(linesOf)
      .sort((a, b) => a.place - b.place),
  }));
  const everyone = aliases.size > 1 ? `a0,a${aliases.size - 1}` : "a0";
  const body = [
    ...[...aliases].map(([actor, alias]) => `participant ${alias} as ${escaped(actor)}`),
    ...chapters.flatMap(({ title, arrows }) => [
      `Note over ${everyone}: ${escaped(title)}`,
      ...arrows.map(({ line }) => line),
    ]),
  ];
  return ["sequenceDiagram", ...body.map((line) => `  ${line}`)];
}

function label(lead: string, phrases: Phrase[]): string {
  return escaped([lead, ...phrases.map(({ text }) => text)].filter(Boolean).join(" · "));
}

/** Only what is known to be harmless stays. The rest becomes Mermaid's entity codes, which it draws as text. */
function escaped(text: string): string {
  return text.replace(/[^A-Za-z0-9 .,_/+=()·…-]/gu, (character) => `#${character.codePointAt(0)};`);
}
