import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { Lines } from "../../../src/problems/lines.ts";
import { readPatterson } from "./patterson.ts";
import { readPsplib } from "./psplib.ts";

/** PSPLIB's rules of stars and dashes, and comments. */
const DECORATION = /^(\*+$|-+$|#)/;

/** A Patterson file starts with a number, and a PSPLIB file with words. */
export function readInstances(text: string): InstanceFiles[] {
  const lines = new Lines(text, DECORATION);
  return [/^[+-]?\d/.test(lines.peek()?.text ?? "") ? readPatterson(lines) : readPsplib(lines)];
}
