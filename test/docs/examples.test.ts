// The manual's examples. The `ts` blocks under one heading make one application: each is the file that its
// first line names (`// components.ts`), or else `app.ts`. A `call` block is a call to that application:
// lines that begin `> ` are the caller's steps, and the others are what the caller hears.
import { spawnSync } from "node:child_process";
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { callFolder } from "../../lib/cli/call-folder.ts";
import { parseStep } from "../../lib/phone/index.ts";
import { root } from "../support/cli.ts";

// Inside the checkout, so that "offhook" resolves as it does in a user's project.
const out = join(root, ".offhook", `examples-${process.pid}`);
const pages = [join(root, "README.md"), ...globSync(join(root, "docs/**/*.md"))];
const calls = [];

for (const page of pages) {
  for (const section of readFileSync(page, "utf8").split(/^(?=#{1,3} [A-Z\d`])/m)) {
    const title = `${basename(page, ".md")} ${section.split("\n")[0]}`.replace(/\W+/g, "-");
    const folder = join(out, title, "apps/example");
    for (const [, kind, body] of section.matchAll(/^```(ts|call)\n(.*?)^```$/gms)) {
      if (kind === "call") {
        calls.push({ title, folder, lines: body.trim().split("\n") });
        continue;
      }
      const file = join(folder, /^\/\/ (\S+\.ts)\n/.exec(body)?.[1] ?? "app.ts");
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, body, { flag: "wx" });
    }
  }
}

afterAll(() => rmSync(out, { recursive: true, force: true }));

test("every example compiles", () => {
  const config = { extends: join(root, "tsconfig.json"), include: ["."] };
  writeFileSync(join(out, "tsconfig.json"), JSON.stringify(config));
  const { stdout, status } = spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", out], {
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

test.each(calls)("the call in $title goes as printed", async ({ folder, lines }) => {
  const steps = lines.filter((line) => line.startsWith("> "));
  const transcript = [];
  const { error } = await callFolder(folder, {
    ani: "2025550142",
    onHeard: ({ text, src }) => transcript.push([src && `[${src}]`, text].filter(Boolean).join(" ")),
    async inputs() {
      const step = steps.shift();
      if (step === undefined) return undefined;
      transcript.push(step);
      return parseStep(step.slice(2));
    },
  });
  expect(error).toBeUndefined();
  expect(transcript).toEqual(lines);
});
