import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { Fault, messageOf } from "../errors.ts";
import { packagePath } from "../paths.ts";

/** How every report begins, and so how one is told from a file that must not be overwritten. */
export const REPORT_OPENING = "<!doctype html><!-- heurevo report -->";

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E" +
  "%3Cpath d='M1 3h4v5h5v5h5' fill='none' stroke='%233b6fe0' stroke-width='2.5'/%3E%3C/svg%3E";

export interface Document {
  html: string;
  /** The Content-Security-Policy: only our own script and style run, and nothing comes from elsewhere. */
  policy: string;
}

/** The whole page in one piece. Given a snapshot, in base64, it is a report and may not even ask a server. */
export async function documentOf(snapshot?: string): Promise<Document> {
  const [script, style] = await Promise.all([readBundle("main.js"), readBundle("main.css")]);
  const isReport = snapshot !== undefined;
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "img-src data:",
    `connect-src ${isReport ? "'none'" : "'self'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const html = `${isReport ? REPORT_OPENING : "<!doctype html>"}
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>HeurEvo</title>
<link rel="icon" href="${ICON}">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. In a terminal, heurevo history and heurevo trace show the same run.</noscript>
<div id="app"></div>
${isReport ? `<script id="snapshot" type="text/plain">${snapshot}</script>` : ""}
<script>${script}</script>
</body>
</html>
`;
  return { html, policy };
}

function readBundle(name: string): Promise<string> {
  return readFile(packagePath("dist", "dashboard", name), "utf8").catch((error: unknown) => {
    throw new Fault(`The dashboard's page is not built (${messageOf(error)}); run npm run build.`);
  });
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
