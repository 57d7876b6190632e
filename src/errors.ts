/** Wrong usage or unreadable input. The message is one sentence with the cause and the remedy. Exit status 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Something outside the search that keeps it from going on: a wrong key, a licence, a full disk. Exit status 1. */
export class Fault extends Error {
  override readonly name = "Fault";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or library error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}
