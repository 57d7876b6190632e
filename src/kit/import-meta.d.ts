interface ImportMeta {
  /** True in a program that the sandbox runs, and not in one that a test or a benchmark imports. */
  main?: boolean;
}
