/** Only run ids, role names and numbers go into subjects. Text from users and models never does. */
export interface Subjects {
  scheduler: string;
  librarian: string;
  archive: string;
  treasurer: string;
  roster: string;
  /** A live run's heartbeat, by which workers find it. */
  presence: string;
  /** A worker's answer to that heartbeat. */
  offer: string;
  cancel: string;
  /** Whoever works on a job answers here. It is outside `everything`, so that nobody else is subscribed. */
  held(job: string): string;
  island(index: number): string;
  agent(role: string): string;
  /** The memory of a user's role. */
  memory(role: string): string;
  evaluate(runtime: string): string;
  event(type: string): string;
  reply(actor: string): string;
  /** The two work queues. */
  queues: string[];
  everything: string;
}

/** With `*` for a run, the subjects match those of every run. */
export function subjectsOf(run: string): Subjects {
  const under = (...tokens: (string | number)[]): string => ["heurevo", run, ...tokens].join(".");
  return {
    scheduler: under("scheduler"),
    librarian: under("librarian"),
    archive: under("archive"),
    treasurer: under("treasurer"),
    roster: under("roster"),
    presence: under("presence"),
    offer: under("offer"),
    cancel: under("cancel"),
    held: (job) => `heurevo.held.${run}.${job}`,
    island: (index) => under("island", index),
    agent: (role) => under("agent", role),
    memory: (role) => under("memory", role),
    evaluate: (runtime) => under("evaluate", runtime),
    event: (type) => under("event", type),
    reply: (actor) => under("reply", actor),
    queues: [under("agent", "*"), under("evaluate", "*")],
    everything: under(">"),
  };
}

export function runOf(subject: string): string {
  return subject.split(".")[1];
}
