// The manual as a user has it: the files that `npm pack` ships, and nothing else of the checkout.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { packageJson } from "../../lib/tools/init/project.ts";
import { root } from "../support/cli.ts";
import { anchorOf, withoutCodeBlocks } from "./markdown.ts";

const read = (file) => readFileSync(join(root, file), "utf8");

const [{ files }] = JSON.parse(
  execSync("npm pack --dry-run --ignore-scripts --json", { cwd: root, encoding: "utf8", maxBuffer: 2 ** 26 }),
);
const shipped = files.map(({ path }) => path);
const isShipped = (path) => shipped.some((file) => file === path || file.startsWith(`${path}/`));

const pages = shipped.filter((file) => file.endsWith(".md"));
const usersPages = pages.filter((page) => page !== "README.md" && !page.startsWith("docs/contributing/"));
const projectScripts = Object.keys(JSON.parse(packageJson("line", "offhook")).scripts);

function anchorsOf(page) {
  const text = withoutCodeBlocks(read(page));
  const headings = [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
  return [...headings, ...[...text.matchAll(/<a id="(.*?)">/g)].map(([, id]) => id)];
}

const linksOf = (page, text = read(page)) =>
  [...withoutCodeBlocks(text).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].map(
    ([link, path, anchor]) => ({
      link,
      anchor,
      target: path ? posix.join(posix.dirname(page), path) : page,
    }),
  );

const brokenLinks = (page, text) =>
  linksOf(page, text)
    .filter(({ target, anchor }) => !isShipped(target) || (anchor && !anchorsOf(target).includes(anchor)))
    .map(({ link }) => link);

/** Paths from the top of the checkout, such as `lib/api.ts`. */
const pathsIn = (text) => text.match(/(?<![\w./-])(?:apps|bench|lib|test|\.ci)\/[\w./-]*\w/g) ?? [];

const checkoutOnly = (text) => [
  ...(text.match(/\.\.\/shared\b/g) ?? []),
  ...[...text.matchAll(/npm run (?:-s )?([\w:]+)/g)]
    .filter(([, script]) => !projectScripts.includes(script))
    .map(([command]) => command),
  ...pathsIn(text).filter((path) => existsSync(join(root, path)) && !isShipped(path)),
];

const findIn = (list, find) => list.flatMap((page) => find(page).map((found) => `${page}: ${found}`));

test("every link in the package leads to a file and a heading in the package", () => {
  expect(findIn(pages, brokenLinks)).toEqual([]);
});

test("no page for users cites a script or a file that only the checkout has", () => {
  expect(findIn(usersPages, (page) => checkoutOnly(read(page)))).toEqual([]);
});

test("those two checks find what they are meant to", () => {
  expect(brokenLinks("README.md", "[a](biome.json) [b](LICENSE) [c](#nothing) [d](#limits)")).toEqual([
    "](biome.json)",
    "](#nothing)",
  ]);
  expect(checkoutOnly("../shared/cvp, npm run bench, npm run typecheck, bench/main.ts, lib/api.ts")).toEqual([
    "../shared",
    "npm run bench",
    "bench/main.ts",
  ]);
});

test("the index links to every page of the manual", () => {
  const listed = ["docs/README.md", ...linksOf("docs/README.md").map(({ target }) => target)];
  expect(pages.filter((page) => page.startsWith("docs/") && !listed.includes(page))).toEqual([]);
});

test("the pages for contributors name only files that exist", () => {
  const contributorsPages = pages.filter((page) => page.startsWith("docs/contributing/"));
  expect(contributorsPages).not.toEqual([]);
  const missing = (page) => pathsIn(read(page)).filter((path) => !existsSync(join(root, path)));
  expect(findIn(contributorsPages, missing)).toEqual([]);
});
