/** Closes what was opened, the last first, whether or not the work or another closing fails. */
export async function withResources<Result>(
  work: (defer: (close: () => unknown) => void) => Promise<Result>,
): Promise<Result> {
  const closers: (() => unknown)[] = [];
  try {
    return await work((close) => closers.unshift(close));
  } finally {
    for (const close of closers)
      await Promise.resolve()
        .then(close)
        .catch(() => undefined);
  }
}

export type Defer = (close: () => unknown) => void;
