import { stringify } from "csv-stringify/sync";
import type { Random } from "../../kit/random.ts";
import type { InstanceFiles } from "../../method/evaluation.ts";
import { openInstance } from "../instance.ts";

/** By table and then by column, what becomes of a scaled entry before it is stored. */
type Jittered = Record<string, Record<string, (scaled: number) => number>>;

/** The paper's jitter: each entry of these columns is multiplied by a factor of its own from U(0.9, 1.1). */
export function jitter(base: InstanceFiles, random: Random, jittered: Jittered): InstanceFiles {
  const instance = openInstance(base);
  const listed: Record<string, { path: string }> = JSON.parse(base["instance.json"]).files;
  const files = { ...base };
  for (const [name, settlers] of Object.entries(jittered)) {
    const { columns, rows } = instance.table(name);
    for (const [column, settle] of Object.entries(settlers)) {
      const index = columns.indexOf(column);
      for (const row of rows) {
        if (row[index] !== "") row[index] = String(settle(Number(row[index]) * (0.9 + 0.2 * random.next())));
      }
    }
    files[listed[name].path] = stringify([columns, ...rows]);
  }
  return files;
}
