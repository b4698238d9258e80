import { globSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { expect, test } from "vitest";
import { bundle } from "../lib/tools/build/bundle.ts";
import { root } from "./support/cli.ts";

const lib = join(root, "lib");

const WINGS = ["core", "phone", "builtins", "cvp", "aws", "tools", "cli"];
const PUBLIC_API = ["api.ts", "index.ts"];

/** Folders that are held to less than their wing may import. */
const STRICTER = {
  "core/vxml": [],
  "core/flow": ["core/vxml"],
  "core/engine": ["core/vxml", "core/flow"],
  phone: [],
  "builtins/elements": ["api.ts"],
  "builtins/say": ["api.ts"],
  "builtins/loggers": ["core/flow"],
  "cvp/xml": ["core/flow"],
  "aws/store": ["core/flow", "core/engine"],
};

/** Packages by name, and our own files by their path from the checkout. */
const importsOf = (folder) =>
  globSync(join(lib, folder, "**/*.ts")).flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"$]+)"/g)].map(([, path]) =>
      path.startsWith(".") ? relative(root, resolve(dirname(file), path)) : path,
    ),
  );

function importsBeyond(folder, allowed) {
  const ours = importsOf(folder).filter((path) => path.startsWith("lib/"));
  expect(ours).not.toEqual([]);
  return ours.filter((path) => ![folder, ...allowed].some((name) => `${path}/`.startsWith(`lib/${name}/`)));
}

test("lib holds the seven wings and the public API, and nothing else", () => {
  expect(readdirSync(lib).sort()).toEqual([...WINGS, ...PUBLIC_API].sort());
});

test.each(WINGS)("%s imports only from the wings above it", (wing) => {
  const above = WINGS.slice(0, WINGS.indexOf(wing));
  const api = above.includes("builtins") ? PUBLIC_API : above.includes("core") ? ["api.ts"] : [];
  expect(importsBeyond(wing, [...above, ...api])).toEqual([]);
});

test.each(Object.entries(STRICTER))("%s imports only %j", (folder, allowed) => {
  expect(importsBeyond(folder, allowed)).toEqual([]);
});

test("the simulated Twilio shares no code with the function", () => {
  const simulated = ["account", "call", "documents", "webhooks"].flatMap((name) =>
    [
      ...readFileSync(join(lib, `tools/twilio/${name}.ts`), "utf8").matchAll(
        /^import (?!type )[^;]* from "(\.\.[^"]+)"/gm,
      ),
    ].map(([, path]) => path),
  );
  expect(simulated.sort()).toEqual(["../../core/flow/problem.ts", "../stack/servers.ts"]);
});

test("the core knows neither HTTP nor AWS", () => {
  expect(importsOf("core").filter((path) => /aws|http/.test(path))).toEqual([]);
});

test.each(readdirSync(join(root, "functions")))(
  "%s is bundled without tools or file readers",
  async (file) => {
    const { metafile } = await bundle({
      absWorkingDir: root,
      entryPoints: [join(root, "functions", file)],
      write: false,
      metafile: true,
    });
    const inputs = Object.keys(metafile.inputs);
    expect(inputs).toContain("lib/aws/host/host.ts");
    expect(inputs.some((path) => /^lib\/phone\/|quickjs/.test(path))).toBe(file === "twilio.ts");
    expect(
      inputs.filter((path) => /^lib\/(tools|cli|cvp\/(read|studio|deployed|logs))\//.test(path)),
    ).toEqual([]);
  },
);
