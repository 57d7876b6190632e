/** One line of `heurevo doctor`. */
export interface Diagnosis {
  subject: string;
  ok: boolean;
  finding: string;
  /** What to do about it. Every finding that is not ok has one. */
  remedy?: string;
}
