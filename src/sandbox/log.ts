const maxLineLength = 300;
const maxLogLength = 4000;

export function clip(text: string, length = maxLineLength): string {
  return text.length <= length ? text : `${copyOf(text.slice(0, length))}… [clipped]`;
}

/** Clips each line, then keeps the beginning: a compiler's first error is the one that matters. */
export function clipMessage(text: string): string {
  const lines = text.trim().split("\n", maxLogLength);
  return clip(lines.map((line) => clip(line)).join("\n"), maxLogLength);
}

/** The last lines of a log, in bounded memory. */
export class LogTail {
  readonly #lines: string[] = [];
  #length = 0;
  #dropped = 0;

  add(line: string): void {
    const clipped = clip(line.trimEnd());
    if (clipped === "") return;
    this.#lines.push(clipped);
    this.#length += clipped.length + 1;
    while (this.#length > maxLogLength) {
      this.#length -= (this.#lines.shift() ?? "").length + 1;
      this.#dropped += 1;
    }
  }

  toString(): string {
    const notice = this.#dropped > 0 ? [`[${this.#dropped} earlier lines left out]`] : [];
    return [...notice, ...this.#lines].join("\n");
  }
}

/** A slice keeps the whole of its source alive, and may end in half a character. A copy through UTF-8 does neither. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}
