import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { writeGeneratedLog } from "../../../../bench/generated-log.ts";
import { writeGeneratedProject } from "../../../../bench/generated-project.ts";
import { root } from "../../../support/cli.ts";
import { ABSENT } from "../absent.ts";
import { APPS, type Dev, developing, MARKUP, saying, source } from "../dev.ts";
import { eventually, launch, open, texts } from "./chromium.ts";

let dev: Dev;
let browser: Browser;
beforeAll(async () => {
  [dev, browser] = await Promise.all([
    developing({ ...APPS, ...ABSENT, "edited/app.ts": saying('"Before."') }),
    launch(),
  ]);
});
afterAll(() => Promise.all([browser.close(), dev.stop()]));

const shop = (beforeLoad?) => open(browser, `${dev.origin}/?app=shop`, beforeLoad);
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const tab = (page, name) => page.getByRole("tab", { name }).click();

/** Waits until the call listens after the caller's `count`th answer. */
async function listening(page, count) {
  await eventually(() => page.locator(".transcript .caller").count()).toBe(count);
  await texts(page, ".status").toEqual(["Listening"]);
}

async function type(page, text) {
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

test("a call from the softphone: the diagram follows, the trace opens, and a test is saved", async () => {
  const page = await shop();
  await page.getByLabel("Parameters").fill("name=Ada");
  await press(page, "Call shop");
  await listening(page, 0);
  await texts(page, ".transcript p").toEqual(["Hello Ada.", "Which department?"]);
  await texts(page, ".current .gist").toEqual(["Which department?"]);
  await texts(page, ".data dd").toContain("Ada");

  await press(page, "Stay silent");
  await listening(page, 1);
  await press(page, "1");
  await listening(page, 2);
  await texts(page, ".current .gist").toEqual(["Enter your PIN."]);
  await texts(page, "[aria-current=true] span").toEqual(["pay"]);
  expect(await page.getByLabel("Keys or words").getAttribute("type")).toBe("password");
  await type(page, "8642");
  await listening(page, 3);
  await type(page, "yes");
  await listening(page, 4);
  await texts(page, ".element.visited .name").toEqual(["greet", "ask", "route", "pay"]);
  await press(page, "Hang up");
  await texts(page, ".transcript .caller").toEqual(["Silence", "1", "*****", "*****", "Hung up"]);

  await press(page, "Save as test");
  await texts(page, ".notice.good").toEqual([expect.stringContaining("call-1.test.ts")]);
  expect(readFileSync(join(dev.appsDir, "shop/call-1.test.ts"), "utf8")).toContain(
    "await call.staysSilent();",
  );

  await press(page, "Open trace");
  await texts(page, ".timeline li .link").toEqual([
    "greet",
    "ask",
    "route",
    "pay",
    "pay",
    "ask",
    "readBack",
    "back",
    "ask",
  ]);
  await texts(page, ".timeline .pill").toEqual(["Caller hung up"]);
  expect(await page.locator(".timeline ol").textContent()).not.toContain("8642");
  await page.getByText("Request and page").first().click();
  expect(await page.locator("pre:visible").last().textContent()).toContain("Which department?");
});

test("markup from callers and from the flow stays text everywhere", async () => {
  const page = await shop();
  const shows = (selector) => texts(page, selector).toContainEqual(expect.stringContaining(MARKUP));
  await page.getByLabel("From (ANI)").fill(MARKUP);
  await page.getByLabel("Parameters").fill(`name=${encodeURIComponent(MARKUP)}`);
  await press(page, "Call shop");
  await listening(page, 0);
  await type(page, MARKUP);
  await listening(page, 1);
  await type(page, "2");
  await press(page, "Open trace");
  for (const selector of [".transcript .application", ".transcript .caller", ".timeline h2", ".entry.error"])
    await shows(selector);
  await press(page, "← All calls");
  await shows(".past b");
  await tab(page, "Phone");
  await shows(".data dd");
  await page.locator("button.problem", { hasText: MARKUP }).click();
  for (const selector of [".problem b", ".inspector h2", ".inspector dd", ".selected title"])
    await shows(selector);
  expect(await page.locator(".selected .mark.warning").count()).toBe(1);
  expect(await page.locator("img:not(h1 img), image").count()).toBe(0);
  expect(await page.title()).toBe("shop · Offhook");
});

test("prompts are spoken, by a voice on this machine alone", async () => {
  const page = await shop(() => {
    // The browser under test has no voices, so these stand in for one of each kind.
    globalThis.spoken = [];
    globalThis.SpeechSynthesisUtterance = class {
      constructor(text) {
        this.text = text;
      }
    };
    speechSynthesis.getVoices = () => [false, true].map((localService) => ({ lang: "en-US", localService }));
    speechSynthesis.speak = ({ text, voice, onend }) => onend(spoken.push([text, voice.localService]));
  });
  await page.getByLabel("Parameters").fill("name=Ada");
  await press(page, "Call shop");
  await listening(page, 0);
  await page.getByLabel("Play prompts").uncheck();
  await press(page, "3");
  await press(page, "Busy");
  await press(page, "Record 3 seconds");
  await texts(page, ".transcript .application").toContain("Goodbye.");
  expect(await page.evaluate("spoken")).toEqual([
    ["Hello Ada.", true],
    ["Which department?", true],
  ]);
});

test("the keyboard alone searches, walks the diagram, calls and changes tabs", async () => {
  const page = await shop();
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const tabTo = async (selector) => {
    for (let stops = 0; stops < 40 && (await page.locator(`${selector}:focus`).count()) === 0; stops++)
      await keys("Tab");
  };
  await keys("/");
  await type(page, "your pin");
  await texts(page, ".inspector dd").toContain("Enter your PIN.");
  await texts(page, ".selected .name").toEqual(["ask"]);
  await keys("Escape");
  await tabTo(".canvas");
  await keys("ArrowUp", "Enter");
  await texts(page, ".inspector header p").toEqual(["Subflow start"]);
  const width = async () => (await page.locator(".sheet").boundingBox()).width;
  const before = await width();
  await keys("+");
  expect(await width()).toBeCloseTo(before * 1.25, 0);

  await tabTo(".call");
  await keys("Enter");
  await listening(page, 0);
  await type(page, "5");
  await texts(page, ":focus").toEqual(["Save as test"]);
  await tabTo("[role=tab]");
  await keys("ArrowRight");
  await tabTo(".past");
  await keys("Enter");
  await texts(page, ".timeline .pill").toEqual(["Application hung up"]);
});

test("the arrow keys begin where calls do, not at the error element beside it", async () => {
  dev.write(
    "guarded/app.ts",
    source(`export default o.flow({ sorry: o.play(o.say("Sorry.")), first: o.flag() })
    .wire("first", { first: { done: o.hangUp }, sorry: { done: o.hangUp } }, { errorElement: "sorry" });`),
  );
  const page = await shop();
  await page.getByLabel("Application", { exact: true }).selectOption("guarded");
  await texts(page, ".element .name").toContain("first");
  await page.locator(".canvas").press("ArrowDown");
  await texts(page, ".cursor .name").toEqual(["first"]);
});

test("an edit redraws the diagram, and a broken one shows its error", async () => {
  const page = await open(browser, `${dev.origin}/?app=edited`);
  dev.write("edited/app.ts", saying('"After."'));
  await texts(page, ".gist").toEqual(["After."]);
  dev.write("edited/app.ts", "export default {{");
  await texts(page, ".banner").toEqual([expect.stringMatching(/last good version.*app\.ts: line 1/)]);
  await press(page, "Call edited");
  await texts(page, ".transcript .application").toEqual(["After."]);
  dev.write("edited/app.ts", saying('"Mended."'));
  await texts(page, ".banner, .gist").toEqual(["", "Mended."]);
});

test("long names are shown whole, and they and prompts stay inside their cards", async () => {
  const names = [
    "Confirm Callback Number 2",
    "Application_Modifier_02",
    "CVP Subdialog Start_01",
    "GET_ACCOUNT_NUMBER_AGAIN",
    "AA_KE_Prepaid_Check_Balance_Error_Counter_1",
    "retry the first transfer if it is still free",
  ];
  const nodes = names.map((name) => `"${name}": o.play(o.say("${name}, ${name}"))`);
  const wires = names.map(
    (name, place) => `"${name}": { done: ${JSON.stringify(names[place + 1]) ?? "o.hangUp"} }`,
  );
  dev.write("wordy/app.ts", source(`export default o.flow({ ${nodes} }).wire("${names[0]}", { ${wires} });`));
  const page = await shop();
  await page.getByLabel("Application", { exact: true }).selectOption("wordy");
  await texts(page, ".element .name").toEqual(names);
  const spilling = await page
    .locator(".element > text")
    .evaluateAll((all) =>
      all
        .filter(
          (text) =>
            text.getBoundingClientRect().right >
            text.parentNode.querySelector(".card").getBoundingClientRect().right,
        )
        .map((text) => text.textContent),
    );
  expect(spilling).toEqual([]);
});

test("among 600 elements, one is found and brought into sight, and the sheet can be dragged", async () => {
  writeGeneratedProject(join(dev.appsDir, "Large"), 600);
  const page = await shop();
  await page.getByLabel("Application", { exact: true }).selectOption("Large");
  await texts(page, ".summary").toEqual([expect.stringMatching(/^600 elements/)]);
  await page.getByRole("button", { name: "Service40 " }).click();
  await page.getByPlaceholder("Search the flow").fill("sorry");
  expect(
    await page
      .locator(".outline .scroll")
      .first()
      .evaluate((list) => list.scrollTop),
  ).toBe(0);
  await page.getByPlaceholder("Search the flow").fill("service41_sorry");
  await page.keyboard.press("Enter");
  await texts(page, ".selected .name").toEqual(["Service41_Sorry"]);
  const card = page.locator(".element.selected");
  const [canvas, before] = [await page.locator(".canvas").boundingBox(), await card.boundingBox()];
  expect(before.y + before.height).toBeLessThan(canvas.y + canvas.height);
  expect(before.x).toBeGreaterThan(canvas.x);
  await page.mouse.move(canvas.x + 20, canvas.y + 300);
  await page.mouse.down();
  await page.mouse.move(canvas.x + 70, canvas.y + 200, { steps: 4 });
  await page.mouse.up();
  expect((await card.boundingBox()).y).toBeCloseTo(before.y - 100, 0);
});

test("offhook console shows another stack's calls and traffic, and has no phone", async () => {
  await dev.call("annex", [], { ani: "2025550111" });
  await dev.call("annex", [], { ani: "2025550112" });
  const command = [join(root, "lib/cli/main.ts"), "console", "--data", dev.dataDir, "--port", "0"];
  const child = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => child.kill());
  const [url] = /http:\S+/.exec(await once(child.stdout, "data"));
  const page = await open(browser, `${url}?app=annex`);
  await texts(page, "[role=tab]:visible").toEqual(["Calls", "Traffic", "Report"]);
  const dialled = await fetch(`${url}api/phone`, {
    method: "POST",
    headers: { "content-type": "application/json" },
  });
  expect(dialled.status).toBe(404);

  const finder = page.getByLabel("Number or call id");
  await finder.fill("2025550111");
  await finder.press("Enter");
  await texts(page, ".past b").toEqual(["2025550111"]);
  const [{ sessionId }] = await dev.admin("traces", { ani: "2025550112" });
  await finder.fill(sessionId);
  await finder.press("Enter");
  await texts(page, ".timeline h2").toEqual(["2025550112 → annex"]);

  await tab(page, "Traffic");
  await texts(page, ".mark.count").toEqual(["2"]);
  const log = [",start,newcall,", "hello,enter,", "hello,exit,", ",end,how,hangup", ",end,result,normal"]
    .map((record) => `10.0.0.1.1767600000000.1.annex,01/05/2026 08:00:00.000,${record}\r\n`)
    .join("");
  const upload = (text) =>
    page
      .locator(".traffic input[type=file]")
      .setInputFiles({ name: "day.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
  await upload(log);
  await page.getByRole("button", { name: "1 Hang-ups" }).click();
  await texts(page, ".ranking button, .mark.count").toEqual(["1", "hello1 of 1 visit"]);
  await upload("Dear diary");
  await texts(page, ".traffic .notice").toEqual([expect.stringContaining("day.txt is not an activity log")]);
});

test("a Call Studio project with absent Java is walked by choosing exits, and a value changed at a breakpoint takes the other branch", async () => {
  const page = await open(browser, `${dev.origin}/?app=Loyal`);
  const stoppedAt = (name) => texts(page, ".pause h2").toEqual([name]);
  async function walkToDecision() {
    await press(page, "Call Loyal");
    await stoppedAt("Call start action");
    await press(page, "Add session data");
    await page.keyboard.type("tier");
    await page.keyboard.press("Tab");
    await type(page, "plain");
    await stoppedAt("Look up");
    await texts(page, ".pause .hint").toEqual(["There is no code for com.shop.LookUp."]);
    await page.getByLabel("name", { exact: true }).fill("Ada");
    await press(page, "Continue");
    await stoppedAt("Known");
    await page.getByRole("radio", { name: "yes" }).check();
    await press(page, "Continue");
  }
  await walkToDecision();
  await texts(page, ".transcript .application").toEqual(["Welcome.", "Please hold."]);

  await page.getByRole("option", { name: "Is gold" }).click();
  await press(page, "Breakpoint");
  await walkToDecision();
  await stoppedAt("Is gold");
  await texts(page, ".element.stopped .name").toEqual(["Is gold"]);
  await page.getByLabel("tier", { exact: true }).fill("gold");
  await press(page, "Step");
  await stoppedAt("Gold");
  await press(page, "Continue");
  await texts(page, ".transcript .application").toEqual(["Welcome.", "Gold desk for Ada."]);
  await texts(page, ".status").toEqual(["Call ended"]);
});

test("an audio file is played, a missing one is spoken, and the gateway's callid opens the call", async () => {
  // A tenth of a second of silence, in the µ-law form that gateways take.
  const header =
    "52494646 44030000 57415645 666d7420 10000000 07000100 401f0000 401f0000 01000800 64617461 20030000";
  dev.write(
    "chime/audio/bell.wav",
    Buffer.concat([Buffer.from(header.replaceAll(" ", ""), "hex"), Buffer.alloc(800, 0xff)]),
  );
  dev.write(
    "chime/app.ts",
    source(`export default o.flow({ ring: o.play(o.file("bell.wav", "Ding."), o.file("gong.wav", "Dong.")) })
      .wire("ring", { ring: { done: o.hangUp } });`),
  );
  const page = await shop(() => {
    globalThis.spoken = [];
    globalThis.SpeechSynthesisUtterance = class {
      constructor(text) {
        this.text = text;
      }
    };
    speechSynthesis.getVoices = () => [{ lang: "en-US", localService: true }];
    speechSynthesis.speak = ({ text, onend }) => onend(spoken.push(text));
  });
  await page.getByLabel("Application", { exact: true }).selectOption("chime");
  await page.getByLabel("Parameters").fill("callid=0A1B2C3D");
  await press(page, "Call chime");
  await eventually(() => page.evaluate("spoken")).toEqual(["Dong."]);
  await texts(page, ".status").toEqual(["Call ended"]);
  await tab(page, "Calls");
  await page.getByLabel("Number or call id").fill("0a1b2c3d");
  await page.keyboard.press("Enter");
  await texts(page, ".entry.prompt").toEqual(["playedDing. Dong."]);
});

test("a report on a log is drawn, narrowed to a day and saved as CSV", async () => {
  const log = join(dev.project, "activity_log.txt");
  writeGeneratedLog(log, 700, "shop");
  const page = await shop();
  await tab(page, "Report");
  await page.locator(".reporting input[type=file]").setInputFiles(log);
  await texts(page, ".figure:first-child b").toEqual(["700"]);
  const drawn = await page.getByRole("img", { name: "Calls by day" }).locator("title").allTextContents();
  expect(drawn.reduce((sum, title) => sum + Number(title.split(": ")[1]), 0)).toBe(700);
  await page.getByLabel("From", { exact: true }).fill("2026-03-08");
  await texts(page, ".origin .hint").toContainEqual(
    expect.stringMatching(/Left out: \d+ calls on other days/),
  );
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Save CSV")]);
  expect(readFileSync(await saved.path(), "utf8")).toContain("report,from,2026-03-08");
});

test("a sheet too large to read whole has a minimap, and Fit lists it", async () => {
  writeGeneratedProject(join(dev.appsDir, "Tall"), 60, { onePage: true });
  const page = await shop();
  await page.getByLabel("Application", { exact: true }).selectOption("Tall");
  await texts(page, ".where").toEqual(["Main56 elements"]);
  await page.locator(".minimap .lens").waitFor();
  await press(page, "Fit");
  await eventually(() => page.locator(".index button:visible").count()).toBe(56);
  await page.locator(".index").getByRole("button", { name: "Service4_Sorry" }).click();
  await texts(page, ".cursor .name").toEqual(["Service4_Sorry"]);
  expect(await page.locator(".index").isVisible()).toBe(false);
});
