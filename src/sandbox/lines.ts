import { StringDecoder } from "node:string_decoder";

/** Cuts a stream into lines, and never holds much more than `maxLength` characters of one. */
export class LineSplitter {
  readonly #decoder = new StringDecoder("utf8");
  readonly #maxLength: number;
  readonly #onLine: (line: string) => void;
  #pending = "";

  constructor(maxLength: number, onLine: (line: string) => void) {
    this.#maxLength = maxLength;
    this.#onLine = onLine;
  }

  /** Whether the unfinished line has lost its end. */
  get overflowing(): boolean {
    return this.#pending.length > this.#maxLength;
  }

  write(chunk: Buffer): void {
    for (const [index, piece] of this.#decoder.write(chunk).split("\n").entries()) {
      if (index > 0) this.flush();
      if (!this.overflowing) this.#pending += piece;
    }
  }

  /** Hands on the unfinished line. */
  flush(): void {
    const line = this.#pending;
    this.#pending = "";
    if (line !== "") this.#onLine(line);
  }
}
