import { isUtf8 } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import { codeOf, messageOf, UsageError } from "../errors.ts";

const MAX_MEGABYTES = 256;

/**
 * The text of a user's file: UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. That last is a guess, which
 * does for comments beside numbers. Where the words matter, `guess: false` refuses it.
 */
export async function readText(file: string, { guess = true } = {}): Promise<string> {
  const bytes = await readBytes(file);
  const encoding = encodingOf(bytes);
  if (!encoding && !guess) throw new UsageError(`${file} is not in UTF-8; save it as UTF-8.`);
  // Each decoder drops its byte-order mark.
  const text = new TextDecoder(encoding ?? "windows-1252").decode(bytes);
  if (text.includes("\0")) {
    throw new UsageError(`${file} is not a text file; unpack it if it is compressed, or save it as UTF-8.`);
  }
  return text;
}

async function readBytes(file: string): Promise<Buffer> {
  const refuse = (error: unknown): never => {
    const code = codeOf(error);
    if (code === "ENOENT" || code === "ENOTDIR") throw new UsageError(`${file} does not exist; check the path.`);
    if (code === "EACCES") throw new UsageError(`${file} may not be read; check its permissions.`);
    throw new UsageError(`${file} cannot be read (${messageOf(error)}).`);
  };
  const stats = await stat(file).catch(refuse);
  if (stats.isDirectory()) throw new UsageError(`${file} is a folder; name a file.`);
  // A pipe is welcome, but a device may never end.
  if (!stats.isFile() && !stats.isFIFO()) throw new UsageError(`${file} is not a regular file; name one that is.`);
  if (stats.size > MAX_MEGABYTES * 2 ** 20) {
    throw new UsageError(`${file} is larger than the limit of ${MAX_MEGABYTES} MB; use a smaller file.`);
  }
  return readFile(file).catch(refuse);
}

function encodingOf(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : undefined;
}
