import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";

const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
  (what) => `--disable-${what}`,
);

export function launch() {
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("install Chromium, or name it in the variable CHROMIUM");
  return chromium.launch({ executablePath, args: ["--no-first-run", ...QUIET] });
}

/** The test fails if the page throws, breaks its own policy, or asks anything of another origin. */
export async function open(browser, url, beforeLoad?) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, reducedMotion: "reduce" });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => /Content Security|Trusted/.test(line.text()) && faults.push(line.text()));
  page.on("request", (sent) => new URL(sent.url()).origin !== new URL(url).origin && faults.push(sent.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  if (beforeLoad) await page.addInitScript(beforeLoad);
  await page.goto(url);
  await page.locator(".element").first().waitFor();
  return page;
}

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
export const texts = (page, selector) => eventually(() => page.locator(selector).allTextContents());
