import type { ModelChoice, ModelSettings } from "./settings.ts";

const OPENAI_URL = "https://api.openai.com/v1";

/** Anything shorter is a placeholder such as `ollama` or `EMPTY`, and hiding it would corrupt programs. */
const SHORTEST_SECRET = 8;

export interface Endpoint {
  url: string;
  key: string | undefined;
  keyVariable: string | undefined;
}

export function endpointOf({ baseUrl, keyVariable }: ModelChoice, env: NodeJS.ProcessEnv): Endpoint {
  const url = (baseUrl ?? (env.OPENAI_BASE_URL || OPENAI_URL)).trim().replace(/\/+$/, "");
  return { url, key: keyIn(env, keyVariable), keyVariable };
}

export function isOpenAi({ url }: Endpoint): boolean {
  return url === OPENAI_URL;
}

export type Redact = (text: string) => string;

/** Hides every key that the settings name. */
export function keyRedactor(settings: ModelSettings, env: NodeJS.ProcessEnv): Redact {
  const roles = Object.values(settings.roles).filter((role) => typeof role !== "string");
  const keys = [settings, ...roles]
    .flatMap((level) => [level, ...(level.ensemble ?? [])])
    .flatMap(({ keyVariable }) => keyIn(env, keyVariable) ?? [])
    .filter((key) => key.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length);
  return (text) => keys.reduce((hidden, key) => hidden.replaceAll(key, "[key]"), text);
}

function keyIn(env: NodeJS.ProcessEnv, variable: string | undefined): string | undefined {
  return variable === undefined ? undefined : env[variable]?.trim() || undefined;
}
