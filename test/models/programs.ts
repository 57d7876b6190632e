import { expect } from "vitest";

/** Small but whole programs, to be found in replies and edited. */
export const PROGRAMS = {
  python: `import json
import sys

def improve(tour):
    for i in range(len(tour)):
        if tour[i] < 0:
            tour[i] = 0
    return tour

def main():
    size = len(sys.argv[1])
    print(json.dumps(improve(list(range(size)))))

main()
`,
  typescript: `import { readFileSync } from "node:fs";

function improve(tour: number[]) {
  const rounds = 10;
  return tour.slice(0, rounds);
}

const tour = JSON.parse(readFileSync(process.argv[2], "utf8"));
console.log(JSON.stringify(improve(tour)));
`,
  cpp: `#include <cstdio>

static int improve(int value) {
  return value + 1;
}

int main(int argc, char** argv) {
  std::printf("%d", improve(argc));
}
`,
};

export function fenced(tag: string, body: string): string {
  return `\`\`\`${tag}\n${body.trimEnd()}\n\`\`\`\n`;
}

export function unusable(reason: RegExp) {
  return expect.objectContaining({ name: "UnusableReply", message: expect.stringMatching(reason) });
}
