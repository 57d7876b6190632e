import { cpus, release } from "node:os";

export type Row = Record<string, string | number>;

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export function printMachine(): void {
  console.log(`${cpus().length} × ${cpus()[0].model}; Linux ${release()}; Node ${process.version}\n`);
}

/** The keys of the first row are the headings. */
export function printTable(rows: Row[]): void {
  const headings = Object.keys(rows[0]);
  const lines = [headings, headings.map(() => "---"), ...rows.map((row) => headings.map((heading) => row[heading]))];
  console.log(`${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}

/** A miss makes the benchmark exit with 1, once all is printed. */
export function printTarget(target: string, met: boolean): void {
  console.log(`- ${met ? "Met" : "Missed"}: ${target}`);
  if (!met) process.exitCode = 1;
}
