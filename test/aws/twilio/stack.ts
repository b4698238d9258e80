// One stack for a file's calls through both gateways. Every document is also held against the typings of Twilio's SDK.
import { afterAll, beforeAll, expect } from "vitest";
import { activityLines } from "../../../lib/builtins/loggers/activity.ts";
import { logger } from "../../../lib/index.ts";
import { parseStep, placeCall } from "../../../lib/phone/index.ts";
import { applicationUrl } from "../../../lib/tools/stack/front-door.ts";
import { startStack } from "../../../lib/tools/stack/index.ts";
import { Account } from "../../../lib/tools/twilio/account.ts";
import { placeTwilioCall, twilioUrl } from "../../../lib/tools/twilio/call.ts";
import { catalogOf } from "../../support/server.ts";
import { faultsByTypings } from "./typings.ts";

export function sharedStack({ env = {}, ...options } = {}) {
  const apps = new Map();
  const catalog = { load: async (name) => apps.get(name) };
  const shared = { account: new Account(), log: [], reports: [], clock: { ahead: 0 }, stack: undefined };
  const collector = logger({
    initialize: () => ({
      log: (events, call) =>
        shared.log.push(...activityLines(events, call, {}).map((line) => line.split(",").slice(2).join(","))),
    }),
  });
  let recordings: Awaited<ReturnType<Account["open"]>>;
  beforeAll(async () => {
    recordings = await shared.account.open();
    shared.stack = await startStack({
      catalog,
      loggers: [{ name: "Collector", logger: collector }],
      report: (line) => shared.reports.push(line),
      now: () => Date.now() + shared.clock.ahead,
      env: { ...recordings.env, ...env },
      sweepEveryMs: 0,
      ...options,
    });
  });
  afterAll(async () => {
    await shared.stack.stop();
    await recordings.close();
  });

  /** Takes a flow, or an application that has been built, and gives its name. */
  function deploy(app, name = `app${apps.size}`) {
    apps.set(name, app.code ? app : catalogOf({ [name]: app }).built.get(name));
    return name;
  }

  async function observed(place) {
    await shared.stack.settle();
    shared.log.length = 0;
    shared.reports.length = 0;
    const result = await place();
    await shared.stack.settle();
    const said = result.heard.map(({ text, src }) => text ?? src);
    return { ...result, said, log: [...shared.log], reports: [...shared.reports] };
  }

  const nameOf = (app) => (typeof app === "string" ? app : deploy(app));

  async function byTwilio(app, steps = [], { fetch: send = fetch, ...caller } = {}) {
    const documents = [];
    const result = await observed(() =>
      placeTwilioCall(twilioUrl(shared.stack, nameOf(app)), shared.account, {
        inputs: steps.map(parseStep),
        async fetch(...request) {
          const response = await send(...request);
          if (response.ok) documents.push(await response.clone().text());
          return response;
        },
        ...caller,
      }),
    );
    expect(documents.flatMap(faultsByTypings)).toEqual([]);
    return {
      ...result,
      documents: documents.map((text) =>
        /<Response>(.*)<\/Response>/s.exec(text)[1].replace(/http:\/\/127.0.0.1:\d+|#rc=3&amp;rp=all/g, ""),
      ),
    };
  }

  const byVoiceXml = (app, steps = [], caller = {}) =>
    observed(() =>
      placeCall(applicationUrl(shared.stack, nameOf(app)), { inputs: steps.map(parseStep), ...caller }),
    );

  return Object.assign(shared, { catalog, deploy, byTwilio, byVoiceXml });
}
