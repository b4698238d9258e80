// A development server on applications written for the console's tests.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseStep, placeCall } from "../../../lib/phone/index.ts";
import { startDev } from "../../../lib/tools/dev/index.ts";
import { root } from "../../support/cli.ts";

export const MARKUP = '<img src=x onerror="document.title=1">';

export const source = (code) => `import * as o from "offhook";
  const or = (target) => ({ max_nomatch: target, max_noinput: target });
  const ask = (words, more = {}) =>
    o.digits({ min_digit: 1, max_digit: 4, initial_audio_group: o.say(words), ...more });
  ${code}`;

export const saying = (words) =>
  source(
    `export default o.flow({ hello: o.play(o.say(${words})) }).wire("hello", { hello: { done: o.hangUp } });`,
  );

/** Both the main flow and its subflow have an element named "ask". */
export const SHOP = source(`
  const pay = o.subflow("pay", [], {
    ask: o.digitsWithConfirm({
      min_digit: 4, max_digit: 4, secure_logging: true,
      digits_initial_audio_group: o.say("Enter your PIN."),
      confirm_initial_audio_group: o.say\`Is it \${o.term.element("ask")}?\`,
    }),
    readBack: o.play(o.say("You chose"), o.sayItSmart("digits", o.term.element("ask"))),
    back: o.subflowReturn({}),
  }).wire("ask", { ask: { done: "readBack", max_disconfirmed: "back", ...or("back") }, readBack: { done: "back" } });

  export default o.flow({
    greet: o.play(o.say\`Hello \${o.term.session("name")}.\`),
    ask: ask("Which department?"),
    route: o.rules(["pay", "crash", "desk", "other"].map((exit, place) =>
      o.when(exit, o.is.number(o.term.element("ask"), "equal", place + 1))), "bye"),
    pay: pay({}),
    crash: o.action(({ call }) => { throw new Error("no stock for " + call.session.get("name")); }),
    desk: o.transfer({ transfer_destination: "5550199", bridge: true }),
    message: o.record({ initial_audio_group: o.say("Leave a message.") }),
    bye: o.play(o.say("Goodbye.")),
    ${JSON.stringify(MARKUP)}: o.play(o.say(${JSON.stringify(`Lost ${MARKUP}`)})),
  }).wire("greet", {
    greet: { done: "ask" },
    ask: { done: "route", ...or("bye") },
    route: { pay: "pay", crash: "crash", desk: "desk", other: o.toApplication("annex"), bye: "bye" },
    pay: { next: "ask" },
    crash: { done: "bye" },
    desk: { done: "bye", busy: "message", noanswer: "message", phone_error: "bye" },
    message: { done: "bye", max_noinput: "bye" },
    bye: { done: o.hangUp },
    ${JSON.stringify(MARKUP)}: { done: "bye" },
  }, { hotlinks: { out: { dtmf: "*", to: "ask" } } });`);

export const APPS = { "shop/app.ts": SHOP, "annex/app.ts": saying('"This is the annex."') };

export async function developing(files = APPS, options = {}) {
  // Inside the checkout, so that a saved test finds "offhook/testing" as it would in a user's project.
  mkdirSync(join(root, ".offhook"), { recursive: true });
  const project = mkdtempSync(join(root, ".offhook/console-"));
  const [appsDir, dataDir] = [join(project, "apps"), join(project, "data")];
  const write = (path, text) => {
    mkdirSync(dirname(join(appsDir, path)), { recursive: true });
    writeFileSync(join(appsDir, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  const stack = await startDev({ appsDir, dataDir, port: 0, ...options });
  const { origin } = new URL(stack.url);
  return {
    ...stack,
    project,
    appsDir,
    dataDir,
    origin,
    write,
    async api(path, body?) {
      const isFile = Buffer.isBuffer(body);
      const headers = { "content-type": `application/${isFile ? "octet-stream" : "json"}` };
      const sent = body && { method: "POST", headers, body: isFile ? body : JSON.stringify(body) };
      const response = await fetch(`${origin}/api/${path}`, sent);
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    },
    async call(name, steps = [], options = {}) {
      const { heard } = await placeCall(`${stack.url}?application=${name}`, {
        standalone: true,
        inputs: steps.map(parseStep),
        ...options,
      });
      await stack.settle();
      return heard.map(({ text }) => text).join(" ");
    },
    async stop() {
      await stack.stop();
      rmSync(project, { recursive: true, force: true });
    },
  };
}

export type Dev = Awaited<ReturnType<typeof developing>>;
