/** The same text as other systems and people write it. A reader must make the same of each. */
export function respellings(text: string): string[] {
  const spaced = (form: string, end: string): string => form.replaceAll(" ", "\t").replaceAll("\n", `${end}\r\n\r\n`);
  return [
    text.replaceAll("\n", "\r\n"),
    `\uFEFF${text}`,
    text.replaceAll(" ", "\t"),
    text.replaceAll("\n", "  \n\n"),
    text.toUpperCase(),
    text.toLowerCase(),
    text.trimEnd(),
    ...["", " ", "\t"].map((end) => `\uFEFF${spaced(text.toUpperCase(), end)}`),
  ];
}
